// The ULA's beam. It draws eight pixels every four T-states, and is brought up to date before
// anything that it shows changes.
#pragma once

#include "acolyte/spectrum/model.hpp"
#include "acolyte/spectrum/picture.hpp"

namespace acolyte::spectrum {

class Video {
public:
    /// `spec` is one of the constants that `spec_of` gives.
    explicit Video(const ModelSpec& spec) : spec_(&spec) {}

    /// Draws every cell that the beam has left behind by `frame_tstate`.
    void draw_until(u32 frame_tstate, ByteView screen);
    /// False if the beam has drawn all that it has passed of the cells that show this byte of the
    /// screen, so that the byte can change at `frame_tstate` with no catching up.
    bool lags_at(std::size_t offset, u64 frame_tstate) const {
        const bool is_bitmap = offset < bitmap_size;
        const u32 first_line =
            is_bitmap ? line_of_bitmap(offset) : (offset - bitmap_size) / paper_columns * 8;
        const u32 lines_above = Picture::border_lines + first_line + (is_bitmap ? 1 : 8);
        return cells_drawn_ < lines_above * Picture::columns &&
               frame_tstate >= spec_->first_pixel_tstate + first_line * spec_->line_tstates;
    }
    /// Draws the rest of frame number `frame` and starts on the next.
    void finish_frame(u64 frame, ByteView screen);

    /// A refresh of contended memory has its last T-state at `frame_tstate`. A ULA does not hold
    /// the Z80 up for it, so if it is starting a fetch just then it makes snow: it reads `bank`
    /// with `r` as the row address, or shows the cell before once more.
    void refresh_collides(u32 frame_tstate, u8 r, ByteView screen, ByteView bank);

    /// The caller brings the beam up to date first.
    void set_border(u8 colour) { border_ = colour & 7; }
    u8 border() const { return border_; }

    /// The last whole frame.
    const Picture& picture() const { return finished_; }

    /// This frame as far as the beam has come, and the last one below that.
    Picture picture_so_far() const;
    /// Where the beam is, in the picture's pixels. It may be outside.
    std::pair<int, int> beam_at(u32 frame_tstate) const;

    /// See `Machine::large_blocks`.
    std::vector<Bytes*> large_blocks() {
        return {&drawing_.bitmap, &drawing_.attributes, &finished_.bitmap, &finished_.attributes};
    }

    void visit(StateVisitor& visitor);

private:
    u32 top_left_tstate() const;
    void draw_whole_line(u32 line, ByteView screen);
    void draw_line(u32 line, u32 from_column, u32 to_column, ByteView screen);

    const ModelSpec* spec_;
    Picture drawing_;
    Picture finished_;
    u32 cells_drawn_ = 0;
    u8 border_ = 0;
};

} // namespace acolyte::spectrum
