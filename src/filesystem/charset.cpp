#include "acolyte/filesystem/charset.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

namespace acolyte::filesystem {
namespace {

constexpr u8 first_block = 0x80;
constexpr std::u32string_view blocks = U" ▝▘▀▗▐▚▜▖▞▌▛▄▟▙█";

/// Also undoes what word processors do to quotes and spaces.
char32_t canonical(char32_t character) {
    switch (character) {
    case '^': return U'↑';
    case '\t':
    case U'\u00A0': return ' ';
    case U'“':
    case U'”': return '"';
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
        u8 code = ' ';
        while (unicode_of(code) != character)
            if (++code == first_block + blocks.size())
                throw Error("the Spectrum has no character \"" +
                            printable(before.substr(0, before.size() - utf8.size())) + "\"");
        text += static_cast<char>(code);
    }
    return text;
}

} // namespace acolyte::filesystem
