#include "acolyte/replay/witness.hpp"

#include <utility>

namespace acolyte::replay {
namespace {

using floppy::Wd1772;
using machine::Machine;

std::optional<Command> next_code(const Machine& machine) {
    const auto number = machine.about_to_call_code();
    if (!number)
        return std::nullopt;
    return Command{Command::Kind::code, *number, machine.registers().pc};
}

Command as_given_to(const Wd1772& controller, u8 number) {
    const Wd1772::Lines& lines = controller.lines();
    return {Command::Kind::controller,
            number,
            0,
            static_cast<u8>(lines.drive ? *lines.drive + 1 : 0),
            lines.side,
            controller.peek(Wd1772::Register::track),
            controller.peek(Wd1772::Register::sector)};
}

} // namespace

Witness::Witness(const Machine& machine, TStates start)
    : hasher_(start), frame_(machine.frame()), code_(next_code(machine)) {}

machine::Hooks* Witness::watch(const Machine& machine, machine::Hooks* others) {
    machine_ = &machine;
    others_ = others;
    return this;
}

const machine::AddressSet* Witness::addresses() const {
    static constexpr machine::AddressSet none{};
    return others_ != nullptr ? others_->addresses() : &none;
}

bool Witness::on_access(const machine::Access& access) {
    const bool is_command = access.kind == machine::Access::Kind::out && machine_->board() &&
                            machine_->board()->is_command_port(access.address);
    if (is_command)
        controller_command_ = access.value;
    return (others_ != nullptr && others_->on_access(access)) || is_command;
}

bool Witness::stop_after_step(const Machine& machine) {
    code_.reset();
    after_event(machine);
    return others_ != nullptr && others_->stop_after_step(machine);
}

void Witness::after_event(const Machine& machine) {
    if (const auto number = std::exchange(controller_command_, std::nullopt))
        seen.push_back({machine.now(), as_given_to(machine.board().value().controller(), *number)});
    if (std::exchange(frame_, machine.frame()) != machine.frame())
        seen.push_back({machine.now(), Checkpoint{frame_ - 1, hasher_.hashes(machine)}});
    if (const auto code = next_code(machine); std::exchange(code_, code) != code && code)
        seen.push_back({machine.now(), *code});
}

} // namespace acolyte::replay
