#include "short_escapes.hpp"

#include "acolyte/filesystem/charset.hpp"

#include <charconv>

namespace acolyte::filesystem {
namespace {

std::optional<u8> take_hex_escape(std::string_view& text) {
    if (!text.starts_with("\\{0x") && !text.starts_with("\\{0X"))
        return std::nullopt;
    u8 code = 0;
    const auto [end, problem] =
        std::from_chars(text.data() + 4, text.data() + text.size(), code, 16);
    const std::string_view rest = text.substr(end - text.data());
    if (problem != std::errc() || !rest.starts_with('}'))
        return std::nullopt;
    text = rest.substr(1);
    return code;
}

} // namespace

std::optional<u8> take_short_escape(std::string_view& text) {
    constexpr u8 copyright = 0x7F;
    constexpr u8 blank_block = 0x80;
    constexpr u8 graphic_a = 0x90;
    if (text.size() < 2 || text[0] != '\\')
        return std::nullopt;
    // In `\\{16}` the second backslash belongs to the escape in braces.
    if (std::string_view rest = text.substr(1); take_escape(rest))
        return std::nullopt;
    const char next = text[1];
    const int letter = (next | 0x20) - 'a';
    const bool graphic = letter >= 0 && letter <= 'u' - 'a';
    if (graphic || next == '*' || next == '@' || next == '\\') {
        text.remove_prefix(2);
        return graphic ? graphic_a + letter : next == '*' ? copyright : next;
    }
    // Each character draws one column of a block: nothing, the top, the bottom or both.
    constexpr std::string_view columns = " '.:";
    constexpr std::string_view right_bits{"\0\1\4\5", 4};
    const std::size_t left = columns.find(next);
    const std::size_t right = text.size() > 2 ? columns.find(text[2]) : std::string_view::npos;
    if (left == std::string_view::npos || right == std::string_view::npos)
        return std::nullopt;
    text.remove_prefix(3);
    return blank_block | right_bits[left] << 1 | right_bits[right];
}

bool has_plain_backslash(std::string_view line) {
    while (line.size() > 1) {
        if (take_short_escape(line))
            continue;
        if (line[0] == '\\' && line[1] != '{')
            return true;
        line.remove_prefix(1);
    }
    return false;
}

std::string with_decimal_escapes(std::string_view line, bool plain_backslashes) {
    std::string text;
    while (!line.empty()) {
        auto code = take_hex_escape(line);
        if (!code && !plain_backslashes)
            code = take_short_escape(line);
        if (code) {
            text += escape(*code);
            continue;
        }
        text += line[0] == '`' ? "£" : line.substr(0, 1);
        line.remove_prefix(1);
    }
    return text;
}

} // namespace acolyte::filesystem
