// The Spectrum's bus as the Z80 meets it, and the run loop over it. Both are compiled twice, with
// and without hooks.
#pragma once

#include "acolyte/machine/machine.hpp"
#include "acolyte/spectrum/contention.hpp"
#include "acolyte/z80/cpu.hpp"

namespace acolyte::machine {

/// What the bus keeps in memory. Its clock is all that it wants in a host register.
struct BusContext {
    Machine& machine;
    Hooks* hooks;
    spectrum::MemoryMap map;
    const u8* delays;
    const u8* screen;
    u32 traps_below;
};

template <bool Hooked>
class SystemBus {
public:
    static void run(Machine& machine, TStates end, Hooks* hooks) {
        BusContext context{machine, hooks,
                           {},      spectrum::contention_delays(machine.model().model).data(),
                           nullptr, machine.board_ ? mgt::Board::last_trap + 1U : 0U};
        remap(context);
        const bool interrupt_line = machine.frame_tstate() < machine.model().interrupt_tstates;
        if (machine.nmi_pending_ && machine.registers_.accepts_nmi()) {
            machine.nmi_pending_ = false;
            with_cpu(context, [](auto& cpu) { cpu.nmi(); });
        } else if (interrupt_line && machine.registers_.accepts_interrupt()) {
            with_cpu(context, [](auto& cpu) { cpu.interrupt(); });
        } else {
            // A waiting interrupt has to be offered again after the very next instruction.
            const bool one_step = interrupt_line || machine.nmi_pending_;
            run_instructions(context, one_step ? 0 : (end - machine.frame_start_).count);
        }
    }

    u8 fetch(u16 address, u16 /*refresh*/) {
        if (address < context_->traps_below) [[unlikely]]
            offer_trap(*context_, address, t_);
        return report(Access::Kind::fetch, address, read_memory(address, 4));
    }

    u8 read(u16 address) { return report(Access::Kind::read, address, read_memory(address, 3)); }

    void write(u16 address, u8 value) {
        const std::size_t page = Map::page_of(address);
        u8* const bytes = context_->map.writable[page];
        if (context_->map.contended[page]) {
            t_ += context_->delays[t_];
            if (bytes == context_->screen && Map::offset_of(address) < spectrum::screen_size)
                before_screen_write(*context_, t_ + 3);
        }
        t_ += 3;
        if (bytes != nullptr) [[likely]]
            bytes[Map::offset_of(address)] = value;
        report(Access::Kind::write, address, value);
    }

    /// The ULA sees only the address, so it holds up each internal T-state as it would a request.
    void idle(u16 address, int count) {
        if (context_->map.contended[Map::page_of(address)])
            t_ = after_contended_tstates(*context_, t_, count);
        else
            t_ += count;
    }

    u8 in(u16 port) {
        idle(port, 1);
        finish_io(port);
        return report(Access::Kind::in, port, read_port(*context_, port, t_ - 1));
    }

    void out(u16 port, u8 value) {
        idle(port, 1);
        write_port(*context_, port, value, t_);
        finish_io(port);
        report(Access::Kind::out, port, value);
    }

    /// The ULA is drawing the border while INT is low: nothing is contended and the bus floats
    /// high.
    u8 acknowledge(u16 /*address*/, u16 /*refresh*/) {
        t_ += 6;
        return 0xFF;
    }

private:
    using Map = spectrum::MemoryMap;

    explicit SystemBus(BusContext& context)
        : context_(&context), t_(context.machine.frame_tstate()) {}

    template <class Action>
    static void with_cpu(BusContext& context, Action action) {
        Machine& machine = context.machine;
        z80::Cpu<SystemBus> cpu(machine.registers_, SystemBus(context));
        action(cpu);
        machine.registers_ = cpu.registers();
        machine.now_ = machine.frame_start_ + TStates{cpu.bus().t_};
    }

    static void run_instructions(BusContext& context, u64 end_tstate);

    u8 read_memory(u16 address, int length) {
        const std::size_t page = Map::page_of(address);
        if (context_->map.contended[page])
            t_ += context_->delays[t_];
        t_ += length;
        return context_->map.readable[page][Map::offset_of(address)];
    }

    /// The last three T-states of an I/O cycle. The ULA holds up its own port once, whatever the
    /// address; any other port it takes for internal T-states.
    void finish_io(u16 port) {
        if (bit(port, 0))
            idle(port, 3);
        else
            t_ += context_->delays[t_] + 3;
    }

    u8 report(Access::Kind kind, u16 address, u8 value) {
        if constexpr (Hooked)
            context_->hooks->on_access(
                {kind, address, value, context_->machine.frame_start_ + TStates{t_}});
        return value;
    }

    // The rare paths are static and out of line, so that the processor's address never escapes and
    // the compiler can keep it in registers.

    [[gnu::noinline]] static void remap(BusContext& context) {
        context.map = context.machine.memory_map();
        context.screen = context.machine.memory_.screen().data();
    }

    [[gnu::noinline]] static void offer_trap(BusContext& context, u16 address, u64 t) {
        if (context.machine.board_->trap(address, context.machine.frame_start_ + TStates{t}))
            remap(context);
    }

    [[gnu::noinline]] static void before_screen_write(BusContext& context, u64 t) {
        context.machine.draw_until(t);
    }

    [[gnu::noinline]] static u64 after_contended_tstates(BusContext& context, u64 t, int count) {
        while (count-- > 0)
            t += context.delays[t] + 1;
        return t;
    }

    [[gnu::noinline]] static u8 read_port(BusContext& context, u16 port, u64 t) {
        const u32 before = context.machine.paging();
        const u8 value = context.machine.read_port(port, t);
        if (context.machine.paging() != before)
            remap(context);
        return value;
    }

    [[gnu::noinline]] static void write_port(BusContext& context, u16 port, u8 value, u64 t) {
        const u32 before = context.machine.paging();
        context.machine.write_port(port, value, t);
        if (context.machine.paging() != before)
            remap(context);
    }

    BusContext* context_;
    u64 t_; ///< The clock, counted from the start of the frame.
};

} // namespace acolyte::machine
