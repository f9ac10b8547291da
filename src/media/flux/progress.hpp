// Lets a front end show how far the decoding of flux has got, whichever call has caused it.
#pragma once

#include "media/flux/flux_decoder.hpp"

#include <utility>

namespace acolyte::media::flux {

/// While one of these exists, its function is told of all flux that its thread decodes.
class ProgressWatcher {
public:
    explicit ProgressWatcher(Progress progress)
        : outer_(std::exchange(watching(), std::move(progress))) {}
    ProgressWatcher(const ProgressWatcher&) = delete;
    ProgressWatcher& operator=(const ProgressWatcher&) = delete;
    ~ProgressWatcher() { watching() = std::move(outer_); }

    /// Returns the function of this thread's newest watcher, or an empty one.
    static const Progress& current() { return watching(); }

private:
    static Progress& watching() {
        thread_local Progress progress;
        return progress;
    }

    Progress outer_;
};

} // namespace acolyte::media::flux
