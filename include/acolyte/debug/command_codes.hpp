// The DOS's command codes and errors, by name.
#pragma once

#include "acolyte/machine/machine.hpp"

#include <string>

namespace acolyte::debug {

struct CommandCode {
    /// The registers that a code takes.
    enum class Inputs { none, ufia, last_ufia, byte, block, sector, sector_at_ix, record, raw };

    u8 number;
    std::string_view name;
    Inputs inputs = Inputs::none;
    bool in_discdos = false;
};

/// A code that no DOS has is called "unknown".
CommandCode command_code(u8 number);
std::optional<CommandCode> find_command_code(std::string_view name);

/// In G+DOS's words.
std::string_view error_message(u8 number);

/// The code that the next instruction calls, if it is an RST 8 that the board will take as one.
std::optional<u8> code_about_to_be_called(const machine::Machine& machine);
/// The error that the DOS is raising, if it has just reached its RST 20 routine. The carry flag
/// cannot tell: a successful LBYT may return with it set.
std::optional<u8> error_being_raised(const machine::Machine& machine);

/// A User File Information Area.
struct Ufia {
    static constexpr std::size_t size = 24;
    std::array<u8, size> bytes{};

    u8 drive() const { return bytes[0]; }
    u8 file_number() const { return bytes[1]; }
    u8 stream() const { return bytes[2]; }
    std::string device() const;
    u8 type() const { return bytes[4]; }
    /// Printable, and without its padding.
    std::string name() const;
    u8 tape_type() const { return bytes[15]; }
    u16 length() const { return word_at(bytes, 16); }
    u16 start() const { return word_at(bytes, 18); }
    u16 program_length() const { return word_at(bytes, 20); }
    u16 autostart() const { return word_at(bytes, 22); }
};

/// Where every DOS keeps its state, from the start of the board's RAM.
namespace dos_ram {
constexpr std::size_t free_map = 0x1A00;
constexpr std::size_t channel = 0x1AC3;
constexpr std::size_t buffer_pointer = channel + 13; ///< RPT
constexpr std::size_t sector_buffer = 0x1BD6;
constexpr std::array<std::size_t, 2> ufias{0x1E01, 0x1E1A};
} // namespace dos_ram

/// The DOS's own copy number 0 or 1.
Ufia ufia_in(const mgt::Board& board, std::size_t copy);

} // namespace acolyte::debug
