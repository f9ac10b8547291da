#include "desktop/panels/disk/files_to_add.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "core/plural.hpp"
#include "debug/engine/word_value.hpp"
#include "host/put_file.hpp"
#include "media/transfer/import_options.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

using filesystem::FileType;
using filesystem::NewFile;

/// Returns the line or the address from which the file runs, or nothing if it does not.
std::string autostart_text(const NewFile& file) {
    constexpr u16 last_line = 9999;
    const u16 start = file.header.autostart;
    const bool runs = file.type == FileType::basic
                          ? start <= last_line
                          : file.type == FileType::code && start != 0 && start != 0xFFFF;
    return runs ? std::to_string(start) : "";
}

NewFile with_typed_values(const FileToAdd& typed) {
    NewFile file = typed.file;
    media::ImportOptions options{.name = typed.name};
    if (typed.has_address())
        options.start = debug::evaluate_word("the address", typed.address);
    if (!trim(typed.autostart).empty())
        options.autostart = debug::evaluate_word("the autostart", typed.autostart);
    else if (!autostart_text(file).empty())
        file.header.autostart = file.type == FileType::basic ? 0xFFFF : 0;
    media::apply_options(file, options);
    return file;
}

} // namespace

void FilesToAdd::read(const media::Path& path) {
    if (std::ranges::count(files, path, &FileToAdd::source) > 0)
        return;
    const std::string source = path.filename().string();
    try {
        const media::Import import = media::read_import(path);
        for (const NewFile& file : import.files)
            files.push_back({path, file, filesystem::shown_name(file.name),
                             file.type == FileType::code ? std::to_string(file.header.start) : "",
                             autostart_text(file)});
        for (const std::string& remark : import.remarks)
            remarks.push_back(source + ": " + remark);
    } catch (const Error& error) {
        remarks.push_back(source + " cannot be added: " + error.what());
    }
}

Confirmation FilesToAdd::put_on(filesystem::Volume& volume) const {
    filesystem::Volume changed = volume;
    std::vector<std::string> names;
    for (const FileToAdd& typed : files) {
        with_error_context(typed.source.filename().string(), [&] {
            const NewFile file = with_typed_values(typed);
            // Replacing must not let one of the new files erase another.
            const bool name_is_new = std::ranges::none_of(names, [&](const std::string& name) {
                return filesystem::name_matches(name, file.name);
            });
            put_import(changed, media::Import{{file}, {}}, replace && name_is_new);
            names.push_back(file.name);
        });
    }
    volume = std::move(changed);
    return {"Added " + (files.size() == 1 ? "\"" + files.front().name + "\""
                                          : count_of(files.size(), "file")),
            remarks};
}

} // namespace acolyte::desktop
