#include "acolyte/spectrum/contention.hpp"

#include "acolyte/spectrum/screen_layout.hpp"

namespace acolyte::spectrum {
namespace {

/// The ULA fetches two cells in each burst of eight T-states, and leaves the bus alone for two.
constexpr std::array<u8, 8> delay_pattern{6, 5, 4, 3, 2, 1, 0, 0};
constexpr u32 paper_tstates = paper_columns * 4;

template <Model M>
constexpr auto delay_table = [] {
    constexpr const ModelSpec& spec = spec_of(M);
    constexpr std::size_t overrun = 256;
    std::array<u8, spec.frame_length().count + overrun> table{};
    for (u32 line = 0; line < paper_lines; ++line)
        for (u32 t = 0; t < paper_tstates; ++t)
            table[spec.first_pixel_tstate - 1 + line * spec.line_tstates + t] =
                delay_pattern[t % 8];
    return table;
}();

} // namespace

ByteView contention_delays(Model model) {
    switch (model) {
    case Model::zx48k: return delay_table<Model::zx48k>;
    case Model::zx128k: return delay_table<Model::zx128k>;
    }
    return {};
}

u8 floating_bus(Model model, u32 frame_tstate, ByteView screen) {
    constexpr u8 idle = 0xFF;
    const ModelSpec& spec = spec_of(model);
    const u32 first_fetch = spec.first_pixel_tstate + 2;
    if (frame_tstate < first_fetch)
        return idle;
    const u32 line = (frame_tstate - first_fetch) / spec.line_tstates;
    const u32 t = (frame_tstate - first_fetch) % spec.line_tstates;
    if (line >= paper_lines || t >= paper_tstates || t % 8 >= 4)
        return idle;
    // Bitmap, attribute, next bitmap, next attribute.
    const u32 column = t / 8 * 2 + t % 8 / 2;
    return screen[t % 2 == 0 ? bitmap_offset(line, column) : attribute_offset(line, column)];
}

} // namespace acolyte::spectrum
