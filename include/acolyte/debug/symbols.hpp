// The debugger's symbol table, which maps between addresses, names and lines of source.
//
// Some symbols are built in: the system variables, and the labels of Acolyte DOS and GDOS 3d. The
// rest are loaded from an assembler's files. Each has a Location, so a DOS's label applies only
// while that DOS is paged in. A pointer into the table lasts until `use_machine` or `load`.
#pragma once

#include "acolyte/debug/location.hpp"
#include "acolyte/media/host.hpp"

#include <map>

namespace acolyte::debug {

struct Symbol {
    enum class Kind {
        unknown,  ///< Its file does not tell labels from constants. It is used as a label.
        label,    ///< It names a place in memory.
        constant, ///< It names a number, which may happen to equal an address.
    };

    std::string name;
    Location location;
    Kind kind = Kind::unknown;
};

/// A line of assembly source, and where one of its instructions is.
struct SourceLine {
    /// The line within a macro's definition that an instruction comes from.
    struct MacroLine {
        std::string file;
        int number = 0;
        bool starts_line = true;
    };

    std::string file; ///< A path, or just a name if it is one of Acolyte DOS's files.
    int number = 0;   ///< The first line of a file is number 1.
    Location location;
    /// This is false for the second and later instructions of a line that has several.
    bool starts_line = true;
    /// If this is set, `file` and `number` are where the macro is used.
    std::optional<MacroLine> macro{};
};

class Symbols {
public:
    /// Replaces the built-in symbols with those for `machine`: the system variables, and the labels
    /// and source of its DOS if they are known. Symbols that were loaded from files are kept.
    void use_machine(const machine::Machine& machine);
    /// Loads a symbol file of pasmo, sjasmplus or z88dk, or an SLD file of sjasmplus, and returns
    /// how many names and source lines it had. They replace any that were loaded earlier with the
    /// same name or source file. Throws an Error, and changes nothing, if the file cannot be read
    /// or has no symbols.
    std::size_t load(const media::Path& path);

    /// Returns the symbols with exactly this name or, if there are none, those that have it in
    /// another letter case. A loaded symbol hides a built-in one.
    std::vector<Symbol> find(std::string_view name) const;
    /// Returns the label of what is paged in at `address` now, or null.
    const Symbol* at(u16 address, const machine::Machine& machine) const;
    /// Returns that label or, if there is none, a constant that equals `address`, or null.
    const Symbol* for_operand(u16 address, const machine::Machine& machine) const;
    /// Returns the source line of the code that is paged in at `address` now, or null.
    const SourceLine* line_at(u16 address, const machine::Machine& machine) const;
    /// Names an address by the nearest symbol at or below it, such as "MK_ALLOC+5". Returns an
    /// empty string if there is no symbol within 96 bytes.
    std::string describe(u16 address, const machine::Machine& machine) const;

    /// Finds the first line of `file`, at or after line `number`, that has code. Returns that line
    /// once for each place to which it was assembled, with its first instruction there, or an empty
    /// list if there is no such line. A line of a macro is assembled wherever the macro is used.
    std::vector<SourceLine> lines_from(const std::string& file, int number) const;
    /// Returns the lines of one of Acolyte DOS's source files, or null for any other file.
    const std::vector<std::string>* built_in_text(const std::string& file) const;

    /// Symbols and source lines, indexed by their address modulo 8K. That part of an address stays
    /// the same wherever a bank, or half of the board, is paged in.
    struct Table {
        std::multimap<u16, Symbol> symbols;
        std::multimap<u16, SourceLine> lines;
        /// The same symbols by their names in lower case, since a breakpoint's condition may look
        /// one up at every instruction.
        std::multimap<std::string, Symbol> names;

        void add(Symbol symbol);
        void add(SourceLine line);
    };

private:
    void add_acolyte_dos(mgt::Interface board);

    Table loaded_;
    Table built_in_;
    /// The lines of Acolyte DOS's source, by the name of their file.
    std::map<std::string, std::vector<std::string>> built_in_sources_;
};

} // namespace acolyte::debug
