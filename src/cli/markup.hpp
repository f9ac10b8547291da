// Escapes text for XML and HTML.
#pragma once

#include "acolyte/core/text.hpp"

#include <fmt/core.h>

namespace acolyte::cli {

/// Returns one line of text in a form that stays text inside an element or a quoted attribute.
inline std::string markup_escaped(std::string_view text) {
    std::string markup;
    for (const char c : printable(text))
        markup += std::string_view("<>&\"'").find(c) != std::string_view::npos
                      ? fmt::format("&#{};", int{c})
                      : std::string(1, c);
    return markup;
}

} // namespace acolyte::cli
