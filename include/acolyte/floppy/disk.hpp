#pragma once

#include "acolyte/floppy/track.hpp"

#include <memory>

namespace acolyte::floppy {

/// A two-sided disk, unformatted when new. Copies share their tracks until one is written to.
class Disk {
public:
    /// As far as a head reaches.
    static constexpr int cylinders = 84;
    static constexpr int sides = 2;

    /// Null for a track that was never formatted.
    const Track* track(int cylinder, int side) const {
        return tracks_[index(cylinder, side)].get();
    }
    void set_track(int cylinder, int side, const Track& track);
    /// Writing in another encoding than the track's own wipes it.
    void write(int cylinder, int side, Encoding encoding, std::size_t position, Cell cell);

    bool write_protected() const { return write_protected_; }
    void set_write_protected(bool on) { write_protected_ = on; }

    /// True if one is a copy of the other and neither has been written to since.
    bool shares_all_tracks_with(const Disk& other) const { return tracks_ == other.tracks_; }

    void visit(StateVisitor& visitor);

private:
    static std::size_t index(int cylinder, int side) { return cylinder * sides + side; }

    std::array<std::shared_ptr<Track>, std::size_t{cylinders} * sides> tracks_;
    bool write_protected_ = false;
};

} // namespace acolyte::floppy
