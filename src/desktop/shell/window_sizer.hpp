// Decides where the window is and how large. It grows to make room for panels or the debugger, as
// far as the desktop allows, and goes back to its plain size and place when they close.
#pragma once

#include "acolyte/desktop/preferences.hpp"

#include <functional>
#include <optional>

namespace acolyte::desktop {

/// Returns `place`, made smaller and moved as little as possible so that it lies within `room`.
WindowPlace keep_within(WindowPlace place, const WindowPlace& room);

class WindowSizer {
public:
    /// What the open panels ask for, in the window system's units.
    struct Needs {
        int extra_width = 0;
        int extra_height = 0;
        int least_width = 0;
        int least_height = 0;

        bool operator==(const Needs&) const = default;
    };

    explicit WindowSizer(WindowPlace first) : plain_(first), asked_(first), seen_(first) {}

    /// Returns a new place if the needs have changed. Call it in each frame in which the window can
    /// be resized, so that it sees what the user does to the window. `room` is asked only when the
    /// window grows.
    std::optional<WindowPlace> follow(WindowPlace current, Needs needs,
                                      const std::function<WindowPlace()>& room);

    /// Returns where the window would be with nothing open.
    const WindowPlace& plain() const { return plain_; }
    /// Returns true if the user has changed the size since the needs last changed.
    bool resized_by_user() const {
        return seen_.width != asked_.width || seen_.height != asked_.height;
    }

private:
    /// Returns the plain place with the room for the needs added.
    WindowPlace enlarged() const;

    Needs needs_;
    WindowPlace plain_;
    WindowPlace asked_;
    WindowPlace seen_;
};

} // namespace acolyte::desktop
