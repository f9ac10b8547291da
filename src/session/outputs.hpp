// Collects what the machine prints and what it saves to tape, and adds both to the files that the
// options name.
#pragma once

#include "acolyte/session/printer.hpp"
#include "acolyte/session/session.hpp"
#include "acolyte/session/tape_recorder.hpp"
#include "host/user_files.hpp"

namespace acolyte::session {

class Outputs {
public:
    Outputs(const Options& options, const media::UserFiles& files, Session::Notify notify)
        : options_(options), files_(files), notify_(std::move(notify)) {}

    /// Gives the printer the bytes of the frame that has just ended.
    void collect_printing(const machine::Machine& machine);
    const Printer& printer() const { return printer_; }
    void clear_printer() { printer_ = {}; }

    /// Listens to the frame that has just ended, and returns the tape blocks that ended in it.
    std::vector<Bytes> listen_to_tape(const machine::Machine& machine) {
        return tape_recorder_.listen(machine);
    }
    /// Adds a block to the tape file, or tells the user that the options name none.
    void save_tape_block(ByteView block);
    const TapeRecorder& tape_recorder() const { return tape_recorder_; }
    /// Drops a block that has been heard only in part.
    void reset_tape_recorder() { tape_recorder_ = {}; }

private:
    void append(const Path& path, ByteView contents) const;

    const Options& options_;
    const media::UserFiles& files_;
    Session::Notify notify_;
    Printer printer_;
    TapeRecorder tape_recorder_;
};

/// Throws an Error unless `path` is named as a TAP or TZX file, and is absent or of that kind.
void check_tape_output(const Path& path);

} // namespace acolyte::session
