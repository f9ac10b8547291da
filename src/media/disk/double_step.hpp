// Double-stepped dumps. An 80-track drive steps half as far as a 40-track drive, so when it dumps a
// 40-track disk it finds track n at cylinder 2n. Only the sectors' IDs show that this has happened.
#pragma once

#include "acolyte/floppy/disk.hpp"

namespace acolyte::media {

/// Returns true if most of side 0's even cylinders have IDs that give half their number. The odd
/// cylinders may be blank, or hold a neighbour's sectors or an older format.
bool is_double_stepped(const floppy::Disk& dump);

/// Returns the disk as a 40-track drive sees it: cylinder n is the dump's cylinder 2n.
floppy::Disk single_stepped(const floppy::Disk& dump);

/// Does the reverse, and takes the odd cylinders from `earlier_dump`. Throws an Error if the disk
/// has too many cylinders, or if the result would not be recognised as double-stepped.
floppy::Disk double_stepped(const floppy::Disk& disk, const floppy::Disk& earlier_dump);

inline constexpr std::string_view double_step_remark =
    "it is double-stepped, so only its even cylinders are read, as a 40-track disk";

} // namespace acolyte::media
