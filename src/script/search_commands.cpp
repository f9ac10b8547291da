// The commands that search memory, and that search the history for who wrote it.
#include "acolyte/core/text.hpp"
#include "debug/engine/banked_memory.hpp"
#include "debug/engine/memory_search.hpp"
#include "debug/engine/program_memory.hpp"
#include "debug/engine/write_search.hpp"
#include "script/commands.hpp"
#include "script/memory_arguments.hpp"

#include <fmt/core.h>
#include <ostream>

namespace acolyte::debug {
namespace {

/// Takes the name of a bank, if that is next, and returns the bank's start.
std::optional<Location> take_bank(Arguments& arguments, Debugger& debugger) {
    const std::string name = lower_case(arguments.peek_word());
    const bool numbered = name.size() == 4 &&
                          (name.starts_with("ram") || name.starts_with("rom")) && name[3] >= '0' &&
                          name[3] <= '9';
    if (!numbered && name != "shadow")
        return std::nullopt;
    const std::string start = arguments.word() + ":0";
    Arguments address(start, {}, debugger);
    return usual_address_of(take_memory_location(address, debugger), debugger.session().machine());
}

BytePattern take_pattern(Arguments& arguments) {
    BytePattern pattern;
    do {
        if (arguments.peek_rest().starts_with('"'))
            for (const std::optional<u8> code : pattern_of_text(arguments.word()))
                pattern.push_back(code);
        else if (arguments.take_keyword("?"))
            pattern.emplace_back();
        else
            pattern.emplace_back(arguments.number("a byte", 0, 0xFF));
    } while (!arguments.empty());
    if (pattern.empty())
        throw Error("the text to find is empty");
    return pattern;
}

void find_command(Context& context, Arguments& arguments) {
    const machine::Machine& machine = context.session.machine();
    const bool everywhere = arguments.take_keyword("all");
    const std::optional<Location> bank =
        everywhere ? std::nullopt : take_bank(arguments, context.debugger);
    const BytePattern pattern = take_pattern(arguments);
    const std::vector<Location> found =
        everywhere ? find_in_all_banks(pattern, machine)
        : bank     ? find_in_memory(pattern, *bank, machine)
                   : find_in_memory(pattern, {0}, with_program_memory(machine).value_or(machine));
    for (const Location& match : found)
        context.output << match.text() << '\n';
    if (found.empty())
        context.notify("not found");
}

WriteSearch start_write_search(Context& context, Arguments& arguments) {
    const Location location = take_memory_location(arguments, context.debugger);
    arguments.finish();
    warn_of_editor_workspace(context, location, 1);
    return {context.debugger, in_program_memory(location, context.session.machine())};
}

Task who_wrote_command(Context& context, Arguments& arguments) {
    WriteSearch search = start_write_search(context, arguments);
    while (!search.advance())
        co_yield Slice::work;
    for (const Finding& finding : search.findings())
        context.output << finding.text << '\n';
}

Task back_to_write_command(Context& context, Arguments& arguments) {
    WriteSearch search = start_write_search(context, arguments);
    while (!search.advance() && search.findings().empty())
        co_yield Slice::work;
    const Finding& write = search.findings().front();
    if (!write.time)
        throw CheckFailed(write.text);
    context.debugger.go_to(*write.time);
    context.notify(write.text);
}

Task back_to_sector_command(Context& context, Arguments& arguments) {
    WriteSearch search = start_write_search(context, arguments);
    while (!search.advance())
        co_yield Slice::work;
    const Finding& origin = search.findings().back();
    if (origin.kind != Finding::Kind::sector)
        throw CheckFailed("the value does not lead back to a sector: " + origin.text);
    context.debugger.go_to(origin.time.value());
    context.notify(origin.text);
}

} // namespace

std::span<const Command> search_commands() {
    static constexpr std::array commands{
        Command{"find", "[BANK|all] BYTE|?|\"TEXT\"...", "List where those are in memory",
                find_command},
        Command{"who-wrote", "[BANK:]ADDR", "Say what wrote a byte, and where it came from",
                who_wrote_command, /*needs_debugger=*/true},
        Command{"back-to-write", "[BANK:]ADDR", "Go back to the last write to a byte",
                back_to_write_command, /*needs_debugger=*/true},
        Command{"back-to-sector", "[BANK:]ADDR", "Go back to the read of a byte's sector",
                back_to_sector_command, /*needs_debugger=*/true},
    };
    return commands;
}

} // namespace acolyte::debug
