#include "debug/engine/data_flow.hpp"

#include <utility>

namespace acolyte::debug {

/// Opcodes are decoded by their octal fields, xxyyyzzz, as in the processor.
class DataFlow::Decoder {
public:
    Decoder(const TracedStep& step, DataFlow& flow) : flow_(flow) {
        using Kind = machine::Access::Kind;
        if (step.mode == z80::Mode::indexed_ix || step.mode == z80::Mode::indexed_iy)
            opcodes_.push_back(step.mode == z80::Mode::indexed_ix ? ix_prefix : iy_prefix);
        for (std::size_t i = 0; i < step.transfers.size(); ++i) {
            const machine::Access& access = step.transfers[i].access;
            if (access.kind == Kind::fetch)
                opcodes_.push_back(access.value);
            else if (access.kind == Kind::read || access.kind == Kind::in)
                inputs_.push_back({i, access.value});
            else if (access.kind == Kind::write)
                writes_.push_back(i);
        }
    }

    void decode() {
        ByteView rest = opcodes_;
        for (; !rest.empty() && (rest[0] == ix_prefix || rest[0] == iy_prefix);
             rest = rest.subspan(1))
            pointer_ = rest[0] == ix_prefix ? Pair{ixh, ixl} : Pair{iyh, iyl};
        if (rest.empty())
            return;
        if (rest[0] == 0xCB) {
            // After an index prefix, the opcode is read like an operand, after the displacement.
            decode_bit_operation(rest.size() > 1 ? rest[1] : inputs_.at(1).value);
        } else if (rest[0] == 0xED) {
            pointer_ = {h, l};
            decode_extended(rest.back());
        } else {
            decode_base(rest[0]);
        }
    }

private:
    using enum debug::ByteRegister;

    struct Pair {
        ByteRegister high;
        ByteRegister low;
    };
    struct Input {
        std::size_t transfer;
        u8 value;
    };

    static constexpr u8 ix_prefix = 0xDD;
    static constexpr u8 iy_prefix = 0xFD;
    static constexpr int memory_operand = 6;

    void decode_base(u8 opcode) {
        const int y = opcode >> 3 & 7;
        const int z = opcode & 7;
        switch (opcode >> 6) {
        case 0: return decode_first_quarter(y, z);
        case 1:
            // Beside (IX+d), H and L mean themselves. Two memory operands make HALT.
            if (y == memory_operand && z != memory_operand)
                write(0, held_in(ByteRegister(z)));
            else if (y != memory_operand && z == memory_operand)
                set(ByteRegister(y), input(0));
            else if (y != memory_operand)
                set(operand(y), held_in(operand(z)));
            return;
        case 2: {
            // AND A and OR A only test the value.
            constexpr u8 and_a = 0xA7;
            constexpr u8 or_a = 0xB7;
            return opcode == and_a || opcode == or_a ? make({f}) : arithmetic(y);
        }
        default: return decode_last_quarter(y, z);
        }
    }

    void decode_first_quarter(int y, int z) {
        const bool odd = bit(y, 0);
        switch (z) {
        case 0:
            if (y == 1) // EX AF,AF'
                exchange_with_alternates({a, f});
            else if (y == 2) // DJNZ
                make({b});
            return;
        case 1: // ADD HL,rr or LD rr,nn
            return odd ? make({pointer_.high, pointer_.low, f}) : make_pair(y / 2);
        case 2: // The loads and stores through BC, DE or an address
            if (y / 2 == 2)
                return odd ? load(pointer_) : store(pointer_);
            return odd ? set(a, input(0)) : write(0, held_in(a));
        case 3: return make_pair(y / 2);                 // INC rr or DEC rr
        case 7: return y < 6 ? make({a, f}) : make({f}); // SCF and CCF are last.
        default:                                         // INC r, DEC r or LD r,n
            if (y != memory_operand)
                make({operand(y)});
            if (z != 6)
                make({f});
        }
    }

    void decode_last_quarter(int y, int z) {
        const Pair stacked = y / 2 == 3 ? Pair{a, f} : pair(y / 2);
        if (z == 6) {
            arithmetic(y);
        } else if (z == 1 && !bit(y, 0)) { // POP
            load(stacked);
        } else if (z == 5 && !bit(y, 0)) {
            flow_.pushes_ = true;
            push(stacked);
        } else if (z == 1 && y == 3) { // EXX
            exchange_with_alternates({b, c, d, e, h, l});
        } else if (z == 3 && y == 3) { // IN A,(n)
            set(a, input(0));
        } else if (z == 3 && y == 4) { // EX (SP),HL
            push(pointer_);
            load(pointer_);
        } else if (z == 3 && y == 5) { // EX DE,HL ignores a prefix.
            exchange(d, h);
            exchange(e, l);
        }
    }

