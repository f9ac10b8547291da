// The addresses of the system variables that the session reads. Every BASIC has them in one place.
#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::session::sysvar {

constexpr u16 kstate = 0x5C00; ///< Two slots of four bytes, for keys being debounced.
constexpr u16 last_k = 0x5C08;
constexpr u16 chars = 0x5C36;  ///< Points 256 bytes below the font.
constexpr u16 err_nr = 0x5C3A; ///< Holds the number of the report, less 1.
constexpr u16 flags = 0x5C3B;
constexpr u16 err_sp = 0x5C3D; ///< Points at the address that an error goes to.
constexpr u16 vars = 0x5C4B;
constexpr u16 chans = 0x5C4F;
constexpr u16 prog = 0x5C53;
constexpr u16 e_line = 0x5C59;
constexpr u16 k_cur = 0x5C5B;
constexpr u16 worksp = 0x5C61;
constexpr u16 flagx = 0x5C71;
constexpr u16 t_addr = 0x5C74;

// These are the numbers of bits in FLAGS and FLAGX.
constexpr int flags_new_key = 5;
constexpr int flagx_input = 5;

} // namespace acolyte::session::sysvar
