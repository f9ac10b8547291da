#include "line_lister.hpp"

#include "acolyte/filesystem/charset.hpp"
#include "basic_line.hpp"
#include "short_escapes.hpp"

#include <cmath>
#include <utility>

namespace acolyte::filesystem {
namespace {

/// Cuts a line into pieces from the left, as `encode_line` will. Whether a piece would be misread
/// depends on the text after it, so the pieces are then joined from the right.
class LineLister {
public:
    LineLister(ByteView line, Rounding rounding, bool exact)
        : rest_(text_of(line)), rounding_(rounding), exact_(exact) {}

    std::string list() {
        while (!rest_.empty())
            take_piece();
        return joined();
    }

private:
    enum class Kind { keyword, name, symbol, space, quoted, finished };

    struct Piece {
        Kind kind;
        std::string text;
        bool starts_statement;
    };

    void add(Kind kind, std::string text) {
        pieces_.push_back({kind, std::move(text), state_.at_start()});
    }

    std::string_view take(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    static bool starts_with_value(std::string_view bytes) {
        return bytes.size() > value_size && bytes[0] == number_marker;
    }

    static std::string_view after_spaces(std::string_view bytes) {
        return bytes.substr(std::min(bytes.find_first_not_of(' '), bytes.size()));
    }

    StoredNumber take_value() {
        StoredNumber value;
        std::ranges::copy(take(1 + value_size).substr(1), value.begin());
        return value;
    }

    void add_value(const std::optional<StoredNumber>& value) {
        add(Kind::finished,
            std::string(hidden_value_start) + (value ? spell_stored_number(*value) : "") + "}");
    }

    void take_piece() {
        const u8 code = rest_[0];
        if (is_digit(code) && state_.in_name()) {
            add(Kind::finished, std::string(take(1)));
        } else if (is_digit(code) || code == '.') {
            take_number(false);
        } else if (starts_with_value(rest_)) {
            take_lone_value();
        } else if (code >= first_token || (code >= spectrum_token && state_.at_start())) {
            take_keyword();
        } else if (code == '"') {
            take_quoted(true);
            state_.pass(code);
        } else if (is_letter(code)) {
            const std::size_t letters = state_.device_letters(rest_);
            add(Kind::name, std::string(take(letters > 0 ? letters : name_length_in(rest_))));
            state_.pass(code);
        } else {
            take_symbol();
        }
    }

    void take_number(bool binary) {
        state_.pass(number_marker);
        const std::string_view digits = take(number_length(rest_, binary));
        if (!digits.empty())
            add(Kind::finished, std::string(digits));
        // The ROM puts the value after any spaces that follow the digits.
        const std::string_view after = after_spaces(rest_);
        const std::size_t spaces = rest_.size() - after.size();
        if (!starts_with_value(after) || (digits.empty() && spaces > 0)) {
            if (exact_)
                add_value(std::nullopt);
            return;
        }
        if (spaces > 0)
            add(Kind::finished, std::string(take(spaces)));
        const StoredNumber value = take_value();
        const auto shown = number_from_digits(digits, binary, rounding_);
        const bool implied = exact_ ? shown == value && spaces == 0 && !would_join_a_number()
                                    : shown && std::abs(value_of(*shown) - value_of(value)) <=
                                                   std::abs(value_of(value)) * 1e-7;
        if (!implied)
            add_value(value);
    }

    /// Returns true if what comes next could be read as more of the number before it.
    bool would_join_a_number() const {
        const std::string_view next = after_spaces(rest_);
        if (next.empty())
            return false;
        const bool adjoins = next.size() == rest_.size();
        return is_digit(next[0]) || next[0] == number_marker ||
               (adjoins && (next[0] == '.' || (next[0] | 0x20) == 'e' || (next[0] | 0x20) == 'x'));
    }

    /// Takes a value that follows no digits, which is usually the room for an argument of DEF FN.
    void take_lone_value() {
        const StoredNumber value = take_value();
        if (value == StoredNumber{} && !rest_.empty() && state_.needs_argument_before(rest_[0])) {
            argument_is_implied_ = true;
            return;
        }
        if (exact_)
            add_value(value);
        state_.pass(number_marker);
    }

    /// Adds a keyword with the spaces that the ROM prints around it, and any more that it needs to
    /// be read back as a whole word.
    void take_keyword() {
        const u8 code = take(1)[0];
        const std::string_view keyword = keyword_of(code);
        const bool is_word = is_letter(keyword[0]);
        const bool is_function = code >= first_token && code <= bin_token;
        std::string text;
        if (is_word && !pieces_.empty()) {
            const Piece& before = pieces_.back();
            const char last = before.text.back();
            const bool will_be_escaped = exact_ && before.kind == Kind::space;
            if ((last != ' ' || will_be_escaped) &&
                (!is_function || is_letter(last) || is_digit(last)))
                text += ' ';
        }
        for (const char c : keyword)
            text += is_letter(c) ? static_cast<char>(c & ~0x20) : c;
        if (is_word && (!is_function || code > pi_token) && keyword.back() != '#')
            text += ' ';
        add(Kind::keyword, std::move(text));
        state_.pass(code);
        if (code == rem_token)
            take_quoted(false);
        else if (code == bin_token)
            take_number(true);
    }

    /// Takes a string, or the rest of a REM.
    void take_quoted(bool is_string) {
        for (int quotes = 0; !rest_.empty() && (!is_string || quotes < 2);) {
            const u8 code = take(1)[0];
            quotes += code == '"' ? 1 : 0;
            add(Kind::quoted, shown_character(code));
            for (const u8 operand : take(operands_of(code)))
                add(Kind::finished, escape(operand));
        }
    }

    void take_symbol() {
        const u8 code = take(1)[0];
        if (!std::exchange(argument_is_implied_, false) && state_.needs_argument_before(code) &&
            exact_)
            add_value(std::nullopt);
        const std::string text = shown_character(code);
        add(code == ' ' ? Kind::space : Kind::symbol, text);
        text.starts_with("\\{") ? state_.pass_escaped(code) : state_.pass(code);
        for (const u8 operand : take(operands_of(code))) {
            add(Kind::finished, escape(operand));
            state_.pass_escaped(operand);
        }
    }

    /// Returns a piece's text in a form that is read rightly when `after` follows it.
    std::string spelling(std::size_t index, const std::string& after) const {
        const auto& [kind, text, starts_statement] = pieces_[index];
        const bool is_last = index + 1 == pieces_.size();
        if (text == "\\") {
            const std::string whole = text + after;
            std::string_view view = whole;
            return is_last || after[0] == '{' || take_short_escape(view) ? escape('\\') : text;
        }
        if (kind == Kind::keyword) {
            if (is_last)
                return text.substr(0, text.find_last_not_of(' ') + 1);
            return is_letter(text.back()) && is_letter(after[0]) ? text + ' ' : text;
        }
        if (kind == Kind::quoted)
            return is_last && text == " " ? escape(' ') : text;
        if (!exact_ || kind == Kind::finished)
            return text;
        if (kind == Kind::space) {
            const bool would_be_dropped = index == 0 || is_last ||
                                          pieces_[index - 1].kind == Kind::keyword ||
                                          pieces_[index + 1].kind == Kind::keyword;
            return would_be_dropped ? escape(' ') : text;
        }
        if (keyword_at(text + after, starts_statement).length == 0)
            return text;
        return kind == Kind::name ? "\\{" + text + "}" : escape(text[0]);
    }

    std::string joined() const {
        std::string backwards;
        std::string after;
        for (std::size_t index = pieces_.size(); index-- > 0;) {
            const std::string text = spelling(index, after);
            backwards.append(text.rbegin(), text.rend());
            after.insert(0, text);
            after.resize(std::min(after.size(), keyword_reach));
        }
        backwards.erase(0, backwards.find_first_not_of(' '));
        return {backwards.rbegin(), backwards.rend()};
    }

    std::string_view rest_;
    Rounding rounding_;
    bool exact_;
    StatementState state_;
    std::vector<Piece> pieces_;
    bool argument_is_implied_ = false;
};

} // namespace

std::string list_line_exactly(ByteView line, Rounding rounding) {
    return LineLister(line, rounding, true).list();
}

std::string list_line_loosely(ByteView line) {
    return LineLister(line, Rounding::nearest, false).list();
}

} // namespace acolyte::filesystem
