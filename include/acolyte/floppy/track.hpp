// One turn of one side of a disk, as the bytes that pass the head. Timing finer than a byte, and
// so weak bits and long tracks, is not modelled.
#pragma once

#include "acolyte/core/state.hpp"

#include <array>

namespace acolyte::floppy {

constexpr u64 clock_hz = 8'000'000;
/// The WD1772's clock.
using Cycles = Ticks<struct Wd1772Clock>;

constexpr Cycles microseconds(u64 count) {
    return {count * (clock_hz / 1'000'000)};
}

constexpr Cycles milliseconds(u64 count) {
    return microseconds(count * 1000);
}

/// 300 rpm.
constexpr Cycles revolution = milliseconds(200);

enum class Encoding : u8 { mfm, fm };

constexpr Cycles byte_time(Encoding encoding) {
    return microseconds(encoding == Encoding::mfm ? 32 : 64);
}

constexpr std::size_t track_length(Encoding encoding) {
    return revolution / byte_time(encoding);
}

/// A byte on the disk. A mark is written with clock bits missing, so data cannot imitate it.
struct Cell {
    u8 byte = 0;
    bool mark = false;
    bool operator==(const Cell&) const = default;
};

class Track {
public:
    explicit Track(Encoding encoding = Encoding::mfm) : encoding_(encoding) {}

    Encoding encoding() const { return encoding_; }
    std::size_t size() const { return track_length(encoding_); }

    /// Positions count from the index hole and wrap round.
    Cell at(std::size_t position) const;
    void set(std::size_t position, Cell cell);

    ByteView bytes() const { return ByteView(bytes_).first(size()); }
    /// A bit for each byte, lowest first.
    ByteView marks() const { return ByteView(marks_).first((size() + 7) / 8); }

    void visit(StateVisitor& visitor);

private:
    static constexpr std::size_t longest = track_length(Encoding::mfm);

    Encoding encoding_;
    std::array<u8, longest> bytes_{};
    std::array<u8, (longest + 7) / 8> marks_{};
};

} // namespace acolyte::floppy
