#include "host/flux_files.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/disk_image.hpp"
#include "host/folders.hpp"
#include "media/flux/kryoflux.hpp"
#include "media/size_limit.hpp"

#include <set>

namespace acolyte::media {
namespace {

std::optional<flux::StreamName> stream_name_of(const Path& path) {
    return flux::parse_stream_name(path.filename().string());
}

} // namespace

bool is_stream_name(const Path& path) {
    return stream_name_of(path).has_value();
}

std::vector<Path> first_streams_in(const Path& folder) {
    std::vector<Path> streams;
    std::set<std::string> prefixes;
    try {
        for (const Path& entry : is_folder(folder) ? folder_entries(folder) : std::vector<Path>())
            if (const auto name = stream_name_of(entry);
                name && !is_folder(entry) && prefixes.insert(name->prefix).second)
                streams.push_back(entry);
    } catch (const Error&) {
        // Whoever opens the folder will say that it cannot be read.
    }
    return streams;
}

Unpacked read_stream_set(const Path& stream) {
    const std::string prefix = stream_name_of(stream).value().prefix;
    std::vector<Path> streams;
    u64 total = 0;
    for (const Path& entry :
         folder_entries(stream.has_parent_path() ? stream.parent_path() : ".")) {
        std::error_code problem;
        if (const auto name = stream_name_of(entry); !name || name->prefix != prefix)
            continue;
        if (const u64 size = file_size(entry, problem); !problem) {
            check_size(total += size, flux_image_limit);
            streams.push_back(entry);
        }
    }
    Bytes set;
    set.reserve(total + 4 * kib);
    for (const Path& path : streams) {
        const Bytes bytes = with_error_context(path.filename().string(), [&] {
            return unpack(read_file(path, flux_image_limit), flux_image_limit).bytes;
        });
        check_size(set.size() + bytes.size(), flux_image_limit);
        flux::add_to_stream_set(set, stream_name_of(path).value(), bytes);
    }
    return {std::move(set)};
}

bool zip_lists_flux(ByteView zip) {
    // The list is at the end of a zip. Each entry has a signature, and its name after a header.
    constexpr std::string_view signature = "PK\x01\x02";
    constexpr std::size_t name_length = 28;
    constexpr std::size_t header_size = 46;
    const ByteView end = zip.last(std::min(zip.size(), mib));
    const std::string_view text = text_of(end);
    for (std::size_t at = text.find(signature); at < text.size() && text.size() - at > header_size;
         at = text.find(signature, at + 1)) {
        const std::string_view name = text.substr(
            at + header_size, std::min<std::size_t>(word_at(end, at + name_length), kib));
        if (has_extension(name, ".scp") || flux::parse_stream_name(name))
            return true;
    }
    return false;
}

std::string name_for_streams(const Path& path) {
    const auto name = stream_name_of(path);
    std::string prefix = name ? name->prefix : "";
    prefix.erase(prefix.find_last_not_of(" ._-") + 1);
    if (!prefix.empty() && lower_case(prefix) != "track")
        return safe_file_name(prefix);
    Path holder = name ? real_path(path).parent_path().filename() : real_path(path).filename();
    while (has_extension(holder.string(), ".zip") && holder.has_extension())
        holder = holder.stem();
    return safe_file_name(holder.string());
}

} // namespace acolyte::media
