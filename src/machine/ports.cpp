// Port decoding: which device answers each IN and OUT.
#include "acolyte/machine/machine.hpp"
#include "acolyte/spectrum/contention.hpp"

namespace acolyte::machine {
namespace {

using spectrum::Ay;
using spectrum::JoystickInterface;
using Kind = spectrum::Output::Kind;

constexpr u8 nothing_driven = 0xFF;

constexpr bool is_ula_port(u16 port) {
    return !bit(port, 0);
}

constexpr bool is_kempston_port(u16 port) {
    return (port & 0x00E0) == 0;
}

} // namespace

u8 Machine::read_port(u16 port, u32 tstate) {
    if (is_ula_port(port)) {
        ++keyboard_reads_;
        play_tape_until(tstate);
    }
    const u8 value =
        data_bus(port, board_ ? board_->in(port, time_at(tstate)) : std::nullopt, tstate);
    // The 128K's paging latch cannot tell a read from a write, so it takes whatever is on the bus.
    if (!spec_->has_gate_array())
        write_paging(port, value, tstate);
    return value;
}

u8 Machine::peek_port(u16 port) const {
    return data_bus(port, board_ ? board_->peek_port(port) : std::nullopt, frame_tstate());
}

u8 Machine::data_bus(u16 port, std::optional<u8> from_board, u32 tstate) const {
    // The ULA reaches the Z80 through resistors, so a board that answers too overrides it.
    if (from_board)
        return *from_board;
    if (is_ula_port(port))
        return read_ula(port);
    if (settings_.joystick == JoystickInterface::kempston && is_kempston_port(port))
        return joysticks_[0];
    if (spec_->has_128k() &&
        (Ay::is_select_port(port) || (spec_->has_gate_array() && Ay::is_data_port(port)))) {
        // The serial port's receiver holds bit 6 low.
        constexpr u8 port_a_pins = 0xBF;
        if (const auto value = ay_.read(port_a_pins))
            return *value;
    }
    return floating_bus(port, tstate);
}

u8 Machine::read_ula(u16 port) const {
    const bool cursor = settings_.joystick == JoystickInterface::cursor;
    spectrum::KeySet down = cursor ? keys_ | spectrum::cursor_keys(joysticks_[0]) : keys_;
    if (settings_.joystick == JoystickInterface::sinclair || spec_->has_joystick_ports() ||
        interface() == mgt::Interface::disciple)
        down = down | spectrum::sinclair_keys(0, cursor ? 0 : joysticks_[0]) |
               spectrum::sinclair_keys(1, joysticks_[1]);
    // One pin of a ULA is both the tape's input and the output to the loudspeaker.
    const u8 pins_heard = spec_->has_gate_array()                           ? 0
                          : settings_.issue2_keyboard && !spec_->has_128k() ? 3
                                                                            : 2;
    const bool ear = deck_.playing() ? deck_.level() : (ula_pins_ & pins_heard) != 0;
    return down.read(port) | 0xA0 | (ear ? 0x40 : 0);
}

u8 Machine::floating_bus(u16 port, u32 tstate) const {
    const auto fetch = last_video_fetch(*spec_, tstate);
    if (!spec_->has_gate_array())
        return fetch && fetch->frame_tstate == tstate ? memory_.screen()[fetch->offset]
                                                      : nothing_driven;

    // The gate array opens its bus only for its printer port, whose busy line is bit 0. That bus
    // keeps the last byte that anybody took from contended memory or put there.
    if ((port & 0xF002) != 0 || memory_.paging().locked())
        return nothing_driven;
    const bool by_z80 = fetch ? contended_access_.time > time_at(fetch->frame_tstate)
                              : contended_access_.time + spec_->frame_length() >
                                    time_at(last_video_fetch(*spec_, ~0U).value().frame_tstate);
    const std::size_t offset = fetch ? fetch->offset : spectrum::screen_size - 1;
    return (by_z80 ? contended_access_.value : memory_.screen()[offset]) | 1;
}

void Machine::write_port(u16 port, u8 value, u32 tstate) {
    if (is_ula_port(port)) {
        if ((value & 7) != video_.border()) {
            draw_until(tstate);
            video_.set_border(value);
        }
        if (const u8 pins = value >> 3 & 3; pins != ula_pins_) {
            ula_pins_ = pins;
            outputs_.push_back({tstate, Kind::ula_pins, pins});
        }
    }
    write_paging(port, value, tstate);
    if (spec_->has_128k() && Ay::is_select_port(port))
        ay_.selected = value;
    else if (spec_->has_128k() && Ay::is_data_port(port) && ay_.write(value))
        outputs_.push_back({tstate, Kind::ay_register, ay_.registers[ay_.selected], ay_.selected});
    if (board_)
        if (const auto printed = board_->out(port, value, time_at(tstate)))
            outputs_.push_back({tstate, Kind::printed, *printed});
}

void Machine::write_paging(u16 port, u8 value, u32 tstate) {
    if (const spectrum::Paging after = memory_.paging_after(port, value);
        after != memory_.paging()) {
        draw_until(tstate);
        memory_.set_paging(after);
    }
}

} // namespace acolyte::machine
