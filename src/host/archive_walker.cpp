#include "host/archive_walker.hpp"

#include "acolyte/core/text.hpp"
#include "host/zip_members.hpp"
#include "media/size_limit.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::media {
namespace {

/// What a damaged inner archive unpacks before it fails is not counted, so their number is limited.
constexpr int most_damaged_inner_archives = 8;

class ArchiveWalker {
public:
    ArchiveWalker(const WalkOptions& options, const UnpackedFileVisitor& visit)
        : options_(options), visit_(visit) {}

    void walk(const Path& path, Bytes file) {
        const bool gzipped = is_gzip(file);
        if (!gzipped && !(options_.open_zips && is_zip(file))) {
            // A zip lists its folders as empty members.
            visited_any_ = visited_any_ || !file.empty();
            return visit_(path, {std::move(file), gzip_layers(), wrappings_});
        }
        if (wrappings_.size() == deepest_nesting)
            throw Error("archives are nested deeper than the limit of " +
                        std::to_string(deepest_nesting));
        // The packed bytes are freed before the walk goes deeper.
        std::vector<TriedZipMember> members;
        try {
            if (gzipped)
                file = open_gzip(file);
            else
                members = open_zip(std::exchange(file, {}));
        } catch (const LimitError&) {
            throw;
        } catch (const Error& error) {
            if (!is_inside_zip() || ++damaged_inner_archives_ > most_damaged_inner_archives)
                throw;
            return skip(path, error.what());
        }
        if (gzipped)
            return walk_inside({}, path, std::move(file));
        for (TriedZipMember& member : members) {
            const Path inner = path.string() + "/" + member.name;
            if (member.problem.empty())
                walk_inside({member.name}, inner, std::move(member.contents));
            else
                skip(inner, member.problem);
        }
    }

    void refuse_if_all_was_skipped() const {
        if (!visited_any_ && !first_problem_.empty())
            throw Error(first_problem_);
    }

private:
    void skip(const Path& path, const std::string& cause) {
        if (first_problem_.empty())
            first_problem_ = cause;
        if (options_.on_skipped)
            options_.on_skipped(path, cause);
    }

    bool is_inside_zip() const { return gzip_layers() < std::ssize(wrappings_); }

    void walk_inside(Wrapping wrapping, const Path& path, Bytes file) {
        wrappings_.push_back(std::move(wrapping));
        walk(path, std::move(file));
        wrappings_.pop_back();
    }

    Bytes open_gzip(ByteView packed) {
        Bytes contents = gunzip(packed, options_.limit);
        if (options_.limit_whole_zip && is_inside_zip())
            check_size(zip_total_ += contents.size(), options_.limit);
        return contents;
    }

    std::vector<TriedZipMember> open_zip(ByteView packed) {
        std::size_t own_total = 0;
        std::vector<TriedZipMember> members =
            try_to_unzip(packed, options_.limit, options_.limit_whole_zip ? zip_total_ : own_total);
        if (options_.sort_by_name)
            std::ranges::stable_sort(
                members, {}, [](const ZipMember& member) { return lower_case(member.name); });
        return members;
    }

    int gzip_layers() const {
        return static_cast<int>(std::ranges::count_if(
            wrappings_, [](const Wrapping& wrapping) { return !wrapping.member; }));
    }

    const WalkOptions& options_;
    const UnpackedFileVisitor& visit_;
    std::vector<Wrapping> wrappings_; ///< The archives around the file that is being looked at.
    std::size_t zip_total_ = 0;       ///< The bytes unpacked so far from within the outermost zip.
    int damaged_inner_archives_ = 0;
    bool visited_any_ = false;
    std::string first_problem_;
};

} // namespace

void walk_archives(const Path& path, Bytes file, const WalkOptions& options,
                   const UnpackedFileVisitor& visit) {
    ArchiveWalker walker(options, visit);
    walker.walk(path, std::move(file));
    walker.refuse_if_all_was_skipped();
}

} // namespace acolyte::media
