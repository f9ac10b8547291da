// The commands that set, list and remove breakpoints.
#include "acolyte/core/text.hpp"
#include "acolyte/debug/expression.hpp"
#include "debug/dos/disk_controller.hpp"
#include "debug/engine/hit_condition.hpp"
#include "script/commands.hpp"

#include <fmt/core.h>
#include <ostream>

namespace acolyte::debug {
namespace {

/// Takes the name or number of a command code and returns its number, or nothing for "any".
std::optional<u16> take_command_code(Arguments& arguments) {
    if (arguments.take_keyword("any"))
        return std::nullopt;
    if (const auto code = find_command_code(arguments.peek_word())) {
        arguments.word();
        return code->number;
    }
    return with_error_context("not a command code's name",
                              [&] { return arguments.number("a code", 0x1B, 0xFE); });
}

/// Takes the name of a disk controller's command and returns its kind, or nothing for "any".
std::optional<u16> take_controller_command(Arguments& arguments) {
    const std::string name = lower_case(arguments.word());
    if (name == "any")
        return std::nullopt;
    return controller_command_kind(name);
}

/// Takes the `hits` and `if` clauses, which may follow any kind of breakpoint, and adds the
/// breakpoint. `request` is what the user wrote; the part before those clauses becomes its text.
void add_breakpoint(Context& context, Arguments& arguments, Breakpoint point,
                    std::string_view request) {
    point.text = trim(request.substr(0, request.size() - arguments.peek_rest().size()));
    if (arguments.take_keyword("hits"))
        set_hit_condition(point, arguments.word(), context.session.machine(),
                          context.debugger.symbols());
    if (arguments.take_keyword("if")) {
        point.condition = arguments.rest();
        check_expression(point.condition, context.session.machine(), &context.debugger.symbols());
    }
    arguments.finish();
    context.debugger.attach();
    context.debugger.breakpoints().add(std::move(point));
}

void break_command(Context& context, Arguments& arguments) {
    using Kind = Breakpoint::Kind;
    const std::string_view request = arguments.peek_rest();
    Breakpoint point;
    if (arguments.take_keyword("code")) {
        point.kind = Kind::command_code;
        point.value = take_command_code(arguments);
    } else if (arguments.take_keyword("error")) {
        point.kind = Kind::dos_error;
        if (!arguments.take_keyword("any"))
            point.value = arguments.number("an error", 0, 0xFF);
    } else if (arguments.take_keyword("command")) {
        point.kind = Kind::controller_command;
        point.value = take_controller_command(arguments);
    } else if (arguments.take_keyword("sector")) {
        const u8 track = arguments.number("a track", 0, 0xFF);
        const u8 sector = arguments.number("a sector", 0, 0xFF);
        point.kind = Kind::sector;
        point.value = word(track, sector);
    } else if (arguments.take_keyword("page-in")) {
        point.kind = Kind::page_in;
    } else if (arguments.take_keyword("page-out")) {
        point.kind = Kind::page_out;
    } else {
        point.locations = arguments.locations();
    }
    add_breakpoint(context, arguments, std::move(point), request);
}

void watch_command(Context& context, Arguments& arguments) {
    using Kind = Breakpoint::Kind;
    const std::string request = "watch " + std::string(arguments.peek_rest());
    Breakpoint point;
    point.kind = arguments.take_keyword("in")       ? Kind::port_in
                 : arguments.take_keyword("out")    ? Kind::port_out
                 : arguments.take_keyword("read")   ? Kind::read
                 : arguments.take_keyword("access") ? Kind::read_or_write
                                                    : Kind::write;
    // "write" is the default, so the word may be there or not.
    if (point.kind == Kind::write)
        arguments.take_keyword("write");
    if (point.kind == Kind::port_in || point.kind == Kind::port_out) {
        if (!arguments.take_keyword("any"))
            point.value = arguments.number("a port", 0, 0xFFFF);
    } else {
        point.locations = arguments.locations();
        if (const std::string next = lower_case(arguments.peek_word());
            !next.empty() && next != "if" && next != "hits")
            point.length = arguments.number("a length", 1, 0x10000);
    }
    add_breakpoint(context, arguments, std::move(point), request);
}

void delete_command(Context& context, Arguments& arguments) {
    if (arguments.empty())
        return context.debugger.breakpoints().clear();
    const u64 id = arguments.number("a breakpoint", 1, 0x7FFFFFFF);
    arguments.finish();
    context.debugger.breakpoints().remove(static_cast<int>(id));
}

void breaks_command(Context& context, Arguments& arguments) {
    arguments.finish();
    for (const Breakpoint& point : context.debugger.breakpoints().all())
        context.output << fmt::format(
            "{} {} (hit {} times){}\n", point.id, printable(point.describe()), point.hits,
            point.condition_error.empty()
                ? ""
                : "; its condition had an error: " + printable(point.condition_error));
}

} // namespace

std::span<const Command> breakpoint_commands() {
    static constexpr std::array commands{
        Command{
            "break",
            "ADDR|code NAME|error N|command NAME|sector T S|page-in|page-out [hits N] [if EXPR]",
            "Stop there; NAME and N may be `any`", break_command, /*needs_debugger=*/true},
        Command{"watch", "[read|write|access] ADDR [LEN]|in PORT|out PORT [hits N] [if EXPR]",
                "Stop after such an access", watch_command, /*needs_debugger=*/true},
        Command{"delete", "[N]", "Remove one breakpoint, or all", delete_command},
        Command{"breaks", "", "List the breakpoints", breaks_command},
    };
    return commands;
}

} // namespace acolyte::debug
