#pragma once

#include "acolyte/debug/symbols.hpp"

namespace acolyte::debug {

struct Breakpoint {
    enum class Kind {
        // Before the instruction runs:
        address,
        command_code,
        dos_error,
        // After the instruction that did it:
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
    /// For addresses and memory. A name may stand for more than one place.
    std::vector<Location> locations{};
    u32 length = 1;
    /// The code, the error, the port, the command's top four bits, or track * 256 + sector. Empty
    /// for any. A port below 256 is compared with the low byte alone.
    std::optional<u16> value{};
    /// As it was asked for, such as "code HGFLE".
    std::string text{};
    std::string condition{};
    /// It stops from this hit on.
    u64 first_hit = 1;

    bool enabled = true;
    int id = 0;
    u64 hits = 0;

    /// With its condition and its count of hits.
    std::string describe() const;
};

/// What an instruction did that a breakpoint may be about.
struct Step {
    std::vector<machine::Access> accesses;
    std::optional<u8> controller_command;
    bool was_shadow = false;
};

class Breakpoints {
public:
    /// Gives its number, from 1.
    int add(Breakpoint breakpoint);
    /// A number that none has is an Error.
    void remove(int id);
    void clear() { all_.clear(); }
    void enable(int id, bool enabled);
    const std::vector<Breakpoint>& all() const { return all_; }

    bool watch_memory() const;
    bool watch_port(const machine::Access& access) const;
    void mark_addresses(machine::AddressSet& addresses) const;

    /// The first that stops the machine after `step`, or null. Running backwards, hits are neither
    /// counted nor waited for.
    const Breakpoint* check(const Step& step, const machine::Machine& machine,
                            const Symbols& symbols, bool count_hits);

private:
    std::vector<Breakpoint>::iterator find(int id);

    std::vector<Breakpoint> all_;
    int last_id_ = 0;
};

} // namespace acolyte::debug
