// What a recording names by hash, as the bytes that are hashed and that it may carry.
// Damage is an Error.
#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::replay {

/// Null for an unformatted one.
Bytes pack_track(const floppy::Track* track);
Bytes pack(const floppy::Disk& disk);
floppy::Disk unpack_disk(ByteView bytes);

Bytes pack(const spectrum::Tape& tape);
spectrum::Tape unpack_tape(ByteView bytes);

Bytes pack(machine::InputRecording recording);
machine::InputRecording unpack_input(ByteView bytes);

// These leave the ROMs out.
Bytes pack(machine::Snapshot snapshot);
machine::Snapshot unpack_snapshot(ByteView bytes);
Bytes pack(machine::Machine machine);
machine::Machine unpack_machine(ByteView bytes, const machine::Config& config);

} // namespace acolyte::replay
