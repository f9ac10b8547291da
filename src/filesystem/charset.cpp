#include "acolyte/filesystem/charset.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <charconv>

namespace acolyte::filesystem {
namespace {

constexpr u8 first_block = 0x80;
constexpr std::u32string_view blocks = U" ▝▘▀▗▐▚▜▖▞▌▛▄▟▙█";

/// Returns the character that is meant. This also undoes what word processors do to quotes and
/// spaces.
char32_t canonical(char32_t character) {
    switch (character) {
    case '^': return U'↑';
    case '\t':
    case U'\u00A0': return ' ';
    case U'“':
    case U'”': return '"';
    case U'‘':
    case U'’': return '\'';
    case U'–': return '-';
    default: return character;
    }
}

} // namespace

char32_t unicode_of(u8 code) {
    switch (code) {
    case 0x5E: return U'↑';
    case 0x60: return U'£';
    case 0x7F: return U'©';
    default: return code >= first_block ? blocks.at(code - first_block) : code;
    }
}

std::string to_spectrum_text(std::string_view utf8) {
    std::string text;
    while (!utf8.empty()) {
        const std::string_view before = utf8;
        const char32_t character = canonical(take_utf8(utf8));
        // Most characters have their ASCII codes, so the search starts there if it can.
        u8 code = character >= ' ' && character <= '~' ? character : ' ';
        while (unicode_of(code) != character)
            if (++code == first_block + blocks.size())
                throw Error("the Spectrum has no character \"" +
                            printable(before.substr(0, before.size() - utf8.size())) + "\"");
        text += static_cast<char>(code);
    }
    return text;
}

std::string escape(u8 code) {
    return "\\{" + std::to_string(code) + "}";
}

std::string shown_character(u8 code) {
    // The first block graphic is blank, so it is escaped to keep it from being read back as a
    // space.
    return code < ' ' || code == first_block || code >= first_block + blocks.size()
               ? escape(code)
               : to_utf8(unicode_of(code));
}

std::string shown_name(std::string_view name) {
    std::string shown;
    for (const char code : name.substr(0, name.find_last_not_of(' ') + 1))
        shown += shown_character(code);
    return shown;
}

std::optional<u8> take_escape(std::string_view& text) {
    if (!text.starts_with("\\{"))
        return std::nullopt;
    u8 code = 0;
    const auto [end, problem] = std::from_chars(text.data() + 2, text.data() + text.size(), code);
    const std::string_view rest = text.substr(end - text.data());
    if (problem != std::errc() || !rest.starts_with('}'))
        return std::nullopt;
    text = rest.substr(1);
    return code;
}

std::string name_on_disk(std::string_view shown) {
    std::string name;
    while (!shown.empty()) {
        if (const auto code = take_escape(shown)) {
            name += static_cast<char>(*code);
            continue;
        }
        const std::string_view plain = shown.substr(0, shown.find('\\', 1));
        name += to_spectrum_text(plain);
        shown.remove_prefix(plain.size());
    }
    return name;
}

} // namespace acolyte::filesystem
