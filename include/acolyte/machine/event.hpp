// Everything that can reach a machine from outside. Pass an event to `Machine::apply`.
//
// The same events at the same T-states always give the same run, which is what recordings and
// rewinding rely on.
#pragma once

#include "acolyte/machine/playback.hpp"
#include "acolyte/machine/snapshot.hpp"
#include "acolyte/spectrum/joystick.hpp"
#include "acolyte/spectrum/tape.hpp"

#include <variant>

namespace acolyte::machine {

/// Presses exactly these keys and releases all others.
struct SetKeys {
    spectrum::KeySet down;
};

/// Closes exactly these switches of joystick 0 or 1.
struct SetJoystick {
    std::size_t number;
    u8 switches;
};

/// The settings that can be changed while the machine is on.
struct Settings {
    /// On an issue 2 board, the MIC output as well as EAR reads back as the tape input.
    bool issue2_keyboard = false;
    spectrum::JoystickInterface joystick = spectrum::JoystickInterface::sinclair;
    /// This is true while the DISCiPLE's inhibit button is latched down.
    bool inhibit = false;

    bool operator==(const Settings&) const = default;
};

/// Presses the interface's snapshot button, which raises an NMI.
struct PressButton {};

struct Reset {};

/// Changes the disk in drive 0 or 1, or leaves the drive empty.
struct SetDisk {
    std::size_t drive;
    std::optional<floppy::Disk> disk;
};

/// Puts a tape in the deck. A null tape empties the deck.
struct SetTape {
    std::shared_ptr<const spectrum::Tape> tape;
};

struct PlayTape {
    bool playing;
};

/// Winds the tape to the pulse with this number, and stops it.
struct WindTape {
    u32 pulse;
};

/// Writes bytes to memory. ROM is not changed, and addresses wrap round.
struct Poke {
    enum class Target : u8 {
        paged,  ///< Memory as it is paged at present.
        ram,    ///< The RAM bank with the number `bank`, which then fills every 16K of addresses.
        shadow, ///< Memory as it would be with the disk interface paged in.
    };

    u16 address;
    Bytes bytes;
    Target target = Target::paged;
    u8 bank = 0;
};

struct SetRegisters {
    z80::Registers registers;
};

/// Loads a snapshot, and moves the clock on to the snapshot's place in the frame. A 48K's snapshot
/// suits every model. Applying one that needs memory which the machine lacks throws an Error.
struct Restore {
    Snapshot snapshot;
};

/// Starts to play the input of an RZX file.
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
