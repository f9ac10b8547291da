#include "desktop/panels/disk/file_actions.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "desktop/panels/disk/disk_contents.hpp"
#include "filesystem/file_edits.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

using filesystem::File;
using filesystem::Volume;

/// Returns the wanted files as they are now. The panel's list may lag behind a disk that the
/// Spectrum is writing, and a number may have gone to another file.
std::vector<File> find_again(const std::vector<File>& wanted, const std::vector<File>& listed) {
    std::vector<File> found;
    for (const File& file : wanted) {
        const auto same = std::ranges::find_if(
            listed, [&](const File& other) { return is_same_entry(file, other); });
        if (same == listed.end())
            throw Error("\"" + file.name +
                        "\" has changed meanwhile, so the disk is left as it is");
        found.push_back(*same);
    }
    return found;
}

void check_files_can_change(const SeenDisk& seen, const std::vector<File>& files) {
    const Volume volume = media::view_of(seen.disk);
    const filesystem::Catalogue catalogue = with_error_context(
        fmt::format("drive {}", seen.drive + 1), [&] { return catalogue_for_editing(volume); });
    for (const File& file : find_again(files, catalogue.files))
        check_has_own_entry(volume, file);
}

std::string warning_about_erasing(const File& file) {
    return "\"" + file.name + "\"" + (file.locked ? ", which is protected" : "") +
           (file.type == filesystem::unidos_directory ? ", with all the files in it" : "");
}

} // namespace

void FileActions::erase(std::size_t drive, const Files& files) {
    editor_.prompter().attempt_after_disk_work([&] {
        const SeenDisk seen = editor_.look_to_edit(drive);
        check_files_can_change(seen, files);
        const auto erase_them = [this, seen, files] {
            editor_.edit_files(seen, [&](Volume& volume) {
                erase_files(volume, files);
                return Confirmation{"Erased " + name_or_count(files)};
            });
        };
        const bool any_protected = std::ranges::any_of(files, &File::locked);
        Question question{files.size() == 1
                              ? "Erase " + warning_about_erasing(files.front()) + "?"
                              : fmt::format("Erase these {} files?{}", files.size(),
                                            any_protected ? " Some are protected." : ""),
                          {{any_protected ? "Erase anyway" : "Erase", erase_them}}};
        if (files.size() > 1)
            for (const File& file : files)
                question.details.push_back(warning_about_erasing(file));
        editor_.prompter().ask(std::move(question));
    });
}

void FileActions::rename(std::size_t drive, const File& file) {
    editor_.prompter().attempt_after_disk_work([&] {
        const SeenDisk seen = editor_.look_to_edit(drive);
        check_files_can_change(seen, {file});
        if (!file.locked)
            return ask_for_name(seen, file);
        editor_.prompter().ask(
            {"\"" + file.name + "\" is protected.",
             {{"Rename anyway", [this, seen, file] { ask_for_name(seen, file); }}}});
    });
}

void FileActions::ask_for_name(const SeenDisk& seen, const File& file) {
    const auto rename_to = [this, seen, file](const std::string& name) {
        if (name == file.name)
            return;
        editor_.edit_files(seen, [&](Volume& volume) {
            rename_file(volume, file.number, filesystem::name_on_disk(name));
            return Confirmation{fmt::format("Renamed \"{}\" to \"{}\"", file.name, name)};
        });
    };
    name_dialog_.open({"Rename", "Give \"" + file.name + "\" a new name:", file.name, rename_to});
}

void FileActions::recover(std::size_t drive, const Files& files) {
    editor_.prompter().attempt_after_disk_work([&] {
        const SeenDisk seen = editor_.look_to_edit(drive);
        const File& first = files.front();
        const auto has_its_name = [name = filesystem::name_on_disk(first.name)](const auto& entry) {
            return filesystem::name_matches(name, entry.name);
        };
        if (files.size() > 1 || !first.damage.empty() ||
            std::ranges::none_of(read_directory(media::view_of(seen.disk)), has_its_name))
            return recover_as(seen, files, "");
        name_dialog_.open(
            {"Recover", "Another file is called \"" + first.name + "\". Recover this one as:",
             first.name, [this, seen, files](const auto& name) { recover_as(seen, files, name); }});
    });
}

void FileActions::recover_as(const SeenDisk& seen, const Files& files, const std::string& name) {
    editor_.edit_files(seen, [&](Volume& volume) {
        const filesystem::Recovery recovery = recover_files(
            volume, find_again(files, erased_files(volume)), filesystem::name_on_disk(name));
        if (recovery.recovered.empty())
            throw Error("no file could be recovered; " + recovery.failures.front());
        return Confirmation{"Recovered " + name_or_count(recovery.recovered) +
                                (name.empty() ? "" : " as \"" + name + "\""),
                            recovery.failures};
    });
}

} // namespace acolyte::desktop
