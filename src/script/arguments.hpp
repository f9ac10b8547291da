// Reads the arguments of a script command.
#pragma once

#include "acolyte/debug/debugger.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace acolyte::debug {

/// The text that follows a command's name. A command takes its arguments from the left, one at a
/// time. Every function that takes an argument throws an Error if it is missing or not valid.
class Arguments {
public:
    /// `text` must outlive this object. `usage` is shown in messages, and the debugger supplies the
    /// machine and the symbols for expressions.
    Arguments(std::string_view text, std::string usage, Debugger& debugger);

    /// Returns true if every argument has been taken.
    bool empty() const { return text_.empty(); }
    /// Returns all the text that is left, without taking it.
    std::string_view peek_rest() const { return text_; }
    /// Returns the text up to the next space, without taking it.
    std::string_view peek_word() const { return text_.substr(0, text_.find_first_of(" \t")); }

    /// Takes all the text that is left, exactly as it was written. It may be empty.
    std::string_view rest();
    /// Takes the next word and returns true if that word, in any letter case, is `keyword`.
    bool take_keyword(std::string_view keyword);
    /// Takes the text up to the next space, or a text in quotes, within which "" stands for a
    /// quote.
    std::string word();
    /// Takes the last argument, which needs no quotes even if it has spaces.
    std::string last_word();
    /// Takes "on" or "off" as the last argument, and returns true for "on".
    bool on_or_off();
    /// Takes an expression without spaces, whose value must be from `least` to `most`. `what` names
    /// the argument in the message for any other value, as in "a drive is from 1 to 2, not 3".
    u64 number(std::string_view what, u64 least, u64 most);
    u16 address() { return number("an address", 0, 0xFFFF); }
    /// Takes a count as the last argument, or returns `otherwise` if no argument is left.
    u64 last_count(u64 otherwise);
    /// Takes a symbol, or an address that may start with a bank such as `rom3:`, `ram5:` or
    /// `shadow:`. Returns at least one location; a symbol may stand for several.
    std::vector<Location> locations();

    /// Throws an Error if any argument is left. A command calls this before it changes anything.
    void finish() const;
    /// Throws an Error that shows how the command is used.
    [[noreturn]] void fail_with_usage() const;

private:
    /// Takes an address. One such as `draw+3` stays in the RAM bank of its symbol.
    Location address_near_symbol();
    /// Returns the start of the bank that has this name, in lower case and without its colon.
    Location bank_named(const std::string& name) const;

    std::string_view text_;
    std::string usage_;
    Debugger& debugger_;
};

} // namespace acolyte::debug
