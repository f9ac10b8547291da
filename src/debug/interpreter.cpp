#include "acolyte/debug/interpreter.hpp"

#include "acolyte/core/text.hpp"
#include "commands.hpp"

#include <fmt/core.h>
#include <ostream>

namespace acolyte::debug {
namespace {

std::string usage_of(const Command& command) {
    return std::string(trim(fmt::format("{} {}", command.name, command.arguments)));
}

std::vector<Command> all_commands();

void help(Context& context, Arguments& arguments) {
    arguments.finish();
    for (const Command& command : all_commands())
        context.output << fmt::format("{:28}  {}\n", usage_of(command), command.summary);
}

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    for (const auto group :
         {running_commands(), looking_commands(), changing_commands(), peripheral_commands()})
        commands.insert(commands.end(), group.begin(), group.end());
    commands.push_back({"help", "", "List the commands", help});
    return commands;
}

/// Takes the command's name off `line`.
std::optional<Command> take_command(std::string_view& line) {
    line = trim(line);
    if (line.empty() || line.starts_with('#') || line.starts_with(';'))
        return std::nullopt;
    const std::string name = lower_case(line.substr(0, line.find_first_of(" \t")));
    line.remove_prefix(name.size());
    for (const Command& command : all_commands())
        if (command.name == name)
            return command;
    constexpr std::size_t shown = 40;
    throw Error(fmt::format("unknown command \"{}\"; `help` lists them", name.substr(0, shown)));
}

} // namespace

void execute(Context& context, std::string_view line) {
    if (const auto command = take_command(line)) {
        Arguments arguments(line, usage_of(*command), context.session.machine());
        command->run(context, arguments);
    }
}

void check_command_name(std::string_view line) {
    take_command(line);
}

} // namespace acolyte::debug
