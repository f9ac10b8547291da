#include "media/transfer/disk_menu.hpp"

#include "acolyte/filesystem/basic.hpp"
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "acolyte/media/import_file.hpp"

#include <fmt/core.h>

namespace acolyte::media {
namespace {

using filesystem::File;
using filesystem::FileType;
using filesystem::Volume;

/// A menu is known by its first line, so this must never change.
constexpr std::string_view menu_first_line = "1 REM Made by acolyte disk menu\n";
constexpr std::string_view menu_keys = "123456789ABCDEFGHI";
constexpr std::size_t first_page_line = 100;
constexpr std::size_t first_loading_line = 1000;

/// This part shows page p, waits for a key, and goes to the line that loads program n of that page.
/// It waits until the key is up again, so that the program does not see it.
constexpr std::string_view menu_loop = R"(10 LET p=0
20 CLS: PRINT "Press a key to load a program"': GO SUB {first_page}+p
30 LET k=CODE INKEY$: IF k=0 THEN GO TO 30
40 IF INKEY$<>"" THEN GO TO 40
50 IF k=32 THEN LET p=(p+1)*(p+1<{pages}): GO TO 20
60 IF k>96 THEN LET k=k-32
70 LET n=k-49-7*(k>64): IF n<0 OR (k>57 AND k<65) OR n>={keys} OR {keys}*p+n>={programs} THEN GO TO 30
80 CLS: GO TO {first_loading}+{keys}*p+n
)";

bool is_own_menu(const Volume& volume, const File& file) {
    return file.type == FileType::basic && file.damage.empty() && !file.locked &&
           filesystem::name_matches("auto", filesystem::name_on_disk(file.name)) &&
           text_of(read_contents(volume, file))
               .starts_with(text_of(filesystem::encode_program(menu_first_line)));
}

bool belongs_in_menu(const File& file) {
    const std::string name = filesystem::name_on_disk(file.name);
    if (file.type == FileType::code)
        return file.autostart && !filesystem::name_matches("sys*", name) &&
               !filesystem::name_matches("+sys*", name);
    return file.type == FileType::basic || file.type == FileType::snapshot_48k ||
           file.type == FileType::snapshot_128k || file.type == FileType::execute;
}

bool is_plain_character(u8 code) {
    return code >= ' ' && code < 0x80;
}

/// Spells a name for the inside of a BASIC string. Control codes and keywords become question
/// marks.
std::string spelled_in_string(std::string_view name) {
    std::string text;
    for (const u8 code : bytes_of(name))
        text += code == '"' ? "\"\"" : is_plain_character(code) ? filesystem::escape(code) : "?";
    return text;
}

/// Loading by name goes on working when other files come and go. A name that cannot be written in
/// BASIC, or that would find an earlier file, is replaced by the file's number.
std::string load_statement(const File& file, const std::vector<filesystem::Entry>& directory) {
    const std::string name = filesystem::name_on_disk(file.name);
    const auto found = std::ranges::find_if(
        directory, [&](const auto& entry) { return filesystem::name_matches(name, entry.name); });
    if (name.empty() || !std::ranges::all_of(bytes_of(name), is_plain_character) ||
        filesystem::name_matches(name, "auto") || found == directory.end() ||
        found->number != file.number)
        return fmt::format("LOAD p{}", file.number);
    const char* ending = file.type == FileType::snapshot_48k    ? "S"
                         : file.type == FileType::snapshot_128k ? "K"
                         : file.type == FileType::execute       ? "X"
                         : file.type == FileType::code          ? " CODE"
                                                                : "";
    return fmt::format("LOAD d*\"{}\"{}", spelled_in_string(name), ending);
}

/// Returns the PRINT item that follows a name. No DOS can start BASIC that has no starting line.
std::string_view note_beside(const File& file) {
    if (file.type == FileType::basic && !file.autostart)
        return ",\"then enter RUN\"";
    return file.type == FileType::snapshot_128k ? ",\"128K\"" : "";
}

/// CODE gets a CLEAR if it starts at `lowest_clear` or above, so that it does not meet the stack.
Bytes menu_program(const std::vector<File>& programs,
                   const std::vector<filesystem::Entry>& directory, std::size_t lowest_clear) {
    const std::size_t pages = (programs.size() + menu_keys.size() - 1) / menu_keys.size();
    std::string text(menu_first_line);
    text += fmt::format(fmt::runtime(menu_loop), fmt::arg("first_page", first_page_line),
                        fmt::arg("first_loading", first_loading_line), fmt::arg("pages", pages),
                        fmt::arg("keys", menu_keys.size()), fmt::arg("programs", programs.size()));
    for (std::size_t page = 0; page < pages; ++page) {
        text += fmt::format("{} PRINT ", first_page_line + page);
        const std::size_t first = page * menu_keys.size();
        for (std::size_t i = first; i < std::min(first + menu_keys.size(), programs.size()); ++i)
            text += fmt::format("'\"{}  {}\"{}", menu_keys[i - first],
                                spelled_in_string(filesystem::name_on_disk(programs[i].name)),
                                note_beside(programs[i]));
        if (pages > 1)
            text += fmt::format("''\"Page {} of {}. SPACE for more\"", page + 1, pages);
        text += ": RETURN\n";
    }
    for (std::size_t line = first_loading_line; const File& file : programs) {
        const u32 start = file.type == FileType::code ? file.start.value_or(0) : 0;
        text += fmt::format("{} {}{}{}\n", line++,
                            start >= lowest_clear ? fmt::format("CLEAR {}: ", start - 1) : "",
                            load_statement(file, directory),
                            // Only these two types come back to the menu when they have run.
                            file.type == FileType::code || file.type == FileType::execute ? ": STOP"
                                                                                          : "");
    }
    return filesystem::encode_program(text);
}

/// Returns a free name that is this one after an underscore, or failing that a digit.
std::string name_that_does_not_start(const Volume& volume, const std::string& name) {
    const std::vector<filesystem::Entry> directory = read_directory(volume);
    for (const char prefix : std::string_view("_123456789")) {
        std::string changed = (prefix + name).substr(0, filesystem::name_length);
        if (std::ranges::none_of(directory, [&](const auto& entry) {
                return filesystem::name_matches(changed, entry.name);
            }))
            return changed;
    }
    throw Error("there is no free name for \"" + filesystem::shown_name(name) + "\"");
}

/// The DOS starts the first file whose name begins with "auto", so the menu must be the only one.
void make_way_for_menu(Volume& volume, bool rename_others, std::vector<std::string>& remarks) {
    for (const File& file : read_catalogue(volume).files) {
        if (!has_own_entry(volume, file))
            continue;
        const std::string name = filesystem::name_on_disk(file.name);
        if (is_own_menu(volume, file)) {
            erase_file(volume, file.number);
        } else if (filesystem::name_matches("auto*", name)) {
            if (!rename_others)
                throw Error(fmt::format("\"{}\" has a name that makes the DOS start it; --force "
                                        "renames it, and the menu starts instead",
                                        file.name));
            const std::string new_name = name_that_does_not_start(volume, name);
            rename_file(volume, file.number, new_name);
            remarks.push_back(
                fmt::format("\"{}\" becomes \"{}\"", file.name, filesystem::shown_name(new_name)));
        }
    }
}

} // namespace

