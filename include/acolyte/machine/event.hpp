// Everything that can reach a machine from outside. The same events at the same T-states always
// give the same run.
#pragma once

#include "acolyte/floppy/disk.hpp"
#include "acolyte/spectrum/keyboard.hpp"
#include "acolyte/z80/registers.hpp"

#include <variant>

namespace acolyte::machine {

/// From now on exactly these keys are down.
struct SetKeys {
    spectrum::KeySet down;
};

/// The interface's snapshot button: an NMI.
struct PressButton {};

struct Reset {};

/// Changes the disk in drive 0 or 1, or leaves the drive empty.
struct SetDisk {
    std::size_t drive;
    std::optional<floppy::Disk> disk;
};

/// Writes where the Z80 would. ROM stays as it is, and addresses wrap round.
struct Poke {
    u16 address;
    Bytes bytes;
};

struct SetRegisters {
    z80::Registers registers;
};

using Event = std::variant<SetKeys, PressButton, Reset, SetDisk, Poke, SetRegisters>;

struct TimedEvent {
    TStates at;
    Event event;
};

} // namespace acolyte::machine
