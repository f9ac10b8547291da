// The commands that print, check or save the machine's state, and leave it unchanged.
#include "acolyte/debug/expression.hpp"
#include "acolyte/debug/verification.hpp"
#include "acolyte/media/png.hpp"
#include "acolyte/session/screen_text.hpp"
#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "script/commands.hpp"
#include "script/memory_arguments.hpp"

#include <fmt/core.h>
#include <ostream>

namespace acolyte::debug {
namespace {

void screen_command(Context& context, Arguments& arguments) {
    arguments.finish();
    for (const std::string& row : session::screen_text(context.session.machine()))
        context.output << row << '\n';
}

void screenshot_command(Context& context, Arguments& arguments) {
    context.session.write_output(arguments.last_word(),
                                 media::encode_png(context.session.machine().video().picture()));
}

void echo_command(Context& context, Arguments& arguments) {
    context.output << arguments.rest() << '\n';
}

/// Evaluates an expression in which memory is what `peek` prints.
std::int64_t evaluate_for_program(Context& context, std::string_view expression) {
    const std::optional<machine::Machine> copy = with_program_memory(context.session.machine());
    return evaluate(expression, copy ? *copy : context.session.machine(),
                    &context.debugger.symbols());
}

void expect_command(Context& context, Arguments& arguments) {
    if (arguments.empty())
        arguments.fail_with_usage();
    const std::string_view expression = arguments.rest();
    if (evaluate_for_program(context, expression) == 0)
        throw CheckFailed(fmt::format("expected {}", expression));
    if (context.session.recording() == nullptr)
        return;
    // The expectation is recorded only if it also holds as a replay will evaluate it, which is with
    // the built-in symbols alone and with memory as it is paged.
    try {
        const replay::Assertion assertion{replay::Assertion::Kind::expression,
                                          std::string(expression)};
        if (holds(assertion, context.session.machine()))
            context.session.record_assertion(assertion);
        else
            context.notify("not recorded, because a replay would read other symbols or memory");
    } catch (const Error&) {
        context.notify("not recorded, because a replay has no symbol files");
    }
}

void print_command(Context& context, Arguments& arguments) {
    const std::int64_t value = evaluate_for_program(context, arguments.rest());
    context.output << fmt::format("{} ${:X}\n", value, static_cast<u64>(value));
}

void peek_command(Context& context, Arguments& arguments) {
    const machine::Machine& machine = context.session.machine();
    const Location start = take_memory_location(arguments, context.debugger);
    // Plain addresses wrap round, but a bank ends.
    const u64 most = start.space == Location::Space::any ? 0x10000 : room_at(start);
    const u64 length = arguments.empty() ? 1 : arguments.number("a length", 0, most);
    arguments.finish();
    warn_of_editor_workspace(context, start, length);
    for (u64 i = 0; i < length; ++i)
        context.output << fmt::format(
            "{}{:02X}", i == 0 ? "" : " ",
            peek_at(in_program_memory(offset_by(start, i), machine), machine));
    context.output << '\n';
}

void regs_command(Context& context, Arguments& arguments) {
    arguments.finish();
    const machine::Machine& machine = context.session.machine();
    std::string json = "{";
    for (const char* name :
         {"pc",  "sp",  "af", "bc", "de", "hl",   "ix",   "iy",     "af'", "bc'",
          "de'", "hl'", "i",  "r",  "im", "iff1", "iff2", "memptr", "t",   "frame"})
        json += fmt::format("\"{}\":{},", name, evaluate(name, machine));
    context.output << fmt::format("{}\"halted\":{},\"shadow\":{}}}\n", json,
                                  machine.registers().mode == z80::Mode::halted, machine.shadow());
}

void hash_command(Context& context, Arguments& arguments) {
    arguments.finish();
    context.output << fmt::format("{:016x}\n", hash_of(context.session.machine()));
}

void save_state_command(Context& context, Arguments& arguments) {
    context.session.save_state(arguments.last_word());
}

} // namespace

std::span<const Command> inspection_commands() {
    static constexpr std::array commands{
        Command{"screen", "", "Print the screen as text", screen_command},
        Command{"screenshot", "FILE.png", "Save the last whole frame", screenshot_command},
        Command{"echo", "TEXT", "Print TEXT", echo_command},
        Command{"expect", "EXPRESSION", "Fail if it is 0", expect_command},
        Command{"print", "EXPRESSION", "Print it in decimal and hex", print_command},
        Command{"peek", "[BANK:]ADDR [LEN]", "Print bytes in hex", peek_command},
        Command{"regs", "", "Print the registers as JSON", regs_command},
        Command{"hash", "", "Print a hash of the whole state", hash_command},
        Command{"save-state", "FILE", "Save the whole state, or a .sna, .z80 or .szx",
                save_state_command},
    };
    return commands;
}

} // namespace acolyte::debug
