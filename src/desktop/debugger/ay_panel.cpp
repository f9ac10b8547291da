#include "desktop/debugger/ay_panel.hpp"

#include "desktop/debugger/text_fitting.hpp"

#include <algorithm>
#include <cmath>

namespace acolyte::desktop {
namespace {

using spectrum::Ay;

constexpr std::size_t ay_noise_period = 6;
constexpr std::size_t ay_first_volume = 8;
constexpr std::size_t ay_envelope_period = 11;

/// A tone or the noise takes 16 of the chip's cycles for each count, and an envelope's ramp takes
/// 256. A period of 0 acts as 1.
double ay_frequency(unsigned period, unsigned cycles_per_count, u32 z80_hz) {
    return z80_hz / 2.0 / cycles_per_count / std::max(period, 1U);
}

/// Returns the nearest note of the equal-tempered scale in which A4 is 440 Hz.
std::string nearest_note(double hertz) {
    constexpr std::array names{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    constexpr long semitones_from_c0_to_a4 = 57;
    constexpr double highest_audible = 20'000;
    if (hertz > highest_audible)
        return "inaudible";
    const long semitones = std::lround(12 * std::log2(hertz / 440)) + semitones_from_c0_to_a4;
    return fmt::format("{}{}", names.at(semitones % 12), semitones / 12);
}

} // namespace

std::string describe_ay_channel(const Ay& ay, std::size_t channel, u32 z80_hz) {
    // A 0 in the mixer switches a source on.
    const unsigned mixer = ay.registers[Ay::mixer] >> channel;
    const unsigned period = word_at(ay.registers, 2 * channel);
    const double hertz = ay_frequency(period, 16, z80_hz);
    const u8 volume = ay.registers.at(ay_first_volume + channel);
    return fmt::format(
        "{}; {}{}",
        bit(mixer, 0) ? "no tone"
                      : fmt::format("tone {}, {:.1f} Hz, {}", period, hertz, nearest_note(hertz)),
        bit(mixer, 3) ? "" : "noise; ",
        bit(volume, 4) ? "envelope" : fmt::format("volume {}", volume));
}

std::string describe_ay_envelope(const Ay& ay, u32 z80_hz) {
    constexpr std::array shapes{"falls and repeats",       "falls once",
                                "falls and rises in turn", "falls, then stays high",
                                "rises and repeats",       "rises and stays high",
                                "rises and falls in turn", "rises, then drops"};
    // A shape below 8 does not continue, and so acts as 9 or 15.
    const u8 shape = ay.registers[Ay::envelope_shape];
    const std::size_t continuing = bit(shape, 3) ? shape & 7 : bit(shape, 2) ? 7 : 1;
    const unsigned period = word_at(ay.registers, ay_envelope_period);
    return fmt::format("period {}, {:.2f} Hz, {}", period, ay_frequency(period, 256, z80_hz),
                       shapes[continuing]);
}

void AyPanel::draw() {
    if (!machine().model().has_128k())
        return wrapped_text(colour::dim, "A 48K has no AY sound chip");
    const Ay& ay = machine().ay();
    const u32 z80_hz = machine().model().clock_hz;
    for (std::size_t channel = 0; const char* caption : {"A       ", "B       ", "C       "})
        wrapped_captioned_text(caption, describe_ay_channel(ay, channel++, z80_hz));
    wrapped_captioned_text("Noise   ", fmt::format("period {}", ay.registers[ay_noise_period]));
    wrapped_captioned_text("Envelope", describe_ay_envelope(ay, z80_hz));
    ImGui::Separator();
    for (u8 index = 0; index < Ay::register_count; ++index) {
        if (index > 0)
            same_line_if_it_fits(width_of_digits(8));
        ImGui::BeginGroup();
        coloured_text(index == ay.selected ? colour::name : colour::dim,
                      fmt::format("R{:<2}", index));
        ImGui::SameLine();
        text(fmt::format("{:02X} ", ay.registers[index]));
        ImGui::EndGroup();
    }
}

} // namespace acolyte::desktop
