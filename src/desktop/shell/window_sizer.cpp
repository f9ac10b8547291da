#include "desktop/shell/window_sizer.hpp"

#include <algorithm>
#include <utility>

namespace acolyte::desktop {

WindowPlace keep_within(WindowPlace place, const WindowPlace& room) {
    place.width = std::min(place.width, room.width);
    place.height = std::min(place.height, room.height);
    place.x = std::clamp(place.x, room.x, room.x + room.width - place.width);
    place.y = std::clamp(place.y, room.y, room.y + room.height - place.height);
    return place;
}

WindowPlace WindowSizer::enlarged() const {
    return {plain_.x, plain_.y, std::max(plain_.width + needs_.extra_width, needs_.least_width),
            std::max(plain_.height + needs_.extra_height, needs_.least_height)};
}

std::optional<WindowPlace> WindowSizer::follow(WindowPlace current, Needs needs,
                                               const std::function<WindowPlace()>& room) {
    // The plain window goes along with a move, and with a change to a side that was not enlarged.
    plain_.x += current.x - seen_.x;
    plain_.y += current.y - seen_.y;
    if (current.width != seen_.width && enlarged().width == plain_.width)
        plain_.width = current.width;
    if (current.height != seen_.height && enlarged().height == plain_.height)
        plain_.height = current.height;
    seen_ = current;
    if (std::exchange(needs_, needs) == needs)
        return std::nullopt;
    // A window that the user has put partly off the desktop stays there unless it has to grow.
    seen_ = asked_ = enlarged() == plain_ ? plain_ : keep_within(enlarged(), room());
    return asked_ != current ? std::optional(asked_) : std::nullopt;
}

} // namespace acolyte::desktop
