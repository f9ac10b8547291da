#include "filler.hpp"

namespace acolyte::filesystem {

bool is_filler(ByteView sector) {
    std::string_view rest = text_of(sector);
    while (rest.starts_with(filler_text))
        rest.remove_prefix(filler_text.size());
    return rest.empty() && !sector.empty();
}

void write_filler(Volume& volume, Place place) {
    const std::span<u8> sector = volume.sector(place);
    for (std::size_t i = 0; i < sector.size(); ++i)
        sector[i] = filler_text[i % filler_text.size()];
    volume.set_readable(place, false);
}

void mark_filler_unreadable(Volume& volume) {
    for (const Place place : volume.geometry().places())
        if (is_filler(volume.sector(place)))
            volume.set_readable(place, false);
}

} // namespace acolyte::filesystem
