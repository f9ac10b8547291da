// Implements the part of repair.hpp that finds faults and repairs them.
#include "acolyte/filesystem/repair.hpp"

#include "edit_checks.hpp"
#include "filler.hpp"
#include "mgt_files.hpp"

#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

/// A file of the main directory, and the sectors that it claims.
struct Owner : ListedFile {
    SectorMap claimed; ///< For a Uni-DOS subdirectory, these include its files' sectors.
    std::string inconsistency;

    /// Programs find a special file's sectors by their addresses, and a subdirectory's files are
    /// not repaired, so neither may be moved.
    bool is_fixed() const { return !file.linked || file.type == unidos_directory; }
    bool is_undamaged() const { return file.damage.empty() && inconsistency.empty(); }
};

std::vector<Owner> list_owners(const Volume& volume, const DirectoryLayout& layout) {
    std::vector<Owner> owners;
    for (const ListedFile& listed : list_files(volume, layout)) {
        const Entry& entry = listed.entry;
        if (listed.file.in_subdirectory) {
            for (Owner& owner : owners)
                if (owner.root == listed.root)
                    owner.claimed |= map_of(listed.file.places);
        } else if (entry.type == unidos_directory) {
            owners.push_back({listed, entry.map, ""});
        } else if (entry.type != masterdos_directory || !listed.file.damage.empty()) {
            owners.push_back(
                {listed, sectors_claimed_by(volume, entry), inconsistency(volume, entry)});
        }
    }
    return owners;
}

std::string message_about(const File& file, const std::string& text) {
    return fmt::format("file {} \"{}\": {}", file.number, file.name, text);
}

void find_directory_faults(const Volume& volume, const Catalogue& catalogue,
                           const DirectoryLayout& layout, std::vector<std::string>& faults) {
    // A short DFS image often ends before side 1, whose catalogue is then not missed.
    for (const Place place : catalogue.directory_sectors)
        if (!volume.readable(place) && (place.side() == 0 || is_filler(volume.sector(place))))
            faults.push_back("the directory: " + place.text() + " cannot be read");
    if (!layout.lost.empty())
        faults.push_back(
            fmt::format("the directory: {} of its entries are overwritten, from entry {}",
                        layout.lost.size(), layout.lost.front()));
}

void find_cross_links(const std::vector<Owner>& owners, const SectorMap& directory,
                      std::vector<std::string>& faults) {
    for (auto owner = owners.begin(); owner != owners.end(); ++owner) {
        if (const std::size_t count = (owner->claimed & directory).count(); count > 0)
            faults.push_back(message_about(
                owner->file,
                fmt::format("cross-linked with the directory in {} of its sectors", count)));
        for (auto other = owners.begin(); other != owner; ++other)
            if (const std::size_t count = (owner->claimed & other->claimed).count(); count > 0)
                faults.push_back(message_about(
                    owner->file,
                    fmt::format("cross-linked with file {} \"{}\" in {} of its sectors",
                                other->file.number, other->file.name, count)));
    }
}

/// Reduces a file's length to what its chain holds, so that the DOS stops where the chain does.
/// Returns false if there is no need, or if the file has no stored length, as a snapshot has not.
bool shorten(Volume& volume, const ListedFile& listed, const std::vector<Place>& chain) {
    const File& file = listed.file;
    const std::size_t left = chain.size() * data_per_sector(volume) - file.skipped;
    if (left >= file.length || (!starts_with_header(file.type) && file.type != FileType::opentype))
        return false;
    Header header = file.header;
    header.length = static_cast<u16>(left);
    if (file.type == FileType::basic)
        header.program_length = std::min(header.program_length, header.length);
    const std::span<u8> bytes = entry_bytes(volume, listed.slot);
    bytes[offset::blocks] = left >> 16;
    std::ranges::copy(encode_header(header), &bytes[offset::header]);
    if (file.skipped > 0)
        std::ranges::copy(encode_header(header), volume.sector(chain.front()).begin());
    return true;
}

/// Repairs the files of a disk one at a time. Of two that share a sector, the first keeps it.
class Repairer {
public:
    Repairer(const Volume& before, const DirectoryLayout& layout)
        : before_(before), after_(before), used_(sectors_in_use(before, layout)),
          taken_(map_of(layout.sectors)) {}

