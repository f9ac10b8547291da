// Tells whether the Spectrum is in the middle of using a disk.
#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::session {

/// A DOS may leave the drive alone for a while in the middle of a statement, as when it beeps.
inline bool is_in_disk_operation(const machine::Machine& machine) {
    return machine.drives_working() || (machine.shadow() && machine.drives()->motor_on());
}

} // namespace acolyte::session
