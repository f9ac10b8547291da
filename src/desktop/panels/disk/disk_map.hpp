// The disk panel's map: a cell for each sector in the colour of its file, and a frame round the
// track that is under the head. Cylinders run across, and side 1 is below side 0.
#pragma once

#include "acolyte/machine/machine.hpp"
#include "desktop/panels/disk/disk_contents.hpp"

#include <imgui.h>
#include <optional>

namespace acolyte::desktop {

/// Returns the colour of a file's name in the catalogue and of its sectors in the map.
ImU32 colour_of_file(int number);

/// Returns a sector's address and what it is used for.
std::string describe_sector(const DiskContents& contents, filesystem::Place place);

/// Returns the sector that is so many cylinders to the right and so many rows down in the map. It
/// stops at the map's edges.
filesystem::Place moved_in_map(filesystem::Place from, const filesystem::Geometry& geometry,
                               int right, int down);

/// A map keeps nothing between frames: fill one in and call `draw`.
struct DiskMap {
    const DiskContents& contents;
    const floppy::DriveCable& drives;
    std::size_t drive;
    const filesystem::File* selected_file;            ///< Null if there is none.
    std::optional<filesystem::Place> selected_sector; ///< It is drawn in white.

    /// Returns the height of a map that may have about `room`, in which every row is as high.
    static float height(const filesystem::Geometry& geometry, float room);
    /// Returns the sector that was clicked, if one was.
    std::optional<filesystem::Place> draw(float room) const;

private:
    void draw_head(ImVec2 corner, ImVec2 cell) const;
};

} // namespace acolyte::desktop