    void decode_bit_operation(u8 opcode) {
        const int x = opcode >> 6;
        // RES and SET leave the flags, and BIT leaves its operand.
        if (x < 2)
            make({f});
        if (x != 1 && (opcode & 7) != memory_operand)
            make({ByteRegister(opcode & 7)});
    }

    void decode_extended(u8 opcode) {
        const int y = opcode >> 3 & 7;
        const int z = opcode & 7;
        if (opcode >> 6 == 2 && y >= 4 && z < 4)
            return decode_block_operation(z);
        if (opcode >> 6 != 1)
            return;
        if (z == 0) { // IN r,(C)
            set(ByteRegister(y), input(0));
            make({f});
        } else if (z == 2) { // ADC HL,rr or SBC HL,rr
            make({h, l, f});
        } else if (z == 3 && y / 2 != 3) {
            bit(y, 0) ? load(pair(y / 2)) : store(pair(y / 2));
        } else if (z == 4 || (z == 7 && y >= 2 && y <= 5)) { // NEG, LD A,I, LD A,R, RRD or RLD
            make({a, f});
        }
    }

    /// `kind` is 0 for LDI and its relatives, 1 for CPI, 2 for INI and 3 for OUTI.
    void decode_block_operation(int kind) {
        make({b, h, l, f});
        if (kind < 2)
            make({c});
        if (kind == 0)
            make({d, e});
        if (kind == 0 || kind == 2)
            write(0, input(0));
    }

    void arithmetic(int operation) {
        constexpr int compare = 7;
        operation == compare ? make({f}) : make({a, f});
    }

    ByteRegister operand(int number) const {
        const auto reg = ByteRegister(number);
        return reg == h ? pointer_.high : reg == l ? pointer_.low : reg;
    }
    Pair pair(int number) const {
        return number == 0 ? Pair{b, c} : number == 1 ? Pair{d, e} : pointer_;
    }

    static ValueSource held_in(ByteRegister reg) { return {ValueSource::Kind::reg, reg}; }
    /// Data is read after any operands, so inputs are counted from the last.
    ValueSource input(std::size_t from_last) const {
        return {
            ValueSource::Kind::transfer, {}, inputs_.at(inputs_.size() - 1 - from_last).transfer};
    }

    void set(ByteRegister reg, ValueSource source) {
        flow_.registers_[static_cast<std::size_t>(reg)] = source;
    }
    void write(std::size_t number, ValueSource source) {
        flow_.writes_.emplace_back(writes_.at(number), source);
    }

    void make(std::initializer_list<ByteRegister> registers) {
        for (const ByteRegister reg : registers)
            set(reg, {});
    }
    void make_pair(int number) {
        constexpr int sp = 3;
        if (number != sp)
            make({pair(number).high, pair(number).low});
    }
    void load(Pair registers) {
        set(registers.low, input(1));
        set(registers.high, input(0));
    }
    void store(Pair registers) {
        write(0, held_in(registers.low));
        write(1, held_in(registers.high));
    }
    void push(Pair registers) { store({registers.low, registers.high}); }
    void exchange(ByteRegister one, ByteRegister other) {
        set(one, held_in(other));
        set(other, held_in(one));
    }
    void exchange_with_alternates(std::initializer_list<ByteRegister> registers) {
        for (const ByteRegister reg : registers)
            exchange(reg, ByteRegister(static_cast<int>(reg) + static_cast<int>(alternates)));
    }

    DataFlow& flow_;
    Bytes opcodes_;
    std::vector<Input> inputs_;
    std::vector<std::size_t> writes_; ///< These are indexes of transfers.
    Pair pointer_{h, l};              ///< This is what the opcode means by HL.
};

DataFlow::DataFlow(const TracedStep& step) {
    for (std::size_t reg = 0; reg < registers_.size(); ++reg)
        registers_[reg] = {ValueSource::Kind::reg, ByteRegister(reg)};
    if (step.executes)
        Decoder(step, *this).decode();
}

ValueSource DataFlow::source_of_write(std::size_t transfer) const {
    for (const auto& [written, source] : writes_)
        if (written == transfer)
            return source;
    return {};
}

} // namespace acolyte::debug
