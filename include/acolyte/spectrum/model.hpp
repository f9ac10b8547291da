// The Spectrum models, as data. Timings are those of a cold ULA ("early" timing).
#pragma once

#include "acolyte/core/time.hpp"

#include <array>

namespace acolyte::spectrum {

enum class Model : u8 { zx48k, zx128k };

struct ModelSpec {
    Model model;
    std::string_view id;   ///< As on the command line.
    std::string_view name; ///< As shown to people.
    u32 clock_hz;
    u32 line_tstates;
    u32 lines;
    u32 interrupt_tstates;  ///< How long INT stays low at the start of a frame.
    u32 first_pixel_tstate; ///< When the beam reaches the top left of the paper.
    u8 contended_banks;     ///< A bit for each RAM bank that the ULA shares.
    u8 rom_count;           ///< The last one holds 48 BASIC.
    bool has_paging;        ///< Port 7FFD.

    constexpr TStates frame_length() const { return {u64{line_tstates} * lines}; }
    constexpr double frames_per_second() const {
        return static_cast<double>(clock_hz) / (line_tstates * lines);
    }
};

inline constexpr std::array models{
    ModelSpec{Model::zx48k, "48k", "Spectrum 48K", 3'500'000, 224, 312, 32, 14'336, 0x20, 1, false},
    ModelSpec{Model::zx128k, "128k", "Spectrum 128K", 3'546'900, 228, 311, 36, 14'362, 0xAA, 2,
              true},
};

constexpr const ModelSpec& spec_of(Model model) {
    return models[static_cast<std::size_t>(model)];
}

} // namespace acolyte::spectrum
