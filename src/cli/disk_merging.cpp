#include "disk_merging.hpp"

#include "acolyte/filesystem/catalogue.hpp"
#include "media/disk/holes.hpp"
#include "media/disk/merge.hpp"
#include "report.hpp"

#include <fmt/format.h>
#include <map>

namespace acolyte::cli {
namespace {

/// Opens every dump that is named. A zip stands for all the disks in it.
std::vector<media::DiskFile> open_dumps(const DiskOptions& options) {
    std::vector<media::DiskFile> dumps;
    DiskOptions one = options;
    for (const Path& name : options.all_images()) {
        for (const Path& path :
             with_error_context(name.string(), [&] { return media::disks_in(name); })) {
            one.image = path;
            media::DiskFile dump = open_image(one);
            // One dump would get two votes.
            for (const media::DiskFile& other : dumps)
                if (other.is_same_image(dump))
                    throw Error(path.string() + ": it is named twice");
            dumps.push_back(std::move(dump));
        }
    }
    if (dumps.size() < 2)
        throw Error("merge takes two or more dumps of one disk");
    return dumps;
}

void check_dumps_are_of_one_disk(const DiskOptions& options,
                                 const std::vector<media::DiskFile>& dumps,
                                 const std::vector<floppy::Disk>& disks) {
    for (std::size_t second = 1; second < disks.size(); ++second) {
        for (std::size_t first = 0; first < second; ++first) {
            const auto reason = media::why_not_one_disk(disks[first], disks[second]);
            if (!reason)
                continue;
            const std::string message =
                fmt::format("{} and {} seem not to be dumps of one disk: {}",
                            dumps[first].path().string(), dumps[second].path().string(), *reason);
            if (!options.salvage)
                throw Error(message + "; --salvage merges them all the same");
            report(message);
        }
    }
}

std::string origin_of_sector(const media::DoubtfulSector& doubt,
                             const std::vector<media::DiskFile>& dumps) {
    const auto names = [&](const std::vector<std::size_t>& indexes) {
        std::string text;
        for (const std::size_t index : indexes)
            text += (text.empty() ? "" : ", ") + dumps[index].path().string();
        return text;
    };
    if (doubt.sources.empty())
        return "unreadable in every dump";
    if (doubt.left_out)
        return "in " + names(doubt.sources) + ", but left out as it does not suit the track";
    std::string text = "from " + names(doubt.sources);
    if (!doubt.dissenters.empty())
        text += "; different in " + names(doubt.dissenters);
    return text;
}

/// Prints a line for each run of neighbouring sectors that have one owner and one origin.
void print_doubts(const media::MergedDisk& merged, const std::vector<media::DiskFile>& dumps) {
    const filesystem::Volume volume = media::view_of(merged.disk);
    const filesystem::Catalogue catalogue = read_catalogue(volume);
    const auto key = [](filesystem::Place place) { return word(place.track, place.sector); };
    std::map<u16, std::string> owners;
    for (const filesystem::File& file : catalogue.files)
        for (const filesystem::Place place : file.places)
            owners[key(place)] = " (\"" + file.name + "\")";
    for (const filesystem::Place place : catalogue.directory_sectors)
        owners[key(place)] = " (the directory)";

    const auto describe = [&](const media::DoubtfulSector& doubt) {
        return owners[key(doubt.place)] + ": " + origin_of_sector(doubt, dumps);
    };
    const filesystem::Geometry& geometry = volume.geometry();
    const auto after = [&](filesystem::Place place) {
        return place.sector == geometry.first_sector + geometry.sectors - 1
                   ? filesystem::Place{low(place.track + 1), low(geometry.first_sector)}
                   : filesystem::Place{place.track, low(place.sector + 1)};
    };
    const std::vector<media::DoubtfulSector>& doubts = merged.doubts;
    for (std::size_t first = 0; first < doubts.size();) {
        const std::string text = describe(doubts[first]);
        std::size_t last = first;
        while (last + 1 < doubts.size() && doubts[last + 1].place == after(doubts[last].place) &&
               describe(doubts[last + 1]) == text)
            ++last;
        std::cout << doubts[first].place.text()
                  << (last > first ? " to " + doubts[last].place.text() : "") << printable(text)
                  << '\n';
        first = last + 1;
    }
}

} // namespace

int merge_disks(const DiskOptions& options) {
    refuse_output_that_is_read(options);
    const std::vector<media::DiskFile> dumps = open_dumps(options);
    std::vector<floppy::Disk> disks;
    disks.reserve(dumps.size());
    for (const media::DiskFile& dump : dumps)
        disks.push_back(media::disk_with_holes(dump.image(), media::MissingSectors::all));
    check_dumps_are_of_one_disk(options, dumps, disks);

    const media::MergedDisk merged = media::merge_dumps(disks);
    write_new_image(options, merged.disk);
    print_doubts(merged, dumps);
    int rescued = 0;
    int disputed = 0;
    int lost = 0;
    for (const media::DoubtfulSector& doubt : merged.doubts) {
        if (doubt.sources.empty() || doubt.left_out)
            ++lost;
        else
            ++(doubt.dissenters.empty() ? rescued : disputed);
    }
    std::cout << fmt::format("{} dumps merged; sectors rescued: {}, disputed: {}, lost: {}\n",
                             dumps.size(), rescued, disputed, lost);
    return lost == 0 ? exit_status::success : exit_status::check_failed;
}

} // namespace acolyte::cli