    const Volume& result() const { return after_; }

    /// Says what it did to the file, or returns an empty string if there was nothing to do.
    std::string repair_file(const Owner& owner) {
        if (is_beyond_the_dump(owner))
            return "";
        if (owner.file.places.empty() && !owner.is_undamaged()) {
            entry_bytes(after_, owner.slot)[0] = 0;
            return "erased, as none of its sectors can be found";
        }
        if (owner.file.type == unidos_directory) {
            keep_in_place(owner.file, owner.claimed);
            return "";
        }
        std::string done = owner.file.linked ? repair_linked(owner) : repair_unlinked(owner);
        if (has_hole(owner) && !done.empty())
            done += "; what could not be read is still missing";
        return done;
    }

    void clear_entry(Slot slot) { std::ranges::fill(entry_bytes(after_, slot), 0); }

    /// Makes an unreadable sector of the directory readable, and says what that did to it.
    std::string renew_directory_sector(Place place) {
        const std::span<u8> sector = after_.sector(place);
        if (is_filler(sector))
            std::ranges::fill(sector, 0);
        after_.set_readable(place, true);
        return fmt::format("the directory: {} could not be read, and is written again; {}",
                           place.text(),
                           std::ranges::any_of(before_.sector(place), std::identity()) &&
                                   !is_filler(before_.sector(place))
                               ? "its entries may be wrong"
                               : "any files that it listed are lost");
    }

private:
    bool has_hole(const Owner& owner) const {
        return !std::ranges::all_of(owner.file.places,
                                    [&](Place place) { return before_.readable(place); });
    }

    /// A dump that stops early lacks the rest of such a file. Shortening it would hide that.
    bool is_beyond_the_dump(const Owner& owner) const {
        return !owner.file.damage.empty() && is_self_consistent(owner.entry) &&
               places_in(owner.entry.map, before_).size() < owner.entry.sectors;
    }

    void keep_in_place(const File& file, const SectorMap& sectors) {
        if ((sectors & taken_).any())
            throw Error(message_about(
                file, "it is cross-linked, but special files and subdirectories cannot be moved"));
        taken_ |= sectors;
    }

    std::string repair_unlinked(const Owner& owner) {
        const std::vector<Place>& places = owner.file.places;
        keep_in_place(owner.file, map_of(places));
        if (owner.is_undamaged() || (has_hole(owner) && places.size() <= owner.file.sectors &&
                                     map_of(places) == owner.entry.map))
            return "";
        record_sectors(after_, owner.slot, places);
        return fmt::format("its map and count now agree on {} sectors{}", places.size(),
                           places.size() < owner.file.sectors ? "; the others are lost" : "");
    }

    std::string repair_linked(const Owner& owner) {
        std::vector<Place> chain = owner.file.places;
        const std::size_t copied =
            with_error_context(message_about(owner.file, "cannot copy its cross-linked sectors"),
                               [&] { return copy_taken_sectors(chain); });
        taken_ |= map_of(chain);
        if (copied == 0 && owner.is_undamaged())
            return "";
        if (has_hole(owner))
            return repair_around_holes(owner, chain, copied);
        link_sectors(after_, chain);
        record_sectors(after_, owner.slot, chain);
        std::string done =
            fmt::format("its chain, map and count now agree on {} sectors", chain.size());
        if (copied > 0)
            done += fmt::format("; {} of them are copies of another file's", copied);
        if (shorten(after_, owner, chain))
            done += "; the end of the file is lost";
        return done;
    }

    /// Mends what it can without writing to an unreadable sector, and keeps the file's length.
    std::string repair_around_holes(const Owner& owner, const std::vector<Place>& chain,
                                    std::size_t copied) {
        // The rest of the file may be found in a better dump, so its entry must not forget it.
        if (copied == 0 && chain.size() < owner.entry.sectors)
            return "";
        const Volume old = after_;
        link_sectors(after_, chain);
        for (const Place place : chain)
            if (!old.readable(place))
                std::ranges::copy(old.sector(place), after_.sector(place).begin());
        record_sectors(after_, owner.slot, chain);
        if (copied > 0)
            return fmt::format("{} of its sectors are now copies of another file's", copied);
        return after_ == old ? "" : "its entry and its readable links now agree";
    }

