// The files behind Quick save and Quick load. Slots are numbered from 1.
#pragma once

#include "acolyte/media/host.hpp"

#include <string>

namespace acolyte::desktop {

media::Path quick_slot_file(int slot);

/// Returns when the slot was saved, such as "saved 2026-03-01 14:05", or "empty".
std::string describe_quick_slot(int slot);

} // namespace acolyte::desktop
