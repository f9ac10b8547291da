// Reads sjasmplus's source-level debugging data. A line has eight fields: the source file and line,
// the file and line within a macro, the page, the value, the type and the data.
//
//   main.asm|9:1:7|macros.asm|3|2|32768|T|
//
// The types that matter are Z for the device, T for an instruction and L for a label.
#include "debug/symbols/symbol_formats.hpp"

#include <algorithm>

namespace acolyte::debug {
namespace {

/// Returns the number of the line in a field of the form LINE[:COLUMN[:COLUMN]].
std::optional<std::int64_t> sld_line_number(std::string_view field) {
    return whole_number(field.substr(0, field.find(':')));
}

/// The file's paths start from the folder in which the assembler ran, and it does not say which
/// that was. Returns the folders that it may have been, the likeliest first.
std::vector<media::Path> assembler_folders(const media::Path& sld) {
    media::Path folder = absolute(sld).lexically_normal().parent_path();
    std::error_code ignored;
    std::vector<media::Path> folders{folder, std::filesystem::current_path(ignored)};
    while (folder.has_relative_path()) {
        folder = folder.parent_path();
        folders.push_back(folder);
    }
    return folders;
}

class SldReader {
public:
    explicit SldReader(const media::Path& path) : folders_(assembler_folders(path)) {}

    void read_line(std::string_view line) {
        if (line.starts_with('|'))
            return;
        const auto fields = split(line, '|');
        const auto number = fields.size() >= 8 ? sld_line_number(fields[1]) : std::nullopt;
        const auto value = number ? whole_number(fields[5]) : std::nullopt;
        if (!value)
            throw Error("expected the eight fields of an SLD line");
        const std::int64_t page = whole_number(fields[4]).value_or(-1);
        Location location{static_cast<u16>(*value)};
        if (banked_ && page >= 0 && location.address >= 0xC000)
            location = {location.address, Location::Space::ram, static_cast<u8>(page)};

        const std::string type = lower_case(fields[6]);
        if (type == "z")
            banked_ = lower_case(fields[7]).starts_with("pages.size:16384,pages.count:8,");
        else if (type == "t")
            add_instruction(fields, static_cast<int>(*number), location);
        else if (type == "l")
            add_label(fields[7], location);
    }

    Symbols::Table table;

private:
    /// Returns the path of a source file that the data names.
    const std::string& source_path(std::string_view name) {
        const auto [entry, is_new] = source_paths_.try_emplace(std::string(name));
        if (is_new) {
            // The data may have been written on Windows.
            std::string relative(name);
            std::ranges::replace(relative, '\\', '/');
            const auto found = std::ranges::find_if(folders_, [&](const media::Path& folder) {
                std::error_code ignored;
                return is_regular_file(folder / relative, ignored);
            });
            const media::Path& folder = found != folders_.end() ? *found : folders_.front();
            entry->second = (folder / relative).lexically_normal().string();
        }
        return entry->second;
    }

    /// A line makes several instructions if it has colons, uses a macro or is one of the
    /// assembler's shorthands. Those follow each other in the data, and only the first starts it.
    void add_instruction(const std::vector<std::string_view>& fields, int number,
                         const Location& location) {
        SourceLine line{source_path(fields[0]), number, location};
        line.starts_line = line.file != previous_.file || line.number != previous_.number;
        if (const auto in_macro = sld_line_number(fields[3]); in_macro > 0) {
            SourceLine::MacroLine macro{fields[2].empty() ? line.file : source_path(fields[2]),
                                        static_cast<int>(*in_macro)};
            const bool same_use = !line.starts_line && fields[1] == previous_columns_;
            macro.starts_line = !same_use || !previous_.macro ||
                                macro.file != previous_.macro->file ||
                                macro.number != previous_.macro->number;
            line.macro = std::move(macro);
        }
        previous_ = line;
        previous_columns_ = fields[1];
        table.add(std::move(line));
    }

    /// The data has a module, a label and a local label, and then traits that each start with +.
    void add_label(std::string_view data, const Location& location) {
        constexpr std::size_t name_parts = 3;
        const auto parts = split(data, ',');
        const auto has = [&](std::string_view trait) {
            return std::ranges::any_of(
                parts, [&](std::string_view part) { return lower_case(part) == trait; });
        };
        if (has("+module") || has("+endmod") || has("+macro"))
            return;
        std::string name;
        for (const std::string_view part :
             std::span(parts).first(std::min(parts.size(), name_parts)))
            name += std::string(name.empty() || part.empty() ? "" : ".") + std::string(part);
        const bool is_constant = has("+equ") || has("+struct_def");
        table.add(
            Symbol{name, location, is_constant ? Symbol::Kind::constant : Symbol::Kind::label});
    }

    std::vector<media::Path> folders_;
    std::map<std::string, std::string> source_paths_;
    /// Only on a 128K device are the pages the Spectrum's own banks.
    bool banked_ = false;
    SourceLine previous_;
    std::string previous_columns_;
};

} // namespace

bool is_sld(std::string_view text) {
    constexpr std::string_view header = "|sld.data.version|";
    return lower_case(trim(text).substr(0, header.size())) == header;
}

Symbols::Table read_sld(const media::Path& path, std::string_view text) {
    SldReader reader(path);
    read_each_line(path, text, [&](std::string_view line) { reader.read_line(line); });
    if (reader.table.symbols.empty() && reader.table.lines.empty())
        throw Error(path.string() +
                    ": has no symbols, because sjasmplus writes them only after a DEVICE line; "
                    "start the source with DEVICE ZXSPECTRUM48 or DEVICE ZXSPECTRUM128");
    return std::move(reader.table);
}

} // namespace acolyte::debug
