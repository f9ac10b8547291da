#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::test {

/// A machine whose ROMs are all NOPs, for running a few instructions at a chosen T-state.
class BareMachine : public machine::Machine {
public:
    explicit BareMachine(spectrum::Model model, mgt::Interface interface = mgt::Interface::none,
                         spectrum::Timing timing = spectrum::Timing::early);
    explicit BareMachine(const machine::Config& config) : Machine(config) {}

    void poke(u16 address, Bytes bytes) { apply(machine::Poke{address, std::move(bytes)}); }
    void set(std::string_view reg, u16 value);

    /// Runs on, with nothing contended, to exactly this T-state of the present frame or the next.
    void go_to(u32 frame_tstate);
    /// Runs one instruction from `address`, and gives the T-states that it took.
    u64 execute(const Bytes& instruction, u16 address = 0x8000);
    /// The colour number in the last whole frame, measured from the top left of the paper.
    u8 pixel(int x, int y) const;
    u8 in(u16 port);
    void out(u16 port, u8 value);
};

} // namespace acolyte::test
