// Says where an instruction took each value from, so that a byte can be followed backwards through
// registers and memory.
//
// Only exact copies count. A value that is worked out, or is an operand of the instruction, starts
// with that instruction. SP, I and R are not followed.
#pragma once

#include "acolyte/debug/location.hpp"

#include <vector>

namespace acolyte::debug {

/// One instruction or interrupt of a run, with its transfers on the bus in order.
struct TracedStep {
    struct Transfer {
        machine::Access access;
        Location location; ///< The memory that was at the access's address, unless it is a port.
    };

    TStates start{};
    TStates end{};
    /// The mode at the start says whether an earlier step fetched this one's prefix.
    z80::Mode mode = z80::Mode::running;
    /// This is false for an interrupt, and for the fetches of a halted Z80.
    bool executes = true;
    std::vector<Transfer> transfers{};
};

/// The first eight are in the order in which opcodes number them, with F in the place of (HL). The
/// alternate set follows in the same order.
enum class ByteRegister : u8 { b, c, d, e, h, l, f, a, alternates, ixh = 16, ixl, iyh, iyl, count };

struct ValueSource {
    enum class Kind {
        made,     ///< The step made the value itself.
        reg,      ///< The value was in `reg` before the step.
        transfer, ///< The step read it from memory or a port, in the transfer with this index.
    };

    Kind kind = Kind::made;
    ByteRegister reg{};
    std::size_t transfer = 0;

    bool operator==(const ValueSource&) const = default;
};

class DataFlow {
public:
    explicit DataFlow(const TracedStep& step);

    /// Returns the source of a register's value after the step. It may be the register itself.
    const ValueSource& source_of(ByteRegister reg) const {
        return registers_[static_cast<std::size_t>(reg)];
    }
    /// Returns the source of the value that was written in the transfer with this index.
    ValueSource source_of_write(std::size_t transfer) const;
    /// Returns true for a PUSH.
    bool pushes() const { return pushes_; }

private:
    class Decoder;

    std::array<ValueSource, static_cast<std::size_t>(ByteRegister::count)> registers_;
    std::vector<std::pair<std::size_t, ValueSource>> writes_;
    bool pushes_ = false;
};

} // namespace acolyte::debug
