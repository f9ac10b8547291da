#include "arguments.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/debug/expression.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {

Arguments::Arguments(std::string_view text, std::string usage, const machine::Machine& machine)
    : text_(trim(text)), usage_(std::move(usage)), machine_(machine) {}

std::string_view Arguments::rest() {
    return std::exchange(text_, {});
}

std::string Arguments::word() {
    if (empty())
        refuse();
    std::string result;
    if (!text_.starts_with('"')) {
        result = text_.substr(0, text_.find_first_of(" \t"));
        text_.remove_prefix(result.size());
    }
    for (bool first = true; text_.starts_with('"'); first = false) {
        const std::size_t end = text_.find('"', 1);
        if (end == std::string_view::npos)
            throw Error("a closing quote is missing");
        result += first ? text_.substr(1, end - 1) : text_.substr(0, end);
        text_.remove_prefix(end + 1);
    }
    text_ = trim(text_);
    return result;
}

std::string Arguments::last_word() {
    if (!empty() && !text_.starts_with('"'))
        return std::string(rest());
    std::string result = word();
    finish();
    return result;
}

bool Arguments::on_or_off() {
    const std::string setting = lower_case(last_word());
    if (setting != "on" && setting != "off")
        refuse();
    return setting == "on";
}

u64 Arguments::number(std::string_view what, u64 least, u64 most) {
    const std::int64_t value = evaluate(word(), machine_);
    if (std::cmp_less(value, least) || std::cmp_greater(value, most))
        throw Error(fmt::format("{} is from {} to {}, not {}", what, least, most, value));
    return value;
}

void Arguments::finish() const {
    if (!empty())
        refuse();
}

void Arguments::refuse() const {
    throw Error("usage: " + usage_);
}

} // namespace acolyte::debug
