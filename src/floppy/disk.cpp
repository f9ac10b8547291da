#include "acolyte/floppy/disk.hpp"

namespace acolyte::floppy {

void Disk::set_track(int cylinder, int side, const Track& track) {
    tracks_.at(index(cylinder, side)) = std::make_shared<Track>(track);
}

void Disk::write(int cylinder, int side, Encoding encoding, std::size_t position, Cell cell) {
    const auto& track = tracks_.at(index(cylinder, side));
    if (!track || track->encoding() != encoding)
        set_track(cylinder, side, Track(encoding));
    else if (track.use_count() > 1)
        set_track(cylinder, side, *track);
    track->set(position, cell);
}

void Disk::visit(StateVisitor& visitor) {
    visitor.field("write_protected", write_protected_);
    for (std::size_t i = 0; i < tracks_.size(); ++i) {
        const std::string name = std::to_string(i / sides) + "/" + std::to_string(i % sides);
        bool formatted = tracks_[i] != nullptr;
        visitor.field(name, formatted);
        if (visitor.loading())
            tracks_[i] = formatted ? std::make_shared<Track>() : nullptr;
        if (formatted)
            visitor.part(name, *tracks_[i]);
    }
}

} // namespace acolyte::floppy
