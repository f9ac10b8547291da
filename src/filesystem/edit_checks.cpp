#include "edit_checks.hpp"

#include "acolyte/core/error.hpp"
#include "mgt_files.hpp"

#include <algorithm>

namespace acolyte::filesystem {
namespace {

std::vector<ListedFile> untouched_files(const Volume& volume, const std::set<int>& touched) {
    std::vector<ListedFile> files = list_files(volume, layout_of(volume));
    std::erase_if(files, [&](const ListedFile& file) { return touched.contains(file.root); });
    return files;
}

bool has_same_bytes(const ListedFile& listed, const Volume& before, const Volume& after) {
    return std::ranges::equal(entry_bytes(before, listed.slot), entry_bytes(after, listed.slot)) &&
           std::ranges::all_of(listed.file.places, [&](Place place) {
               return std::ranges::equal(before.sector(place), after.sector(place));
           });
}

} // namespace

DirectoryLayout layout_for_editing(const Volume& volume) {
    DirectoryLayout layout = layout_of(volume);
    if (layout.sectors.empty())
        throw Error("files can be changed only on an MGT disk");
    if (layout.overwritten)
        throw Error("its long directory is partly overwritten, so the disk must be repaired "
                    "before it can be changed");
    return layout;
}

void check_directory_is_readable(const Volume& volume, const DirectoryLayout& layout) {
    for (const Place place : layout.sectors)
        if (!volume.readable(place))
            throw Error("the directory cannot be read at " + place.text());
}

void check_other_files(const Volume& before, const Volume& after, const std::set<int>& touched) {
    const std::vector<ListedFile> old_files = untouched_files(before, touched);
    const std::vector<ListedFile> new_files = untouched_files(after, touched);
    const auto lacks = [](const std::vector<ListedFile>& files, const ListedFile& wanted) {
        return std::ranges::find(files, wanted.slot, &ListedFile::slot) == files.end();
    };
    for (const ListedFile& listed : old_files) {
        if (lacks(new_files, listed))
            refuse_edit("\"" + listed.file.name + "\" would be lost");
        if (!has_same_bytes(listed, before, after))
            refuse_edit("\"" + listed.file.name + "\" would be altered");
    }
    if (new_files.size() > old_files.size())
        for (const ListedFile& listed : new_files)
            if (lacks(old_files, listed))
                refuse_edit("a file \"" + listed.file.name + "\" would appear");
}

void refuse_edit(const std::string& reason) {
    throw Error("the disk is left as it was, because " + reason);
}

} // namespace acolyte::filesystem
