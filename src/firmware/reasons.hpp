// The wording that the choice of BASIC and the choice of DOS share.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/media/rom_catalogue.hpp"

#include <string>

namespace acolyte::media {

inline constexpr const char* reason_as_asked = "as asked";
/// This ends the reason for an original DOS that the user insists on, and that may harm the disk.
inline constexpr const char* reason_long_directory_at_risk =
    "; saving will overwrite the disk's long directory";

/// Here and below, `id` is that of one of `known_roms`.
inline std::string reason_rom_missing(std::string_view id) {
    return "no " + std::string(known_rom(id).title) + " ROM was found";
}

[[noreturn]] inline void throw_rom_missing(std::string_view id) {
    throw Error(advise_on_missing(known_rom(id)));
}

} // namespace acolyte::media
