// The spellings that BASIC text takes from the program zmakebas: `\a` for a user-defined graphic,
// `\:.` for a block graphic, `\*`, `\@`, `\\`, `\{0x10}`, and a backquote for a pound sign.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <optional>
#include <string>

namespace acolyte::filesystem {

/// If `text` starts with an escape that has no braces, removes it and returns its code.
std::optional<u8> take_short_escape(std::string_view& text);

/// Returns true if the line has a backslash that neither starts an escape nor ends the line.
bool has_plain_backslash(std::string_view line);

/// Rewrites those spellings as decimal escapes. With `plain_backslashes` it leaves the escapes that
/// have no braces as they are.
std::string with_decimal_escapes(std::string_view line, bool plain_backslashes);

} // namespace acolyte::filesystem
