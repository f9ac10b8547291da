// Converts a listing to a program: its lines, comments and directives. listing.cpp does the
// reverse.
#include "acolyte/filesystem/basic.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "basic_line.hpp"
#include "basic_syntax.hpp"
#include "directives.hpp"
#include "short_escapes.hpp"

#include <charconv>
#include <fmt/core.h>
#include <utility>

namespace acolyte::filesystem {
namespace {

/// A BASIC line or a directive, and the line of the text on which it starts.
struct ListingLine {
    std::size_t position = 0;
    std::string text;

    bool is_directive() const { return text.starts_with(directive::start); }
};

enum class Within { statement, string, remark };

/// Returns where `text` ends, given where it starts.
Within within_after(std::string_view text, Within within) {
    while (!text.empty() && within != Within::remark) {
        const KeywordMatch keyword = keyword_at(text, false);
        if (text[0] == '"')
            within = within == Within::string ? Within::statement : Within::string;
        else if (within == Within::statement && keyword.token == rem_token)
            within = Within::remark;
        text.remove_prefix(keyword.length > 0 ? keyword.length
                                              : std::max<std::size_t>(name_length_in(text), 1));
    }
    return within;
}

/// Drops the blank lines and the comments, and joins the lines that end with a backslash to the
/// next.
std::vector<ListingLine> listing_lines(std::string_view text) {
    std::vector<ListingLine> lines;
    std::size_t position = 0;
    bool open = false;
    Within within = Within::statement;
    for (const std::string_view whole : split(text, '\n')) {
        ++position;
        const std::string_view line = trim(whole);
        const bool is_basic = !line.empty() && line[0] != '#';
        // A backslash may also be the last character of a REM or a string, so there it joins only a
        // line that has no number.
        if (open && is_basic && (within == Within::statement || !is_digit(line[0]))) {
            lines.back().text.pop_back();
            lines.back().text += whole.substr(0, line.data() + line.size() - whole.data());
        } else if (is_basic || line.starts_with(directive::start)) {
            lines.push_back({position, std::string(line)});
            within = Within::statement;
        }
        open = is_basic && line.ends_with('\\');
        within = open ? within_after(line, within) : within;
    }
    return lines;
}

/// Returns a directive's word in lower case, and the rest of its line.
std::pair<std::string, std::string_view> parts_of_directive(std::string_view line) {
    line = trim(line.substr(directive::start.size()));
    const std::size_t end = std::min(line.find_first_of(" \t"), line.size());
    return {lower_case(line.substr(0, end)), trim(line.substr(end))};
}

void append_hex_bytes(Bytes& bytes, std::string_view text) {
    for (; !text.empty(); text = trim(text.substr(2))) {
        u8 byte = 0;
        if (text.size() < 2 ||
            std::from_chars(text.data(), text.data() + 2, byte, 16).ptr != text.data() + 2)
            throw Error("expected bytes of two hexadecimal digits each");
        bytes.push_back(byte);
    }
}

class ListingParser {
public:
    ParsedListing parse(std::string_view text) {
        const std::vector<ListingLine> lines = listing_lines(text);
        choose_settings(lines);
        for (const ListingLine& line : lines)
            with_error_context(fmt::format("line {}", line.position),
                               [&] { line.is_directive() ? obey(line.text) : add_line(line); });
        if (stated_length_ || !has_enter_)
            throw Error("the text ends with a directive that needs a BASIC line after it");
        if (rejected_ > most_rejections)
            result_.remarks.push_back(
                fmt::format("Sinclair BASIC would reject {} lines in all", rejected_));
        if (lines.empty())
            result_.remarks.emplace_back("the text has no BASIC lines, so the program is empty");
        result_.program_length = result_.contents.size();
        append(result_.contents, variables_);
        return std::move(result_);
    }

private:
    static constexpr int most_rejections = 10;

