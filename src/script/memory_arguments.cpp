#include "script/memory_arguments.hpp"

#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"

namespace acolyte::debug {
namespace {

/// Returns the location of the symbol that starts an argument such as `table` or `table+2`.
std::optional<Location> leading_symbol(std::string_view argument, Debugger& debugger) {
    const std::string_view name = argument.substr(0, argument.find_first_of("+-"));
    if (z80::find_register(name))
        return std::nullopt;
    const std::vector<Symbol> symbols = debugger.symbols().find(name);
    return symbols.empty() ? std::nullopt : std::optional(symbols.front().location);
}

/// Returns true if the location's address alone leads to the same byte.
bool program_sees(const Location& location, const machine::Machine& machine) {
    return pinned(location, machine) ==
           pinned(in_program_memory({location.address}, machine), machine);
}

} // namespace

Location take_memory_location(Arguments& arguments, Debugger& debugger) {
    const machine::Machine& machine = debugger.session().machine();
    const std::optional<Location> symbol = leading_symbol(arguments.peek_word(), debugger);
    if (!symbol) {
        const Location location = arguments.locations().front();
        require_bank(location, machine);
        return location;
    }
    Location location = *symbol;
    location.address = arguments.address();
    // An offset that leaves the symbol's 16K leaves its bank too.
    if (location.space == Location::Space::any ||
        location.address / spectrum::bank_size != symbol->address / spectrum::bank_size)
        return {location.address};
    require_bank(location, machine);
    return program_sees(location, machine) ? Location{location.address} : pinned(location, machine);
}

void warn_of_editor_workspace(Context& context, const Location& start, std::size_t size) {
    constexpr std::size_t workspace_start = 0xC000;
    if (start.space == Location::Space::any && start.address + size > workspace_start &&
        editor_128_state(context.session.machine()) == Editor128::working)
        context.notify(
            "the 128 editor is at work, so its bank 7 is at $C000; BASIC's memory there is ram0");
}

} // namespace acolyte::debug
