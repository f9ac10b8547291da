// Converts the text of one BASIC line to its bytes. The lister uses the same rules to see where
// plain text would be misread.
#pragma once

#include "basic_numbers.hpp"
#include "keywords.hpp"

namespace acolyte::filesystem {

constexpr std::string_view hidden_value_start = "\\{=";
/// No more than this many characters decide whether a text starts with a keyword.
constexpr std::size_t keyword_reach = 10;

struct KeywordMatch {
    u8 token = 0;
    std::size_t length = 0; ///< This is 0 if there is no keyword.
};

/// Returns the longest keyword at the start of `text`. PLAY, SPECTRUM and RANDOMISE count only at
/// the start of a statement, because elsewhere they are good names for variables.
KeywordMatch keyword_at(std::string_view text, bool starts_statement);

/// Returns the length of the name at the start of `text`, or 0 if there is none.
std::size_t name_length_in(std::string_view text);

/// Follows a line from left to right, as far as is needed to know where hidden values belong.
class StatementState {
public:
    /// Moves past a keyword, name, string or character, given its first code. A number or a hidden
    /// value is passed as `number_marker`.
    void pass(u8 code);
    /// Moves past a code that is written as an escape.
    void pass_escaped(u8 code);
    /// Does whichever of those suits the start of `text`.
    void pass_text(std::string_view text);

    bool at_start() const { return previous_ == ':' || previous_ == then_token; }
    /// Returns true if a digit here is part of a name, as in `LET player 1=0`. In a disk statement
    /// it is a number, as in `LOAD p 1`.
    bool in_name() const;
    /// Returns true if `code` ends a parameter of DEF FN that has no room for its argument yet.
    bool needs_argument_before(u8 code) const;
    /// Returns the number of letters in a device's name at the start of `rest`, or 0. In `LOAD
    /// d1"x"`, `LOAD p2` and `FORMAT sd1` the DOS reads those letters and then a number, where
    /// BASIC would see one name.
    std::size_t device_letters(std::string_view rest) const;

private:
    u8 command_ = 0;
    u8 previous_ = ':';
    bool in_parameters_ = false;
};

/// Converts the UTF-8 text after a line's number to the bytes between its header and its ENTER.
/// Of the escapes, it knows only those in braces with a decimal code, a value or a name.
Bytes encode_line(std::string_view text, Rounding rounding);

} // namespace acolyte::filesystem
