// Everything that can reach a machine from outside. The same events at the same T-states always
// give the same run.
#pragma once

#include "acolyte/machine/playback.hpp"
#include "acolyte/machine/snapshot.hpp"
#include "acolyte/spectrum/joystick.hpp"
#include "acolyte/spectrum/tape.hpp"

#include <variant>

namespace acolyte::machine {

/// From now on exactly these keys are down.
struct SetKeys {
    spectrum::KeySet down;
};

/// From now on exactly these switches of joystick 0 or 1 are closed.
struct SetJoystick {
    std::size_t number;
    u8 switches;
};

/// What can be changed while the machine is on.
struct Settings {
    /// On an issue 2 board MIC as well as EAR reads back as the tape input.
    bool issue2_keyboard = false;
    spectrum::JoystickInterface joystick = spectrum::JoystickInterface::sinclair;
    /// The DISCiPLE's inhibit button, which latches.
    bool inhibit = false;

    bool operator==(const Settings&) const = default;
};

/// The interface's snapshot button: an NMI.
struct PressButton {};

struct Reset {};

/// Changes the disk in drive 0 or 1, or leaves the drive empty.
struct SetDisk {
    std::size_t drive;
    std::optional<floppy::Disk> disk;
};

/// Null empties the deck.
struct SetTape {
    std::shared_ptr<const spectrum::Tape> tape;
};

struct PlayTape {
    bool playing;
};

struct WindTape {
    u32 pulse;
};

/// Writes where the Z80 would. ROM stays as it is, and addresses wrap round.
struct Poke {
    u16 address;
    Bytes bytes;
};

struct SetRegisters {
    z80::Registers registers;
};

/// The clock moves on to the snapshot's place in the frame. A 48K's snapshot suits every model; a
/// machine that lacks the memory for another's is an Error.
struct Restore {
    Snapshot snapshot;
};

struct StartPlayback {
    std::shared_ptr<const InputRecording> recording;
};

using Event = std::variant<SetKeys, SetJoystick, Settings, PressButton, Reset, SetDisk, SetTape,
                           PlayTape, WindTape, Poke, SetRegisters, Restore, StartPlayback>;

struct TimedEvent {
    TStates at;
    Event event;
};

} // namespace acolyte::machine
