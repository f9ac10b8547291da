// Writes a line to a file for each instruction that runs, with the time and the registers, so that
// a run can be compared with another emulator's. docs/recordings.md describes the lines.
//
// To start a trace, put one in `Debugger::instruction_trace`; the debugger calls the rest.
#pragma once

#include "acolyte/debug/symbols.hpp"

// Programs written against the first release may rely on getting <fstream> from here.
#include <fstream>
#include <memory>

namespace acolyte::media {
class OutputFile;
class UserFiles;
struct OpenFile;
} // namespace acolyte::media

namespace acolyte::debug {

class InstructionTrace {
public:
    /// The code that is traced: from `first` to `last` inclusive. If `first` names a bank, only
    /// code in that bank is traced.
    struct Range {
        Location first{};
        u16 last = 0xFFFF;
    };

    /// Opens the file for appending. Throws an Error that names the file if it cannot be written.
    InstructionTrace(const media::Path& path, Range range);
    /// Empties the file first, and keeps `files` from writing anything else to it.
    InstructionTrace(const media::Path& path, Range range, media::UserFiles& files);
    InstructionTrace(InstructionTrace&&) = default;
    InstructionTrace& operator=(InstructionTrace&&) = default;
    ~InstructionTrace();

    /// Prepares the line for the instruction that is about to run, replacing any earlier one.
    void before_step(const machine::Machine& machine);
    /// Adds the prepared line, once its instruction has run.
    void after_step();
    /// Sends the lines so far to the file. Throws an Error that names the file if that fails.
    void flush();

private:
    media::Path path_;
    std::shared_ptr<media::OutputFile> file_;
    std::shared_ptr<const media::OpenFile> hold_;
    Range range_;
    Symbols no_symbols_;    ///< A trace shows addresses as numbers, so this stays empty.
    std::string next_line_; ///< This is empty if the next step is not to be traced.
    std::string unwritten_;
};

} // namespace acolyte::debug
