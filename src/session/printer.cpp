#include "acolyte/session/printer.hpp"

#include <utility>

namespace acolyte::session {

constexpr u8 escape_code = 0x1B;

void Printer::print(u8 byte) {
    raw_.push_back(byte);
    if (!escape_.empty() || byte == escape_code) {
        escape_.push_back(byte);
        if (escape_is_complete())
            escape_.clear();
        return;
    }
    // A line may end with CR, LF, CR LF or, from GDOS, LF CR.
    const bool line_is_empty = text_.empty() || text_.back() == '\n';
    const bool after_return = std::exchange(after_return_, false);
    after_return_ = byte == '\r' && (after_return || !line_is_empty);
    if (after_return_ || byte == '\f' || (byte == '\n' && !after_return))
        text_ += '\n';
    else if (byte == '\t' || (byte >= ' ' && byte <= '~'))
        text_ += static_cast<char>(byte);
}

/// ESC/P, as an FX-80 knows it.
bool Printer::escape_is_complete() const {
    const std::size_t size = escape_.size();
    const auto is = [&](std::string_view commands) {
        return commands.find(static_cast<char>(escape_[1])) != std::string_view::npos;
    };
    // Graphics give their number of columns at `at`.
    const auto graphics_end = [&](std::size_t at) {
        return size >= at + 2 && size == at + 2 + word_at(escape_, at);
    };
    if (size < 2)
        return false;
    if (is("KLYZ"))
        return graphics_end(2);
    if (is("*"))
        return graphics_end(3);
    if (is("BD")) // tab stops
        return size > 2 && escape_.back() == 0;
    return size == (is("$\\?") ? 4 : is("!-/3ACIJNQRSUWaijklprstx") ? 3 : 2);
}

} // namespace acolyte::session
