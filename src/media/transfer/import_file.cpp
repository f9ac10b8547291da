#include "acolyte/media/import_file.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "acolyte/media/snapshot_file.hpp"
#include "media/size_limit.hpp"
#include "media/snapshot/dos_snapshot.hpp"
#include "media/tape/tape_player.hpp"
#include "media/transfer/basic_text.hpp"
#include "media/transfer/import_options.hpp"
#include "media/transfer/tape_files.hpp"

#include <fmt/core.h>

namespace acolyte::media {
namespace {

using filesystem::FileType;
using filesystem::name_length;
using filesystem::NewFile;

/// Goes by the extension. A .txt file is taken for BASIC if it starts with a line number,
/// after any comments.
FileType guess_file_type(ByteView bytes, const Path& path) {
    const std::string name = path.string();
    if (has_extension(name, ".scr"))
        return FileType::screen;
    if (has_extension(name, ".bas"))
        return FileType::basic;
    if (!has_extension(name, ".txt"))
        return FileType::code;
    const std::string text = decode_text(bytes);
    for (const std::string_view line : split(text, '\n'))
        if (const std::string_view words = trim(line); !words.empty() && words[0] != '#')
            return words[0] >= '0' && words[0] <= '9' ? FileType::basic : FileType::opentype;
    return FileType::opentype;
}

NewFile file_of_type(FileType type, std::string name, ByteView bytes,
                     std::vector<std::string>& remarks) {
    Bytes contents(bytes.begin(), bytes.end());
    switch (type) {
    case FileType::basic: return basic_file_from_text(std::move(name), bytes, remarks);
    case FileType::screen:
        if (bytes.size() != spectrum::screen_size)
            throw Error(fmt::format("a screen has 6912 bytes, not {}", bytes.size()));
        return NewFile::screen(std::move(name), std::move(contents));
    case FileType::opentype: return NewFile::opentype(std::move(name), std::move(contents));
    case FileType::execute: return {std::move(name), type, {0, 0, 0, 0}, std::move(contents)};
    default:
        if (bytes.size() > 0xFFFF)
            throw Error("CODE holds at most 65535 bytes; a longer file can be opentype");
        return NewFile::code(std::move(name), std::move(contents),
                             0x10000 - std::max<std::size_t>(bytes.size(), 0x8000));
    }
}

/// Gives each file a name of its own that the DOS accepts. Names on a tape may be blank or all the
/// same, and may contain the DOS's wildcards.
void make_names_usable(Import& import) {
    for (auto file = import.files.begin(); file != import.files.end(); ++file) {
        const std::string given = filesystem::shown_name(file->name);
        std::string stem = file->name.substr(0, file->name.find_last_not_of(' ') + 1);
        std::ranges::replace_if(
            stem, [](char c) { return c == '*' || c == '?'; }, '_');
        file->name = stem = stem.empty() ? "unnamed" : stem;
        const auto has_its_name = [&](const NewFile& other) {
            return filesystem::name_matches(file->name, other.name);
        };
        for (int number = 2; std::any_of(import.files.begin(), file, has_its_name); ++number)
            file->name = stem.substr(0, name_length - std::to_string(number).size()) +
                         std::to_string(number);
        if (const std::string shown = filesystem::shown_name(file->name); shown != given)
            import.remarks.push_back(fmt::format("\"{}\" becomes \"{}\"", given, shown));
    }
}

} // namespace

void apply_options(NewFile& file, const ImportOptions& options) {
    if (options.name)
        file.name = filesystem::name_on_disk(*options.name);
    if (options.start && file.type != FileType::code)
        throw Error("only CODE has a start address");
    if (options.autostart && file.type != FileType::code &&
        (file.type != FileType::basic || *options.autostart > 9999))
        throw Error("only CODE and BASIC can run by themselves, and BASIC from a line up to 9999");
    file.header.start = options.start.value_or(file.header.start);
    file.header.autostart = options.autostart.value_or(file.header.autostart);
}

std::string disk_name_for(const Path& path) {
    const std::string stem =
        (path.extension() == ".gz" ? path.stem().stem() : path.stem()).string();
    std::string name;
    for (std::string_view rest = stem; !rest.empty() && name.size() < name_length;) {
        const char32_t character = take_utf8(rest);
        name += character >= ' ' && character < 0x7F && character != '*' && character != '?'
                    ? static_cast<char>(character)
                    : '_';
    }
    return name;
}

Import import_bytes(ByteView bytes, const Path& name, const ImportOptions& options) {
    // The name decides whether this is a tape or a snapshot, because CODE could look like either.
    const auto named = options.type ? std::nullopt : format_named_by(name);
    Import import;
    if (named == Format::disk || named == Format::rzx)
        throw Error("has no files that could be put on a disk");
    if (named && is_tape(*named)) {
        const Format format = identify(bytes, name);
        import.files = files_in_blocks(
            data_on_tape(bytes, is_tape(format) ? format : *named, import.remarks), import.remarks);
        if (import.files.empty() && !import.remarks.empty())
            throw Error("the tape has 0 files: " + import.remarks.front());
        if (import.files.empty() || import.files.size() > filesystem::most_entries)
            throw Error(fmt::format("the tape has {} files", import.files.size()));
        make_names_usable(import);
    } else if (named) {
        const Format format = identify(bytes, name);
        import.files = {snapshot_for_disk(
            disk_name_for(name),
            decode_snapshot(bytes, is_snapshot(format) ? format : *named).snapshot,
            import.remarks)};
    } else {
        check_size(bytes.size(), 2 * mib);
        import.files = {file_of_type(options.type ? *options.type : guess_file_type(bytes, name),
                                     disk_name_for(name), bytes, import.remarks)};
    }
    apply_options(import.files.front(), options);
    return import;
}

} // namespace acolyte::media
