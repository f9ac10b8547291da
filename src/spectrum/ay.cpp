#include "acolyte/spectrum/ay.hpp"

namespace acolyte::spectrum {

bool Ay::write(u8 value) {
    constexpr std::array<u8, register_count> bits_kept{0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F,
                                                       0x1F, 0xFF, 0x1F, 0x1F, 0x1F, 0xFF,
                                                       0xFF, 0x0F, 0xFF, 0xFF};
    if (selected >= register_count)
        return false;
    registers[selected] = value & bits_kept[selected];
    return true;
}

std::optional<u8> Ay::read(u8 port_a_pins) const {
    if (selected >= register_count)
        return std::nullopt;
    if (selected < port_a)
        return registers[selected];
    // The mixer's bits 6 and 7 make the ports outputs. The 8912 has no pins for port B.
    const u8 driven = bit(registers[mixer], selected - port_a + 6) ? registers[selected] : 0xFF;
    return selected == port_a ? driven & port_a_pins : driven;
}

void Ay::visit(StateVisitor& visitor) {
    visitor.block("registers", registers);
    visitor.field("selected", selected);
}

} // namespace acolyte::spectrum
