// The part of the Debugger that works out where stepping over, stepping out and running to a place
// should end.
#include "acolyte/debug/debugger.hpp"
#include "acolyte/debug/listing.hpp"
#include "debug/symbols/opcodes.hpp"

#include <set>
#include <utility>

namespace acolyte::debug {

using machine::Machine;

namespace {

/// Returns true if the stack is no deeper at `sp` than it was at `level`. An SP of 0000 counts as
/// the very top of memory. A DOS's own stack is in the board, and so is deeper than any other.
bool stack_is_no_deeper(u16 sp, u16 level) {
    return static_cast<u16>(sp - 1) >= static_cast<u16>(level - 1);
}

/// Detects the return from the routine that is running when the detector is made.
class ReturnDetector {
public:
    explicit ReturnDetector(const Machine& machine) : first_sp_(machine.registers().sp) {
        note_next_step(machine);
    }

    /// This must be called after every step. Returns true if that step was the routine's return.
    bool returned(const Machine& machine) {
        const u16 sp = machine.registers().sp;
        // The depth of the stack is not enough to go by: a routine that has popped its own return
        // address calls others from that same depth. So the later calls are remembered.
        if (step_may_call_ && sp == static_cast<u16>(sp_before_step_ - 2))
            inner_return_slots_.insert(sp);
        const bool did_return = step_may_return_ && sp == static_cast<u16>(sp_before_step_ + 2);
        const bool found = did_return && inner_return_slots_.erase(sp_before_step_) == 0 &&
                           stack_is_no_deeper(sp_before_step_, first_sp_);
        note_next_step(machine);
        return found;
    }

private:
    void note_next_step(const Machine& machine) {
        const u16 pc = machine.registers().pc;
        const u8 first = peek_code(pc, machine);
        // A step that executes no instruction may take an interrupt, which is a kind of call.
        const bool executes = machine.about_to_execute();
        sp_before_step_ = machine.registers().sp;
        step_may_call_ = !executes || opcode::is_call(first) || opcode::is_restart(first);
        step_may_return_ = executes && opcode::is_return(first, peek_code(pc + 1, machine));
    }

    u16 first_sp_;
    u16 sp_before_step_ = 0;
    // Whether a conditional call or return was taken shows afterwards, in SP.
    bool step_may_call_ = false;
    bool step_may_return_ = false;
    /// The places on the stack of the return addresses of calls that have been made since the
    /// start.
    std::set<u16> inner_return_slots_;
};

/// Returns a test that is true once the instruction at PC has run. If an interrupt comes first, the
/// test waits for the machine to come back from it. The test must be asked after every step.
std::function<bool(const Machine&)> after_next_instruction(const Machine& start) {
    return [pc = start.registers().pc, sp = start.registers().sp,
            was_at_instruction = start.about_to_execute()](const Machine& machine) mutable {
        const z80::Registers& r = machine.registers();
        const bool is_at_instruction = r.pc == pc && r.sp == sp && machine.about_to_execute();
        return std::exchange(was_at_instruction, is_at_instruction);
    };
}

} // namespace

void Debugger::aim_over() {
    using Flow = z80::Instruction::Flow;
    attach();
    const Machine& start = session_.machine();
    const u16 pc = start.registers().pc;
    const ListedInstruction instruction = list_instruction(pc, start, symbols());
    const bool halted = start.registers().mode == z80::Mode::halted;
    const Call* call = tracer().call_at(start.now());

    if (!halted && (instruction.flow == Flow::onward || instruction.flow == Flow::jump ||
                    instruction.flow == Flow::ret)) {
        goal_ = {.every_step = true, .reached = after_next_instruction(start)};
        return;
    }

    // What is left is a call, a repeat or a HALT, and the goal is the instruction after it. The
    // calculator's RST 28 is followed by a program of unknown length, so it may return to any of
    // the next 256 addresses.
    const bool calls_calculator = !halted && instruction.text == "RST 28" && !in_shadow(0, start);
    const u16 first_address = halted ? pc : instruction.next();
    const u16 address_count = calls_calculator ? 256 : 1;
    const auto came_back = [first_address, address_count, sp = start.registers().sp,
                            shadow = in_shadow(first_address, start)](const Machine& machine) {
        const z80::Registers& r = machine.registers();
        return static_cast<u16>(r.pc - first_address) < address_count &&
               stack_is_no_deeper(r.sp, sp) && r.mode == z80::Mode::running &&
               in_shadow(r.pc, machine) == shadow;
    };
    // A routine in the DOS that raises an error never comes back. The command code still ends.
    const std::optional<TStates> call_start =
        call != nullptr ? std::optional(call->start) : std::nullopt;
    const auto command_code_ended = [this, call_start](const Machine& machine) {
        const Call* current = tracer_.call_at(machine.now());
        return call_start && (current == nullptr || current->start != *call_start);
    };

    goal_ = {.reached = [came_back, command_code_ended](const Machine& machine) {
        return command_code_ended(machine) || came_back(machine);
    }};
    for (u16 i = 0; i < address_count; ++i)
        goal_.addresses.push_back(first_address + i);
    if (call != nullptr)
        goal_.addresses.push_back(call->return_address());
}

void Debugger::aim_out() {
    attach();
    const Machine& start = session_.machine();
    const Call* call = tracer().call_at(start.now());
    const bool in_command_code = call != nullptr && call->start != start.now();
    auto reached = [this, in_command_code, detector = ReturnDetector(start),
                    start_time = start.now()](const Machine& machine) mutable {
        const bool returned = detector.returned(machine);
        if (!in_command_code)
            return returned;
        // A DOS may leave a command code without a RET, so the end of the code counts as well.
        const Call* current = tracer_.call_at(machine.now());
        if (current == nullptr || current->start > start_time)
            return true;
        // A DOS also uses RET as a jump, so a RET counts only if it arrives just after a call.
        const u16 pc = machine.registers().pc;
        return returned && in_shadow(pc, machine) &&
               caller_before(pc, machine) == static_cast<u16>(pc - 3);
    };
    goal_ = {.every_step = true, .reached = std::move(reached)};
}

void Debugger::aim_at(const Location& location) {
    attach();
    sync_with_session();
    goal_ = {.reached = [location](const Machine& machine) {
        return machine.about_to_execute() && location.is_at(machine.registers().pc, machine);
    }};
    // Paging can move a location by any multiple of 8K.
    for (u32 offset = 0; offset <= 0xFFFF; offset += mgt::rom_size)
        goal_.addresses.push_back(location.address + offset);
}

void Debugger::aim_at_usr_code() {
    // USR pushes this address of the ROM's, and jumps to the one in BC.
    constexpr u16 usr_return_address = 0x2D2B;
    attach();
    sync_with_session();
    goal_ = {.reached = [](const Machine& machine) {
        const z80::Registers& r = machine.registers();
        return machine.about_to_execute() && r.pc >= spectrum::bank_size && r.pc == r.bc &&
               machine.peek_word(r.sp) == usr_return_address;
    }};
    for (u32 address = spectrum::bank_size; address <= 0xFFFF; ++address)
        goal_.addresses.push_back(address);
}

void Debugger::aim_at_command_code() {
    attach();
    sync_with_session();
    // No address is needed, because the machine calls the hooks before every RST 8.
    goal_ = {.reached = [](const Machine& machine) {
        return code_about_to_be_called(machine).has_value();
    }};
}

} // namespace acolyte::debug
