#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "arguments.hpp"

namespace acolyte::debug {

struct Command {
    std::string_view name;
    std::string_view arguments;
    std::string_view summary;
    void (*run)(Context&, Arguments&);
};

/// Those that run the machine.
std::span<const Command> running_commands();
/// Those for the tape deck, the joysticks and the inhibit button.
std::span<const Command> peripheral_commands();
/// Those that look at it.
std::span<const Command> looking_commands();
/// Those that change it without running it.
std::span<const Command> changing_commands();

} // namespace acolyte::debug
