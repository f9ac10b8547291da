#pragma once

#include "acolyte/debug/symbols.hpp"

#include <fstream>

namespace acolyte::debug {

/// A line in a file for each instruction that is run, for comparing with other emulators.
class InstructionTrace {
public:
    /// From `first` to the address `last`, in the bank that `first` names if it does.
    struct Range {
        Location first{};
        u16 last = 0xFFFF;
    };

    /// It adds to the file. Errors name that.
    InstructionTrace(const media::Path& path, Range range);

    /// Notes the instruction that is next, in place of any noted before.
    void before_step(const machine::Machine& machine);
    /// That one has been run.
    void after_step();
    void flush();

private:
    media::Path path_;
    std::ofstream file_;
    Range range_;
    Symbols no_symbols_;
    std::string next_line_;
};

} // namespace acolyte::debug
