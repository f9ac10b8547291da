// Finds a track's sectors in its cells, and keeps the best copy of each from all the turns.
#pragma once

#include "acolyte/floppy/sectors.hpp"
#include "media/flux/turns.hpp"

namespace acolyte::media::flux {

struct RecoveredSector {
    floppy::Sector sector; ///< If its CRC is bad, its data is the best guess.
    double angle = 0;      ///< This is the fraction of a turn from the index to its ID.
    bool voted = false;    ///< True if it is good, though no single turn had it so.
    bool good_clock = true;

    bool is_good() const { return !sector.bad_id_crc && !sector.bad_crc && !sector.data.empty(); }
};

/// Adds the sectors in `cells` to `sectors`, and improves those that are there but not yet good. It
/// can be called again with other cells from the same flux. `sectors` ends up in order of angle.
void search_for_sectors(const CellStream& cells, std::vector<RecoveredSector>& sectors);

} // namespace acolyte::media::flux