std::vector<std::string> add_menu(Volume& volume, bool rename_others) {
    if (read_catalogue(volume).system != filesystem::System::spectrum)
        throw Error("a menu can be put only on a Spectrum's disk");
    Volume changed = volume;
    std::vector<std::string> remarks;
    make_way_for_menu(changed, rename_others, remarks);

    std::vector<File> programs;
    for (const File& file : read_catalogue(changed).files) {
        if (file.hidden || !has_own_entry(changed, file) || !belongs_in_menu(file))
            continue;
        if (file.damage.empty())
            programs.push_back(file);
        else
            remarks.push_back(fmt::format("\"{}\" is damaged, and is left out", file.name));
    }
    if (programs.empty())
        throw Error("it has no programs for a menu: no BASIC, snapshot or CODE that runs itself");

    // BASIC starts at 23755, and needs some room above itself for variables and the stack.
    constexpr std::size_t memory_beside_menu = 23755 + 400;
    const std::vector<filesystem::Entry> directory = read_directory(changed);
    const std::size_t largest_size = menu_program(programs, directory, 1).size();
    if (memory_beside_menu + largest_size > 0xFF00)
        throw Error("a menu of so many programs would not fit in memory");
    const Bytes program = menu_program(programs, directory, memory_beside_menu + largest_size);
    put_import(changed, {{filesystem::NewFile::basic("auto", program, 1)}, {}}, false);
    if (find_files(read_catalogue(changed).files, {"auto"}).front().number >
        filesystem::entry_count)
        remarks.emplace_back(
            "an original DOS will not start the menu, which is not among the first 80 files");
    volume = std::move(changed);
    return remarks;
}

} // namespace acolyte::media
