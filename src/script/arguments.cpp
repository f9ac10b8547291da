#include "script/arguments.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/debug/expression.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {

Arguments::Arguments(std::string_view text, std::string usage, Debugger& debugger)
    : text_(trim(text)), usage_(std::move(usage)), debugger_(debugger) {}

std::string_view Arguments::rest() {
    return std::exchange(text_, {});
}

std::string Arguments::word() {
    if (empty())
        fail_with_usage();
    std::string result;
    if (!text_.starts_with('"')) {
        result = peek_word();
        text_.remove_prefix(result.size());
    }
    // Each pass takes one quoted piece. Where two pieces touch, one of the two quotes is kept.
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
        fail_with_usage();
    return setting == "on";
}

u64 Arguments::number(std::string_view what, u64 least, u64 most) {
    const std::int64_t value =
        evaluate(word(), debugger_.session().machine(), &debugger_.symbols());
    if (std::cmp_less(value, least) || std::cmp_greater(value, most))
        throw Error(fmt::format("{} is from {} to {}, not {}", what, least, most, value));
    return value;
}

u64 Arguments::last_count(u64 otherwise) {
    const u64 count = empty() ? otherwise : number("a count", 0, 0xFFFFFFFF);
    finish();
    return count;
}

bool Arguments::take_keyword(std::string_view keyword) {
    if (lower_case(peek_word()) != keyword)
        return false;
    word();
    return true;
}

std::vector<Location> Arguments::locations() {
    std::vector<Location> found;
    // A register takes precedence over a symbol of the same name, as it does in an expression.
    if (!z80::find_register(peek_word()))
        for (const Symbol& symbol : debugger_.symbols().find(peek_word()))
            found.push_back(symbol.location);
    if (!found.empty()) {
        word();
        return found;
    }
    const std::size_t colon = peek_word().find(':');
    if (colon == std::string_view::npos)
        return {address_near_symbol()};

    Location location = bank_named(lower_case(text_.substr(0, colon)));
    text_.remove_prefix(colon + 1);
    location.address = location.space == Location::Space::ram
                           ? address()
                           : number("an address there", 0, spectrum::bank_size - 1);
    return {location};
}

Location Arguments::address_near_symbol() {
    const std::string_view name = peek_word().substr(0, peek_word().find_first_of("+-"));
    const std::vector<Symbol> symbols =
        z80::find_register(name) ? std::vector<Symbol>() : debugger_.symbols().find(name);
    Location location{address()};
    if (!symbols.empty()) {
        const Location& base = symbols.back().location;
        if (base.space == Location::Space::ram &&
            base.address / spectrum::bank_size == location.address / spectrum::bank_size)
            location = {location.address, base.space, base.bank};
    }
    return location;
}

Location Arguments::bank_named(const std::string& name) const {
    const int digit = name.size() == 4 ? name[3] - '0' : -1;
    const int roms = debugger_.session().machine().model().rom_count;
    if (name.starts_with("rom") && digit >= 0 && digit < roms)
        return {0, Location::Space::rom, static_cast<u8>(digit)};
    if (name.starts_with("ram") && digit >= 0 && digit < static_cast<int>(spectrum::bank_count))
        return {0, Location::Space::ram, static_cast<u8>(digit)};
    if (name == "shadow")
        return {0, Location::Space::shadow};
    throw Error(
        fmt::format("no bank is called \"{}\"; there are rom0 to rom{}, ram0 to ram7 and shadow",
                    name, roms - 1));
}

void Arguments::finish() const {
    if (!empty())
        throw Error(fmt::format("unexpected \"{}\"; usage: {}", peek_word(), usage_));
}

void Arguments::fail_with_usage() const {
    throw Error("usage: " + usage_);
}

} // namespace acolyte::debug
