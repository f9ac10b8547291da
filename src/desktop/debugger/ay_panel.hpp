// The AY sound chip's registers, and what they make each channel play.
#pragma once

#include "desktop/debugger/debug_panel.hpp"

#include <string>

namespace acolyte::desktop {

/// Describes channel 0, 1 or 2, as in "tone 252, 439.8 Hz, A4; noise; volume 15". The chip runs at
/// half of the Z80's clock.
std::string describe_ay_channel(const spectrum::Ay& ay, std::size_t channel, u32 z80_hz);
/// Describes the envelope's period and shape, as in "period 1000, 6.93 Hz, falls and repeats".
std::string describe_ay_envelope(const spectrum::Ay& ay, u32 z80_hz);

class AyPanel final : public DebugPanel {
public:
    using DebugPanel::DebugPanel;

    void draw() override;
};

} // namespace acolyte::desktop
