#pragma once

#include "acolyte/core/bytes.hpp"

#include <array>
#include <optional>
#include <string>

namespace acolyte::z80 {

struct Instruction {
    enum class Flow { onward, jump, call, restart, ret, repeat, halt };

    /// Upper case, with hex numbers after `$`; but a restart is `RST 10`, as people say it.
    std::string text;
    int length = 0;
    Flow flow = Flow::onward;
    /// A 16-bit operand or a jump's target, which `text` has as four digits.
    std::optional<u16> address;
};

/// No instruction is longer than four bytes. A prefix that changes nothing stands alone, as data.
Instruction disassemble(u16 address, std::array<u8, 4> bytes);

} // namespace acolyte::z80
