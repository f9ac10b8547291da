// Makes the recording of a run, if one is being made.
//
// A recording that fails never stops the machine: the user is told, and the recording ends there.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/replay/recorder.hpp"
#include "acolyte/session/session.hpp"
#include "host/user_files.hpp"

#include <memory>

namespace acolyte::session {

class RunRecorder {
public:
    RunRecorder(const media::UserFiles& files, Session::Notify notify)
        : files_(files), notify_(std::move(notify)) {}
    RunRecorder(const RunRecorder&) = delete;
    RunRecorder& operator=(const RunRecorder&) = delete;

    /// Returns the open recording, or null.
    const replay::Recorder* recorder() const { return recorder_.get(); }
    /// Returns true once any recording has ended because its file could not be written.
    bool failed() const { return failed_; }
    /// A recording names disks and tapes by their files, so each file is noted here as it is read.
    replay::MediaOrigins& origins() { return origins_; }

    /// Opens the file. A path that cannot take a recording is an Error.
    void open(const Path& path, bool pack);
    /// Ends the recording at `machine`. It first packs `files_to_keep`, which are about to change.
    void close(const machine::Machine& machine, const std::vector<Path>& files_to_keep);
    /// Must be called before a file is replaced, as the recording may rely on it.
    void before_writing_to(const Path& path);

    /// Calls `action` with the open recording, if there is one.
    template <class Action>
    void record(Action&& action) {
        try {
            if (recorder_)
                action(*recorder_);
        } catch (const Error& error) {
            // What was being recorded has happened, and may be the saving of a disk, so it goes on.
            give_up(error);
        }
    }

private:
    void give_up(const Error& error);

    const media::UserFiles& files_;
    Session::Notify notify_;
    replay::MediaOrigins origins_;
    std::unique_ptr<replay::Recorder> recorder_;
    bool failed_ = false;
};

} // namespace acolyte::session
