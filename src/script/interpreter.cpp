// Finds the command that a line names, and runs it. commands.hpp says how to add a command.
#include "acolyte/debug/interpreter.hpp"

#include "acolyte/core/text.hpp"
#include "script/command_run.hpp"
#include "script/commands.hpp"
#include "script/run_frames.hpp"

#include <fmt/core.h>
#include <ostream>

namespace acolyte::debug {
namespace {

std::string usage_of(const Command& command) {
    return std::string(trim(fmt::format("{} {}", command.name, command.arguments)));
}

std::vector<Command> all_commands();

void help_command(Context& context, Arguments& arguments) {
    arguments.finish();
    constexpr std::size_t summary_column = 30;
    for (const Command& command : all_commands()) {
        const std::string usage = usage_of(command);
        const std::string gap = usage.size() < summary_column
                                    ? std::string(summary_column - usage.size(), ' ')
                                    : "\n" + std::string(summary_column, ' ');
        context.output << usage << gap << command.summary << '\n';
    }
}

/// Returns every command, in the order in which `help` lists them.
std::vector<Command> all_commands() {
    std::vector<Command> commands;
    for (const auto group :
         {running_commands(), inspection_commands(), editing_commands(), peripheral_commands(),
          stepping_commands(), analysis_commands(), search_commands(), breakpoint_commands()})
        commands.insert(commands.end(), group.begin(), group.end());
    commands.push_back({"help", "", "List the commands", help_command});
    return commands;
}

/// Removes the command's name from the start of `line`, and returns that command. Returns nothing
/// for a blank line or a comment, and throws an Error for an unknown name.
std::optional<Command> take_command(std::string_view& line) {
    line = trim(line);
    if (line.empty() || line.starts_with('#') || line.starts_with(';'))
        return std::nullopt;
    const std::string name = lower_case(line.substr(0, line.find_first_of(" \t")));
    line.remove_prefix(name.size());
    for (const Command& command : all_commands())
        if (command.name == name)
            return command;
    constexpr std::size_t characters_shown = 40;
    throw Error(
        fmt::format("unknown command \"{}\"; `help` lists them", name.substr(0, characters_shown)));
}

/// The line is taken by value, because the arguments refer to it until the command is over.
Task run_line(Context& context, std::string line) { // NOLINT(performance-unnecessary-value-param)
    std::string_view text = line;
    const auto command = take_command(text);
    if (!command)
        co_return;
    Arguments arguments(text, usage_of(*command), context.debugger);
    if (const auto* instant = std::get_if<Command::Instant>(&command->run))
        (*instant)(context, arguments);
    else
        co_await std::get<Command::Sliced>(command->run)(context, arguments);
}

} // namespace

CommandRun::CommandRun(Context& context, std::string line)
    : context_(context), task_(run_line(context, std::move(line))) {}

bool CommandRun::advance() {
    try {
        return task_.advance();
    } catch (const Stopped& stopped) {
        stop_ = stopped.stop;
        if (!stopped.stop.reason.empty())
            context_.notify(context_.debugger.describe(stopped.stop));
        return true;
    }
}

std::optional<Stop> execute(Context& context, std::string_view line) {
    CommandRun run(context, std::string(line));
    while (!run.advance()) {
    }
    return run.stop();
}

bool is_command(std::string_view line) {
    try {
        return take_command(line).has_value();
    } catch (const Error&) {
        return false;
    }
}

bool runs_in_slices(std::string_view line) {
    const auto command = take_command(line);
    return command && std::holds_alternative<Command::Sliced>(command->run);
}

bool needs_debugger(std::string_view line) {
    const auto command = take_command(line);
    return command && command->needs_debugger;
}

} // namespace acolyte::debug