    /// Finds what holds for the whole text, wherever it is written.
    void choose_settings(const std::vector<ListingLine>& lines) {
        std::size_t plain_backslash = 0;
        bool short_escapes = false;
        for (const ListingLine& line : lines) {
            if (line.is_directive()) {
                const std::string word = parts_of_directive(line.text).first;
                any_order_ = any_order_ || word == directive::any_order;
                rounding_ = word == directive::rom_rounding ? Rounding::rom : rounding_;
            } else if (line.text.find('\\') != std::string::npos) {
                if (plain_backslash == 0 && has_plain_backslash(line.text))
                    plain_backslash = line.position;
                short_escapes = short_escapes || with_decimal_escapes(line.text, false) !=
                                                     with_decimal_escapes(line.text, true);
            }
        }
        // Text that draws with backslashes was not written for zmakebas, which would warn of it.
        plain_backslashes_ = plain_backslash != 0;
        if (plain_backslashes_ && short_escapes)
            result_.remarks.push_back(fmt::format(
                "line {}: a backslash starts no escape, so none in this text is read as a "
                "graphic such as \\a; if you want those, write this one as \\\\",
                plain_backslash));
    }

    void obey(std::string_view line) {
        const auto [word, rest] = parts_of_directive(line);
        if (word == directive::bytes) {
            append_hex_bytes(result_.contents, rest);
        } else if (word == directive::variables) {
            append_hex_bytes(variables_, rest);
        } else if (word == directive::length) {
            u16 length = 0;
            const auto [end, problem] =
                std::from_chars(rest.data(), rest.data() + rest.size(), length);
            if (problem != std::errc() || end != rest.data() + rest.size())
                throw Error("expected a length from 0 to 65535");
            stated_length_ = length;
        } else if (word == directive::no_enter) {
            has_enter_ = false;
        } else if (word != directive::any_order && word != directive::rom_rounding) {
            throw Error("there is no directive \"" + printable(word.substr(0, 20)) + "\"");
        }
    }

    void add_line(const ListingLine& line) {
        const std::string text = with_decimal_escapes(line.text, plain_backslashes_);
        const int previous = any_order_ ? -1 : previous_;
        int number = -1;
        const char* const end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
        if (number <= previous || number > highest_line_number)
            throw Error(fmt::format("expected a line number from {} to {}",
                                    std::max(previous + 1, 1),
                                    previous < 9999 ? 9999 : highest_line_number));
        previous_ = number;
        Bytes body = encode_line(std::string_view(text).substr(end - text.data()), rounding_);
        // A line that was poked into shape never passed through the editor, and may run even so.
        const bool poked = stated_length_ || !has_enter_ || number > 9999 ||
                           text.find(hidden_value_start) != std::string::npos;
        const auto fault = poked ? std::nullopt : syntax_fault(body);
        if (fault && ++rejected_ <= most_rejections)
            result_.remarks.push_back(fmt::format(
                "line {}: Sinclair BASIC would reject line {}: {}", line.position, number, *fault));
        if (std::exchange(has_enter_, true))
            body.push_back(end_of_line);
        if (body.size() > 0xFFFF)
            throw Error("a BASIC line holds at most 65535 bytes");
        append(result_.contents, std::array{high(number), low(number)});
        append_word(result_.contents, stated_length_.value_or(body.size()));
        stated_length_.reset();
        append(result_.contents, body);
    }

    ParsedListing result_;
    Bytes variables_;
    int previous_ = -1;
    int rejected_ = 0;
    Rounding rounding_ = Rounding::nearest;
    bool any_order_ = false;
    bool plain_backslashes_ = false;
    /// These two describe the next BASIC line.
    std::optional<u16> stated_length_;
    bool has_enter_ = true;
};

} // namespace

ParsedListing parse_listing(std::string_view text) {
    return ListingParser().parse(text);
}

Bytes encode_program(std::string_view text) {
    return parse_listing(text).contents;
}

} // namespace acolyte::filesystem
