// SNA, Z80 and SZX snapshots and RZX recordings, through libspectrum.
#pragma once

#include "acolyte/machine/machine.hpp"
#include "acolyte/media/file_kind.hpp"

namespace acolyte::media {

/// A snapshot, and what its file says of the machine around it.
struct SnapshotFile {
    machine::Snapshot snapshot;
    bool late_timing = false;
    bool issue2_keyboard = false;
    bool kempston = false;
};

/// Damage, or a machine that Acolyte does not have, is an Error.
SnapshotFile decode_snapshot(ByteView bytes, Format format);

/// Z80 and SZX keep a +D; no format keeps a DISCiPLE. If the format cannot hold the machine as it
/// is, paged into a board for instance, the snapshot is of the first moment at which it can. If
/// none comes within a frame, that is an Error.
Bytes encode_snapshot(const machine::Machine& machine, Format format);

/// A snapshot and the input that follows it.
struct RzxPart {
    SnapshotFile start;
    std::shared_ptr<const machine::InputRecording> input;
};

std::vector<RzxPart> decode_rzx(ByteView bytes);

} // namespace acolyte::media
