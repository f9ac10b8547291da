// Breakpoints and watchpoints: what each one waits for, and the numbered list that holds them.
//
// The list does not run a machine. The Debugger describes each instruction to it as a `Step`, and
// `check` answers whether the machine should stop. docs/debugger.md has the commands that set them.
#pragma once

#include "acolyte/debug/symbols.hpp"

namespace acolyte::debug {

struct Breakpoint {
    enum class Kind {
        // These stop the machine before the instruction runs.
        address,
        command_code,
        dos_error,
        // These stop it after the instruction that made the access, paged the board or gave the
        // disk controller its command.
        read,
        write,
        read_or_write,
        port_in,
        port_out,
        page_in,
        page_out,
        controller_command,
        sector,
    };

    Kind kind = Kind::address;
    /// Where an address breakpoint or a memory watchpoint is. There may be several locations,
    /// because one name or source line can stand for more than one place.
    std::vector<Location> locations{};
    /// How many bytes a memory watchpoint covers, from each of its locations.
    u32 length = 1;
    /// What the other kinds wait for: the command code, the error number, the port, the top four
    /// bits of the controller's command, or track * 256 + sector. An empty value matches any.
    /// A port below 256 is compared with only the low byte of the port address.
    std::optional<u16> value{};
    /// The words in which the user asked for the breakpoint, such as "code HGFLE".
    std::string text{};
    /// An expression that must be true for a hit to count. If it is empty, every hit counts.
    /// If it cannot be evaluated, the hit does not count.
    std::string condition{};
    /// The number of the first hit that stops the machine. Every later hit stops it too,
    /// unless `last_hit` or `hit_interval` says otherwise.
    u64 first_hit = 1;

    bool enabled = true;
    int id = 0;   ///< The number that `Breakpoints::add` gave it.
    u64 hits = 0; ///< How often it has been hit while the machine ran forwards.

    /// If this is set, no hit with a higher number stops the machine.
    std::optional<u64> last_hit{};
    /// Only a hit whose number is a multiple of this stops the machine.
    u64 hit_interval = 1;
    /// Why the condition could not be evaluated, the first time that happened.
    std::string condition_error{};

    /// Returns `text` followed by the `hits` and `if` clauses, where the breakpoint has them.
    std::string describe() const;
    /// Returns true if the byte that is now paged in at `address` is one of those it is set on.
    bool covers(u16 address, const machine::Machine& machine) const;
};

/// The effects of one instruction that can trigger a breakpoint.
struct Step {
    /// The instruction's accesses to memory and ports. Those that nothing watches may be left out.
    std::vector<machine::Access> accesses;
    /// The command that the instruction wrote to the disk controller, if it wrote one.
    std::optional<u8> controller_command;
    /// Whether the board was paged in before the instruction.
    bool was_shadow = false;
};

class Breakpoints {
public:
    /// Adds a breakpoint and returns its number. Numbers start at 1 and are never used again.
    int add(Breakpoint breakpoint);
    /// Removes a breakpoint. Throws an Error if none has that number.
    void remove(int id);
    void clear() { all_.clear(); }
    /// Switches a breakpoint on or off. Throws an Error if none has that number.
    void enable(int id, bool enabled);
    /// Returns the breakpoints in the order in which they were added.
    const std::vector<Breakpoint>& all() const { return all_; }

    /// Returns true if an enabled breakpoint watches memory, so that every access must be seen.
    bool watch_memory() const;
    /// Returns true if an enabled breakpoint watches this access to a port.
    bool watch_port(const machine::Access& access) const;
    /// Adds to `addresses` every address at which an enabled address breakpoint could be hit.
    void mark_addresses(machine::AddressSet& addresses) const;

    /// Returns the first breakpoint that stops `machine`, which has just made `step`, or null.
    /// A search of the past passes false for `count_hits`. Then no `hits` is increased, and
    /// every hit stops.
    const Breakpoint* check(const Step& step, const machine::Machine& machine,
                            const Symbols& symbols, bool count_hits);
    /// Returns a message for each breakpoint whose condition has failed for the first time since
    /// the last call.
    std::vector<std::string> take_condition_errors();

private:
    std::vector<Breakpoint>::iterator find(int id);
    bool condition_holds(Breakpoint& point, const machine::Machine& machine,
                         const Symbols& symbols);

    std::vector<Breakpoint> all_;
    std::vector<std::string> condition_errors_;
    int last_id_ = 0;
};

} // namespace acolyte::debug
