// The AY-3-8912 as the Z80 sees it: sixteen registers. Its generators cannot be read back, so they
// live in the sound module and cost nothing when nobody listens.
#pragma once

#include "acolyte/core/state.hpp"

#include <array>
#include <optional>

namespace acolyte::spectrum {

struct Ay {
    static constexpr u8 mixer = 7;
    static constexpr u8 envelope_shape = 13;
    static constexpr u8 port_a = 14;
    static constexpr u8 register_count = 16;

    static constexpr bool is_select_port(u16 port) { return (port & 0xC002) == 0xC000; }
    static constexpr bool is_data_port(u16 port) { return (port & 0xC002) == 0x8000; }

    std::array<u8, register_count> registers{};
    u8 selected = 0; ///< Above 15, the chip does not answer.

    /// False if no register is selected.
    bool write(u8 value);
    /// `port_a_pins` is what the circuits outside allow the I/O port's pins to be.
    std::optional<u8> read(u8 port_a_pins) const;

    void visit(StateVisitor& visitor);
};

} // namespace acolyte::spectrum
