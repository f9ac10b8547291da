// Remembers the disk panel's edits to one drive's disk, so that they can be undone in turn.
#pragma once

#include "acolyte/floppy/disk.hpp"

#include <deque>
#include <string>

namespace acolyte::desktop {

class UndoStack {
public:
    static constexpr std::size_t most_steps = 100;

    void add(const floppy::Disk& before, const floppy::Disk& after, std::string description = "") {
        steps_.push_back({before, after, std::move(description)});
        if (steps_.size() > most_steps)
            steps_.pop_front();
    }

    /// Returns the disk as it was before the latest edit. It returns null if anything else has
    /// changed the disk since, because undoing would take that change away too.
    const floppy::Disk* previous(const floppy::Disk* now) const {
        const bool unchanged =
            now != nullptr && !steps_.empty() && now->shares_all_tracks_with(steps_.back().after);
        return unchanged ? &steps_.back().before : nullptr;
    }

    /// Returns the description of the edit that is removed.
    std::string remove_latest() {
        std::string description = std::move(steps_.back().description);
        steps_.pop_back();
        return description;
    }

private:
    struct Step {
        floppy::Disk before;
        floppy::Disk after;
        std::string description;
    };

    std::deque<Step> steps_;
};

} // namespace acolyte::desktop
