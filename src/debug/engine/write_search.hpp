// Answers "who last wrote this byte?" from the history, and follows the value back through every
// copy in memory and registers to where it came from: an instruction, an edit, a port or a sector.
//
//     WriteSearch search(debugger, {0x8000});
//     while (!search.advance())
//         answer_the_user();
//     for (const Finding& finding : search.findings())
//         print(finding.text);
//
// A search changes nothing, so it can be abandoned, and the machine may run between its slices.
#pragma once

#include "acolyte/debug/debugger.hpp"
#include "debug/engine/data_flow.hpp"

namespace acolyte::debug {

/// One link of the chain from a byte back to its origin.
struct Finding {
    enum class Kind {
        instruction, ///< An instruction or an interrupt wrote the byte.
        edit,        ///< A poke did.
        snapshot,    ///< Loading a snapshot did.
        unwritten,   ///< It is in ROM, or nothing has written it within the history.
        origin,      ///< An instruction made the value in a register, or read it from a port.
        sector,      ///< The value was read from a disk.
        trail_ends,  ///< The value cannot be followed any further.
    };

    Kind kind;
    std::string text; ///< This is one line, for people to read.
    /// The moment to go back to: before the instruction, or before the one that asked the disk
    /// controller for the sector, or just after the edit or the snapshot.
    std::optional<TStates> time{};
};

class WriteSearch {
public:
    /// A value is followed through at most this many writes.
    static constexpr int most_copies = 200;

    /// The search goes back from the moment on show. The machine must have the location's bank.
    WriteSearch(Debugger& debugger, const Location& location);

    /// Does a few milliseconds of work, and returns true once the search is over. Throws an Error
    /// if the machine has been replaced, or its run has taken another branch.
    bool advance();
    /// Returns false once the times in the findings may belong to a run that has been abandoned.
    bool is_current() const;
    /// Returns what has been found so far. The first finding is about the byte itself.
    const std::vector<Finding>& findings() const { return findings_; }
    /// Returns how far back the search has got, in emulated seconds.
    double seconds_searched() const { return seconds_before_origin(before_); }

private:
    /// A slice traces every step of at most this many T-states.
    static constexpr TStates longest_trace{20'000};

    enum class Stage {
        find_write,
        identify_write,
        skip_fill,
        find_register_source,
        find_disk_command,
        done
    };

    void follow_memory(const Location& location, u8 value, bool rom);
    void follow(const ValueSource& source, const TracedStep& step);
    void follow_port(const machine::Access& in, const TracedStep& step);

    void find_write();
    void identify_write();
    /// Follows the value through the turns of an LDIR or LDDR that copies each byte to the next.
    /// There may be thousands, so they are all taken from one trace.
    void skip_fill();
    void find_register_source();
    void find_disk_command();

    void finish(Finding finding);
    /// Returns how a finding about the byte that is being followed starts.
    std::string subject() const;
    std::string describe_time(TStates time) const;
    std::string describe_step(const TracedStep& step) const;
    double seconds_before_origin(TStates time) const;
    const replay::History& history() const { return *debugger_.session().history(); }

    Debugger& debugger_;
    TStates origin_;
    u64 machine_number_;
    u64 branches_;
    std::vector<Finding> findings_;

    Stage stage_ = Stage::done;
    TStates before_; ///< What the stage looks for happened no later than this.
    int copies_ = 0;
    // The value is followed in memory, or in a register.
    u8 value_ = 0;
    Location location_;
    std::optional<Location> last_writer_; ///< The instruction that made the last copy.
    ByteRegister register_{};
    TStates in_register_until_;
    Finding sector_{Finding::Kind::sector, {}};
};

} // namespace acolyte::debug
