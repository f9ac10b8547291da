// The commands that show what the code is and what it has done: disassembly, symbols and traces.
#include "acolyte/core/text.hpp"
#include "acolyte/debug/listing.hpp"
#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "script/commands.hpp"
#include "script/memory_arguments.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <ostream>

namespace acolyte::debug {
namespace {

void calls_command(Context& context, Arguments& arguments) {
    arguments.finish();
    const Tracer& tracer = context.debugger.tracer();
    if (tracer.dropped() > 0)
        context.notify(fmt::format("the first {} calls are no longer held", tracer.dropped()));
    // While the machine is in the past, the tracer also holds calls that are still to come.
    for (const Call& call : tracer.calls())
        if (call.start <= context.session.machine().now())
            context.output << call.json() << '\n';
}

void disassemble_command(Context& context, Arguments& arguments) {
    const machine::Machine& present = context.session.machine();
    Location start{present.registers().pc};
    if (!arguments.empty())
        start = in_program_memory(take_memory_location(arguments, context.debugger), present);
    if (!start.is_at(start.address, present))
        start = usual_address_of(start, present);
    const machine::Machine machine = with_bank_paged_in(start, present);
    u16 address = start.address;
    constexpr u64 default_count = 10;
    const u64 count = std::min<u64>(arguments.last_count(default_count), 0x10000);
    for (u64 i = 0; i < count; ++i) {
        const ListedInstruction line =
            list_instruction(address, machine, context.debugger.symbols());
        context.output << fmt::format("{:04X}  {:16}{}{}{}\n", address,
                                      line.label.empty() ? "" : line.label + ": ", line.text,
                                      line.comment.empty() ? "" : " ; ", line.comment);
        address = line.next();
    }
}

void trace_command(Context& context, Arguments& arguments) {
    if (lower_case(arguments.peek_rest()) == "off")
        return context.debugger.instruction_trace.reset();
    const std::string path = arguments.word();
    InstructionTrace::Range range;
    if (!arguments.empty()) {
        range.first = arguments.locations().back();
        range.last = arguments.number("the last address", range.first.address, 0xFFFF);
    }
    arguments.finish();
    context.debugger.instruction_trace.reset();
    context.debugger.instruction_trace.emplace(path, range, context.session.files());
}

void symbols_command(Context& context, Arguments& arguments) {
    context.debugger.symbols().load(arguments.last_word());
}

} // namespace

std::span<const Command> analysis_commands() {
    static constexpr std::array commands{
        Command{"calls", "", "Print the command codes so far as JSON", calls_command,
                /*needs_debugger=*/true},
        Command{"disassemble", "[[BANK:]ADDR [N]]", "List N instructions", disassemble_command},
        Command{"trace", "FILE [FIRST LAST]|off", "Write each instruction to a file",
                trace_command},
        Command{"symbols", "FILE", "Load an assembler's symbols or SLD", symbols_command},
    };
    return commands;
}

} // namespace acolyte::debug
