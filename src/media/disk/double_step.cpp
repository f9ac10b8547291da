#include "media/disk/double_step.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/floppy/sectors.hpp"

namespace acolyte::media {

bool is_double_stepped(const floppy::Disk& dump) {
    int halved = 0;
    int others = 0;
    // Cylinder 0 is the same either way.
    for (int cylinder = 2; cylinder < floppy::Disk::cylinders; cylinder += 2)
        if (const floppy::Track* track = dump.track(cylinder, 0))
            for (const floppy::Sector& sector : read_all_sectors(*track))
                if (!sector.bad_id_crc)
                    ++(sector.cylinder == cylinder / 2 ? halved : others);
    return halved > others;
}

floppy::Disk single_stepped(const floppy::Disk& dump) {
    floppy::Disk disk;
    disk.set_write_protected(dump.write_protected());
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; cylinder += 2)
        for (int side = 0; side < floppy::Disk::sides; ++side)
            if (const floppy::Track* track = dump.track(cylinder, side))
                disk.set_track(cylinder / 2, side, *track);
    return disk;
}

floppy::Disk double_stepped(const floppy::Disk& disk, const floppy::Disk& earlier_dump) {
    floppy::Disk dump;
    for (int cylinder = 0; cylinder < floppy::Disk::cylinders; ++cylinder) {
        for (int side = 0; side < floppy::Disk::sides; ++side) {
            if (cylinder >= floppy::Disk::cylinders / 2 && disk.track(cylinder, side) != nullptr)
                throw Error("a double-stepped image cannot hold cylinder " +
                            std::to_string(cylinder));
            if (const floppy::Track* track = cylinder % 2 == 0 ? disk.track(cylinder / 2, side)
                                                               : earlier_dump.track(cylinder, side))
                dump.set_track(cylinder, side, *track);
        }
    }
    if (!is_double_stepped(dump))
        throw Error("a double-stepped image cannot hold tracks whose IDs give other cylinders");
    return dump;
}

} // namespace acolyte::media
