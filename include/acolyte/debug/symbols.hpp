// Names for addresses, and lines of source for them.
#pragma once

#include "acolyte/debug/location.hpp"
#include "acolyte/media/host.hpp"

#include <map>

namespace acolyte::debug {

struct Symbol {
    std::string name;
    Location location;
};

struct SourceLine {
    std::string file; ///< A path, or the bare name of one of Acolyte DOS's files.
    int number = 0;   ///< From 1.
    Location location;
};

class Symbols {
public:
    /// The system variables, and the names and source of the machine's DOS if they are known.
    /// Those of any earlier machine go; those from files stay.
    void use_machine(const machine::Machine& machine);
    /// A symbol file of pasmo, sjasmplus or z88dk, or sjasmplus's SLD. Gives how many names and
    /// lines it had; none is an Error.
    std::size_t load(const media::Path& path);

    /// Those with exactly this name, or else with it in another letter case.
    std::vector<Symbol> find(std::string_view name) const;
    /// These go by what is at the address now, and give null if nothing fits.
    const Symbol* at(u16 address, const machine::Machine& machine) const;
    const SourceLine* line_at(u16 address, const machine::Machine& machine) const;
    /// Such as "MK_ALLOC+5", or nothing if no name is close.
    std::string describe(u16 address, const machine::Machine& machine) const;

    /// The first line with code at or after `number`: once for each place that it is assembled to.
    std::vector<SourceLine> lines_from(const std::string& file, int number) const;
    /// The lines of one of Acolyte DOS's files, or null for any other.
    const std::vector<std::string>* built_in_text(const std::string& file) const;

    /// Both are indexed by address modulo 8K, since a bank can be in more than one place.
    struct Table {
        std::multimap<u16, Symbol> symbols;
        std::multimap<u16, SourceLine> lines;

        void add(Symbol symbol);
        void add(SourceLine line);
    };

private:
    void add_acolyte_dos(mgt::Interface board);

    Table loaded_;
    Table built_in_;
    std::map<std::string, std::vector<std::string>> texts_;
};

} // namespace acolyte::debug
