// A rectangle in the window, in Dear ImGui's coordinates.
#pragma once

#include <imgui.h>

namespace acolyte::desktop {

struct Area {
    ImVec2 from; ///< The top left corner.
    ImVec2 to;   ///< The bottom right corner.

    ImVec2 size() const { return {to.x - from.x, to.y - from.y}; }
    ImVec2 centre() const { return {(from.x + to.x) / 2, (from.y + to.y) / 2}; }
    bool contains(ImVec2 point) const {
        return point.x >= from.x && point.x < to.x && point.y >= from.y && point.y < to.y;
    }
};

} // namespace acolyte::desktop