    /// Replaces the chain's sectors that are taken with copies, and returns how many it replaced.
    std::size_t copy_taken_sectors(std::vector<Place>& chain) {
        const std::size_t count = (map_of(chain) & taken_).count();
        if (count == 0)
            return 0;
        const std::vector<Place> spare = allocate(before_, used_, count);
        used_ |= map_of(spare);
        auto next = spare.begin();
        for (Place& place : chain) {
            if (taken_[map_bit(place).value()]) {
                if (before_.readable(place))
                    std::ranges::copy(before_.sector(place), after_.sector(*next).begin());
                else
                    write_filler(after_, *next);
                place = *next++;
            }
        }
        return count;
    }

    const Volume& before_;
    Volume after_;
    SectorMap used_;  ///< No copy may go into these sectors.
    SectorMap taken_; ///< These belong to the directory, or to a file that has had its turn.
};

/// Throws an Error unless each of these files that could be read still has the same contents.
void check_repaired_files(const Volume& before, const Volume& after,
                          const std::vector<File>& repaired) {
    const std::vector<File> files = read_catalogue(after).files;
    for (const File& old : repaired) {
        if (!old.damage.empty())
            continue;
        const auto file = std::ranges::find(files, old.number, &File::number);
        if (file == files.end() || file->name != old.name || !file->damage.empty() ||
            read_contents(after, *file) != read_contents(before, old))
            refuse_edit("\"" + old.name + "\" would be altered");
    }
}

} // namespace

std::vector<std::string> find_faults(const Volume& volume) {
    const Catalogue catalogue = read_catalogue(volume);
    if (catalogue.system == System::unknown)
        return {"there is no MGT, SAM Coupé or DFS directory"};
    const DirectoryLayout layout = layout_of(volume);
    std::vector<std::string> faults;
    find_directory_faults(volume, catalogue, layout, faults);
    for (const File& file : catalogue.files)
        if (!file.damage.empty())
            faults.push_back(message_about(file, file.damage));
    const std::vector<Owner> owners = list_owners(volume, layout);
    for (const Owner& owner : owners)
        if (!owner.inconsistency.empty() && owner.file.damage.empty())
            faults.push_back(message_about(owner.file, owner.inconsistency));
    find_cross_links(owners, map_of(layout.sectors), faults);
    return faults;
}

std::vector<std::string> repair(Volume& volume) {
    const DirectoryLayout layout = layout_of(volume);
    if (system_of(volume, layout) == System::unknown)
        throw Error("only a disk with an MGT or SAM Coupé directory can be repaired");
    // Files that cannot be moved go first. Undamaged files follow, so that they keep their sectors
    // when a damaged file claims them too.
    std::vector<Owner> owners = list_owners(volume, layout);
    std::ranges::stable_sort(owners, {}, [](const Owner& owner) {
        return std::pair(!owner.is_fixed(), !owner.is_undamaged());
    });
    Repairer repairer(volume, layout);
    std::vector<std::string> done;
    std::vector<File> repaired;
    std::set<int> touched;
    for (const Owner& owner : owners) {
        if (const std::string what = repairer.repair_file(owner); !what.empty()) {
            done.push_back(message_about(owner.file, what));
            repaired.push_back(owner.file);
            touched.insert(owner.file.number);
        }
    }
    for (const Place place : layout.sectors)
        if (!volume.readable(place))
            done.push_back(repairer.renew_directory_sector(place));
    for (const int number : layout.lost)
        repairer.clear_entry(layout.slot(number));
    if (!layout.lost.empty())
        done.push_back(fmt::format("the directory: its {} overwritten entries are now free; any "
                                   "files that they listed are lost",
                                   layout.lost.size()));
    check_other_files(volume, repairer.result(), touched);
    check_repaired_files(volume, repairer.result(), repaired);
    volume = repairer.result();
    return done;
}

} // namespace acolyte::filesystem
