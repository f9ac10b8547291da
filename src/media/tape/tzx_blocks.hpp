// Divides a TZX file into its blocks, as revision 1.20 of the format lays them out.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <optional>

namespace acolyte::media {

enum class TzxId : u8 {
    standard_data = 0x10,
    turbo_data,
    tone,
    pulses,
    pure_data,
    direct_recording,
    csw_recording = 0x18,
    generalised_data,
    pause = 0x20,
    group_start,
    group_end,
    jump,
    loop_start,
    loop_end,
    call_sequence,
    return_from_call,
    select,
    stop_if_48k = 0x2A,
    set_level,
    comment = 0x30,
    message,
    archive_info,
    hardware,
    emulation_info,
    custom_info,
    snapshot = 0x40,
    glue = 0x5A, ///< This is the header of a second file that has been joined on.
};

struct TzxBlock {
    TzxId id{};
    /// The fields of fixed size after the ID. They are empty if the file ends among them.
    ByteView head;
    /// What follows the head, whose last field gives its length.
    ByteView body;
    bool cut = false; ///< True if the file ends before the block does.

    /// Returns the bytes that a standard, turbo or pure data block plays.
    std::optional<ByteView> data() const;
    /// Returns the whole block with its ID, and with a length that is true of its body.
    Bytes encode() const;
};

/// The blocks point into `file`. Glue is left out, and only the last block can be cut. Throws an
/// Error if the file is not a TZX, or has too many blocks.
std::vector<TzxBlock> split_tzx(ByteView file);

} // namespace acolyte::media
