#include "basic_line.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/filesystem/charset.hpp"

namespace acolyte::filesystem {
namespace {

/// Returns how many characters at the start of `text`, which is in lower case, spell `keyword`, or
/// 0 if they do not. A keyword's spaces are optional, so GOTO matches GO TO.
std::size_t match_length(std::string_view text, std::string_view keyword) {
    std::size_t length = 0;
    for (const char wanted : keyword) {
        if (length < text.size() && text[length] == wanted)
            ++length;
        else if (wanted != ' ')
            return 0;
    }
    const bool runs_on =
        is_letter(keyword.back()) && length < text.size() && is_letter(text[length]);
    return runs_on ? 0 : length;
}

/// Returns the length of the letters and digits at the start of `text`.
std::size_t word_length(std::string_view text) {
    return std::ranges::find_if(text, [](char c) { return !is_letter(c) && !is_digit(c); }) -
           text.begin();
}

/// Returns the name in an escape such as `\{ink1}` at the start of `text`, or an empty text.
std::string_view escaped_name(std::string_view text) {
    if (!text.starts_with("\\{"))
        return {};
    const std::string_view name = text.substr(2, name_length_in(text.substr(2)));
    return text.substr(2 + name.size()).starts_with('}') ? name : std::string_view();
}

/// Returns the length of the string, name, escape or single character at the start of `text`.
std::size_t verbatim_length(std::string_view text) {
    if (text[0] == '"')
        return std::min(text.find('"', 1), text.size() - 1) + 1;
    if (std::string_view rest = text; take_escape(rest))
        return text.size() - rest.size();
    if (text.starts_with(hidden_value_start))
        return std::min(text.find('}'), text.size() - 1) + 1;
    if (const std::string_view name = escaped_name(text); !name.empty())
        return name.size() + 3;
    return std::max<std::size_t>(name_length_in(text), 1);
}

/// Replaces the keywords, and leaves the escapes. Only a stored program has the words that
/// `keyword_at` finds at the start of a statement.
Bytes with_tokens(std::string_view line, bool stored) {
    Bytes tokens;
    StatementState state;
    bool after_keyword = true;
    while (!line.empty()) {
        const KeywordMatch keyword = keyword_at(line, stored && state.at_start());
        if (keyword.length == 0) {
            // The ROM supplies the spaces around a keyword when it prints one.
            const std::size_t length = verbatim_length(line);
            if (line[0] != ' ' || !after_keyword) {
                append(tokens, bytes_of(line.substr(0, length)));
                after_keyword = false;
            }
            state.pass_text(line);
            line.remove_prefix(length);
            continue;
        }
        while (!tokens.empty() && tokens.back() == ' ')
            tokens.pop_back();
        tokens.push_back(keyword.token);
        state.pass(keyword.token);
        after_keyword = true;
        line.remove_prefix(keyword.length);
        if (keyword.token == rem_token) {
            append(tokens, bytes_of(line.substr(line.starts_with(' ') ? 1 : 0)));
            break;
        }
    }
    return tokens;
}

void append_unescaped(Bytes& line, std::string_view text) {
    while (!text.empty()) {
        const auto code = take_escape(text);
        line.push_back(code ? *code : text[0]);
        text.remove_prefix(code ? 0 : 1);
    }
}

void append_value(Bytes& line, const StoredNumber& value) {
    line.push_back(number_marker);
    append(line, value);
}

/// If `rest` starts with a hidden value's escape, perhaps after spaces, moves both to the line and
/// returns true.
bool take_hidden_value(Bytes& line, std::string_view& rest) {
    const std::size_t spaces = std::min(rest.find_first_not_of(' '), rest.size());
    if (!rest.substr(spaces).starts_with(hidden_value_start))
        return false;
    const std::size_t start = spaces + hidden_value_start.size();
    const std::size_t end = rest.find('}');
    if (end == std::string_view::npos)
        throw Error("a hidden value has no closing }");
    line.resize(line.size() + spaces, ' ');
    if (end > start)
        append_value(line, parse_stored_number(trim(rest.substr(start, end - start))));
    rest.remove_prefix(end + 1);
    return true;
}

/// Moves the digits at the start of `rest` to the line, and adds their value.
void take_number(Bytes& line, std::string_view& rest, bool binary, Rounding rounding) {
    const std::string_view digits = rest.substr(0, number_length(rest, binary));
    append(line, bytes_of(digits));
    rest.remove_prefix(digits.size());
    if (take_hidden_value(line, rest))
        return;
    const auto value = number_from_digits(digits, binary, rounding);
    if (!value)
        throw Error(digits == "." ? "a number is malformed" : "a number is out of range");
    append_value(line, *value);
}

/// Adds to a tokenised line what the ROM's syntax check adds: each number's value, and room for DEF
/// FN's arguments.
Bytes with_values(std::string_view rest, Rounding rounding) {
    Bytes line;
    StatementState state;
    while (!rest.empty()) {
        const u8 first = rest[0];
        if (is_digit(first) && state.in_name()) {
            line.push_back(first);
            rest.remove_prefix(1);
            continue;
        }
        if (is_digit(first) || first == '.') {
            take_number(line, rest, false, rounding);
            state.pass(number_marker);
            continue;
        }
        if (first != ' ' && take_hidden_value(line, rest)) {
            state.pass(number_marker);
            continue;
        }
        if (state.needs_argument_before(first))
            append_value(line, {});
        const std::size_t letters = state.device_letters(rest);
        const std::size_t length = first == rem_token ? rest.size()
                                   : letters > 0      ? letters
                                                      : verbatim_length(rest);
        const std::string_view name = escaped_name(rest);
        append_unescaped(line, name.empty() ? rest.substr(0, length) : name);
        state.pass_text(rest);
        rest.remove_prefix(length);
        if (first == bin_token) {
            take_number(line, rest, true, rounding);
            state.pass(number_marker);
        }
    }
    return line;
}

bool takes_a_device(u8 command) {
    constexpr std::array commands{token_of("load"),  token_of("save"),  token_of("verify"),
                                  token_of("merge"), token_of("erase"), token_of("format"),
                                  token_of("move"),  token_of("open #")};
    return std::ranges::count(commands, command) > 0;
}

} // namespace

KeywordMatch keyword_at(std::string_view text, bool starts_statement) {
    if (text.empty() || (!is_letter(text[0]) && text[0] != '<' && text[0] != '>'))
        return {};
    const std::string lower = lower_case(text.substr(0, keyword_reach));
    KeywordMatch best;
    const auto consider = [&](std::string_view keyword, std::size_t token) {
        if (keyword[0] != lower[0])
            return;
        if (const std::size_t length = match_length(lower, keyword); length > best.length)
            best = {static_cast<u8>(token), length};
    };
    for (std::size_t token = starts_statement ? spectrum_token : first_token; token < 256; ++token)
        consider(keyword_of(token), token);
    if (starts_statement)
        consider("randomise", token_of("randomize"));
    return best;
}

std::size_t name_length_in(std::string_view text) {
    return !text.empty() && is_letter(text[0]) ? word_length(text) : 0;
}

void StatementState::pass(u8 code) {
    if (code == ' ')
        return;
    in_parameters_ = code == def_fn_token || (in_parameters_ && code != ')');
    command_ = at_start() ? code : command_;
    previous_ = code;
}

void StatementState::pass_escaped(u8 code) {
    pass(code <= ' ' ? ' ' : '\\');
}

void StatementState::pass_text(std::string_view text) {
    if (const auto code = take_escape(text))
        pass_escaped(*code);
    else
        pass(escaped_name(text).empty() ? text[0] : text[2]);
}

bool StatementState::in_name() const {
    return is_letter(previous_) && command_ >= def_fn_token && command_ != token_of("cat") &&
           !takes_a_device(command_);
}

bool StatementState::needs_argument_before(u8 code) const {
    return in_parameters_ && (code == ',' || code == ')') && previous_ != '(' &&
           previous_ != number_marker;
}

std::size_t StatementState::device_letters(std::string_view rest) const {
    if (!takes_a_device(command_) || at_start())
        return 0;
    const std::string_view start = rest.substr(0, 3);
    const std::string letters = lower_case(start.substr(0, start.find_first_of("0123456789")));
    const bool device = previous_ == command_
                            ? letters == "d" || letters == "p" || letters == "sd"
                            : letters == "d" && (previous_ == ';' || previous_ == token_of("to"));
    return device ? letters.size() : 0;
}

Bytes tokenise_line(std::string_view line) {
    return with_tokens(line, false);
}

Bytes encode_line(std::string_view text, Rounding rounding) {
    return with_values(text_of(with_tokens(to_spectrum_text(text), true)), rounding);
}

} // namespace acolyte::filesystem
