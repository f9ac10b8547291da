// The commands that change the machine's memory, registers or disks without running it.
#include "debug/engine/banked_memory.hpp"
#include "debug/engine/program_memory.hpp"
#include "script/commands.hpp"
#include "script/memory_arguments.hpp"

#include <fmt/core.h>

namespace acolyte::debug {
namespace {

/// Takes the number of a drive, which users count from 1, and returns its index from 0.
std::size_t take_drive(Arguments& arguments) {
    return arguments.number("a drive", 1, floppy::DriveCable::drive_count) - 1;
}

/// If `to_basic` is true, a plain address is in BASIC's memory and not in the 128 editor's.
void write_memory(Context& context, const Location& start, Bytes bytes, bool to_basic) {
    if (!to_basic || start.space != Location::Space::any)
        return context.session.apply(poke_at(start, std::move(bytes), context.session.machine()));
    for (const machine::Poke& poke : pokes_to_basic_memory(start.address, bytes))
        context.session.apply(poke);
}

void poke_command(Context& context, Arguments& arguments) {
    const Location start = take_memory_location(arguments, context.debugger);
    Bytes bytes;
    do
        bytes.push_back(arguments.number("a byte", 0, 0xFF));
    while (!arguments.empty());
    warn_of_editor_workspace(context, start, bytes.size());
    write_memory(context, start, std::move(bytes),
                 editor_128_state(context.session.machine()) == Editor128::waiting);
}

void load_bin_command(Context& context, Arguments& arguments) {
    const std::string path = arguments.word();
    const Location start = take_memory_location(arguments, context.debugger);
    arguments.finish();
    // A file is never meant for the editor's workspace, so it makes no difference if that is busy.
    write_memory(context, start,
                 with_error_context(path, [&] { return media::read_file(path, room_at(start)); }),
                 editor_128_state(context.session.machine()) != Editor128::absent);
}

void set_command(Context& context, Arguments& arguments) {
    const std::string name = arguments.word();
    const auto reg = z80::find_register(name);
    if (!reg)
        throw Error(fmt::format("no register is called \"{}\"", name));
    z80::Registers registers = context.session.machine().registers();
    reg->set(registers, arguments.number(reg->name, 0, reg->most));
    arguments.finish();
    context.session.apply(machine::SetRegisters{registers});
}

void reset_command(Context& context, Arguments& arguments) {
    arguments.finish();
    context.session.reset();
}

void insert_command(Context& context, Arguments& arguments) {
    const std::size_t drive = take_drive(arguments);
    context.session.insert(drive, arguments.last_word());
}

void eject_command(Context& context, Arguments& arguments) {
    const std::size_t drive = take_drive(arguments);
    arguments.finish();
    context.session.eject(drive);
}

void load_state_command(Context& context, Arguments& arguments) {
    context.session.load_state(arguments.last_word());
}

} // namespace

std::span<const Command> editing_commands() {
    static constexpr std::array commands{
        Command{"poke", "[BANK:]ADDR BYTE...", "Write to memory", poke_command},
        Command{"load-bin", "FILE [BANK:]ADDR", "Copy a file into memory", load_bin_command},
        Command{"set", "REG VALUE", "Set a register", set_command},
        Command{"reset", "", "Press reset", reset_command},
        Command{"insert", "DRIVE FILE", "Put a disk in drive 1 or 2", insert_command},
        Command{"eject", "DRIVE", "Take a disk out", eject_command},
        Command{"load-state", "FILE", "Carry on from a state, a snapshot or an RZX",
                load_state_command},
    };
    return commands;
}

} // namespace acolyte::debug
