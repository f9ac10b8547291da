#include "debug/engine/hit_condition.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/debug/expression.hpp"

#include <fmt/core.h>

namespace acolyte::debug {

void set_hit_condition(Breakpoint& point, std::string_view text, const machine::Machine& machine,
                       const Symbols& symbols) {
    constexpr std::int64_t most_hits = 0xFFFFFFFF;
    text = trim(text);
    const std::string_view sign = text.substr(0, text.find_first_not_of("<>=%"));
    const bool from = sign.empty() || sign == ">=" || sign == ">";
    const bool up_to = sign == "<=" || sign == "<";
    const bool exactly = sign == "==" || sign == "=";
    const std::string_view operand = text.substr(sign.size());
    // An expression would take the comparison in "%2 == 0" for the count 0 or 1.
    if ((!from && !up_to && !exactly && sign != "%") || operand.empty() ||
        operand.find('=') != std::string_view::npos)
        throw Error(fmt::format(
            "a count of hits is written as N, >N, >=N, ==N, <N, <=N or %N, not \"{}\"", text));

    const std::int64_t least = sign == ">" ? 0 : sign == "<" ? 2 : 1;
    const std::int64_t count = evaluate(operand, machine, &symbols);
    if (count < least || count > most_hits)
        throw Error(
            fmt::format("a count of hits is from {} to {}, not {}", least, most_hits, count));
    const u64 limit = sign == ">" ? count + 1 : sign == "<" ? count - 1 : count;
    point.first_hit = from || exactly ? limit : 1;
    point.last_hit = up_to || exactly ? std::optional(limit) : std::nullopt;
    point.hit_interval = sign == "%" ? limit : 1;
}

std::string hit_condition_text(const Breakpoint& point) {
    if (point.hit_interval > 1)
        return fmt::format("%{}", point.hit_interval);
    if (point.last_hit)
        return fmt::format("{}{}",
                           point.last_hit == point.first_hit ? "==" : "<=", *point.last_hit);
    return point.first_hit > 1 ? std::to_string(point.first_hit) : "";
}

} // namespace acolyte::debug
