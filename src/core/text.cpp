#include "acolyte/core/text.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace acolyte {
namespace {

constexpr char32_t replacement = 0xFFFD;

std::string from_utf16(ByteView bytes, bool big_endian) {
    if (bytes.size() % 2 != 0)
        throw Error("the UTF-16 text is cut short");
    const auto unit = [&](std::size_t at) -> char32_t {
        return big_endian ? word(bytes[at], bytes[at + 1]) : word_at(bytes, at);
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t character = unit(at);
        if ((character & 0xFC00) == 0xD800 && at + 2 < bytes.size()) {
            at += 2;
            character = 0x10000 + ((character & 0x3FF) << 10 | (unit(at) & 0x3FF));
        }
        text += to_utf8(character);
    }
    return text;
}

/// Keeps what is UTF-8, and reads every other byte as Windows-1252. A file that has been through
/// two editors may have both.
std::string from_utf8_or_windows_1252(std::string_view bytes) {
    // These are codes 80 to 9F. The rest of the code page is the same as Unicode.
    constexpr std::u32string_view specials = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
    static_assert(specials.size() == 0x20);
    std::string text;
    while (!bytes.empty()) {
        const std::string_view before = bytes;
        const u8 first = bytes[0];
        take_utf8(bytes);
        const std::size_t length = before.size() - bytes.size();
        if (first < 0x80 || length > 1)
            text += before.substr(0, length);
        else
            text += to_utf8(first < 0xA0 ? specials[first - 0x80] : first);
    }
    return text;
}

} // namespace

bool is_utf16(ByteView file) {
    const std::string_view text = text_of(file);
    // Without a BOM, UTF-16 is recognised by the zero half of its first character, which is ASCII.
    return text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF") ||
           (file.size() >= 2 && (file[0] == 0) != (file[1] == 0));
}

std::string decode_text(ByteView file) {
    const std::string utf8 = is_utf16(file) ? from_utf16(file, file[0] == 0 || file[0] == 0xFE)
                                            : from_utf8_or_windows_1252(text_of(file));
    std::string text;
    for (std::size_t at = utf8.starts_with(utf8_bom) ? utf8_bom.size() : 0; at < utf8.size();
         ++at) {
        if (utf8[at] == '\0')
            throw Error("not a text file");
        if (utf8[at] != '\r')
            text += utf8[at];
        else if (utf8[at + 1] != '\n')
            text += '\n';
    }
    return text;
}

char32_t take_utf8(std::string_view& text) {
    const ByteView bytes = bytes_of(text);
    text.remove_prefix(1);
    const auto length = static_cast<std::size_t>(std::countl_one(bytes[0]));
    if (length == 0)
        return bytes[0];
    if (length == 1 || length > 4 || length > bytes.size())
        return replacement;
    char32_t character = bytes[0] & (0x7F >> length);
    for (const u8 next : bytes.subspan(1, length - 1)) {
        if ((next & 0xC0) != 0x80)
            return replacement;
        character = character << 6 | (next & 0x3F);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    if (character < least[length] || character > 0x10FFFF)
        return replacement;
    text.remove_prefix(length - 1);
    return character;
}

std::string to_utf8(char32_t character) {
    if (character < 0x80)
        return {static_cast<char>(character)};
    const int following = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    std::string text{static_cast<char>(0xFF80 >> following | character >> (6 * following))};
    for (int i = following - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
    return text;
}

std::string printable(std::string_view text) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string shown;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t character = take_utf8(text);
        const std::string_view taken = before.substr(0, before.size() - text.size());
        const bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        // U+FFFE and U+FFFF, which follow the replacement character, are not allowed in XML.
        if (!control && (character < replacement || character > 0xFFFF)) {
            shown += taken;
            continue;
        }
        for (const u8 byte : bytes_of(taken))
            shown += {'\\', 'x', digits[byte >> 4], digits[byte & 15]};
    }
    return shown;
}

std::string hex_dump_row(ByteView bytes, std::size_t offset, std::size_t count) {
    const auto hex = [](std::size_t value, int digits) {
        std::string text;
        while (digits-- > 0)
            text += "0123456789ABCDEF"[value >> digits * 4 & 0xF];
        return text;
    };
    std::string row = hex(offset, bytes.size() > 0x10000 ? 5 : 4) + ' ';
    std::string characters = "  ";
    for (std::size_t at = offset; at < offset + count; ++at) {
        row += at < bytes.size() ? ' ' + hex(bytes[at], 2) : "   ";
        if (at < bytes.size())
            characters += bytes[at] >= ' ' && bytes[at] < 0x7F ? static_cast<char>(bytes[at]) : '.';
    }
    return row + characters;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z')
            c += 'a' - 'A';
    return lower;
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
        pieces.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.push_back(text);
    return pieces;
}

} // namespace acolyte
