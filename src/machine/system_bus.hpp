// The Spectrum's bus as the Z80 sees it, and the run loop that drives it. Both are compiled once
// for each kind of Loop, in plain_loop.cpp, guarded_loop.cpp and watched_loop.cpp.
//
// Nearly all of the emulator's time is spent here, so measure any change with tools/bench.
#pragma once

#include "acolyte/spectrum/contention.hpp"
#include "acolyte/z80/cpu.hpp"
#include "bus_context.hpp"
#include "byte_hooks.hpp"

#include <cstring>
#include <functional>

// With GCC's sanitizers a function this large takes many minutes to compile, so it is not inlined.
#ifdef __SANITIZE_ADDRESS__
#define ACOLYTE_HOT_LOOP
#else
#define ACOLYTE_HOT_LOOP [[gnu::flatten, gnu::noinline]]
#endif

namespace acolyte::machine {

template <Loop Kind>
class SystemBus {
public:
    /// Takes one interrupt if one is due, and otherwise runs instructions until `end` at the
    /// latest.
    static BoardJump run(Machine& machine, TStates end, Watching watching) {
        BusContext context = context_for(machine, watching);
        const bool interrupt_line = machine.interrupt_line();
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
        // Check that the jump was taken: its condition may have failed, or its opcode may have
        // followed a prefix.
        const BoardJump jump = context.board_jump;
        return jump && machine.registers_.pc == machine.peek_word(*jump + 1) ? jump : std::nullopt;
    }

    /// Runs one step of an RZX playback.
    static void run_recorded(Machine& machine, Hooks* hooks);

    u8 fetch(u16 address, u16 refresh) {
        return fetch_lazily(address, [refresh] { return refresh; });
    }

    template <class Refresh>
    u8 fetch_lazily(u16 address, Refresh refresh) {
        if (is_special_fetch(address)) [[unlikely]]
            before_special_fetch(*context_, address, refresh(), t_);
        if constexpr (Kind == Loop::watched)
            if (context_->machine.playback_.playing())
                context_->machine.playback_.count_fetch();
        return report(Access::Kind::fetch, address, read_memory(address, 4));
    }

    u8 read(u16 address) { return report(Access::Kind::read, address, read_memory(address, 3)); }

    void write(u16 address, u8 value) {
        const std::size_t page = Map::page_of(address);
        if (const MappedPage bytes = context_->plain_writable[page]) [[likely]] {
            bytes[address] = value;
        } else if (Kind == Loop::guarded && context_->watched_byte != nullptr) [[unlikely]] {
            t_ = write_near_watched_byte(*context_, address, value, t_);
        } else {
            write_if_contended(address, value);
        }
        t_ += 3;
        report(Access::Kind::write, address, value);
    }

    /// A ULA sees only the address, so it delays each internal T-state as it would a memory
    /// request.
    void idle(u16 address, int count) {
        if (context_->map.contended[Map::page_of(address)] && delays_ahead()) [[unlikely]]
            t_ = after_contended_tstates(*context_, t_, count);
        else
            t_ += count;
    }

    u8 in(u16 port) {
        idle(port, 1);
        finish_io(port);
        u8 value = read_port(*context_, port, t_ - 1);
        if constexpr (Kind == Loop::watched)
            if (context_->machine.playback_.playing())
                value = context_->machine.playback_.read(value);
        return report(Access::Kind::in, port, value);
    }

    void out(u16 port, u8 value) {
        idle(port, 1);
        write_port(*context_, port, value, t_);
        finish_io(port);
        report(Access::Kind::out, port, value);
    }

    /// The beam is in the border while INT is low, so nothing is contended and the bus floats high.
    u8 acknowledge(u16 /*address*/, u16 /*refresh*/) {
        t_ += 6;
        return 0xFF;
    }

    /// Passes over as many of a halted Z80's fetches as can have no visible effect, and returns
    /// their number.
    u64 skip_fetches(u16 address) {
        if (Kind == Loop::watched || is_special_fetch(address) ||
            context_->map.contended[Map::page_of(address)] || t_ >= context_->end_tstate)
            return 0;
        const u64 count = (context_->end_tstate - t_ - 1) / 4;
        t_ += 4 * count;
        return count;
    }

    void set_refresh_page(u8 page) {
        context_->refresh_page = page;
        remap(*context_);
    }

private:
    using Map = spectrum::MemoryMap;
    static constexpr u32 every_address = 0x10000;

    explicit SystemBus(BusContext& context)
        : context_(&context), t_(context.machine.frame_tstate()) {}

    static BusContext context_for(Machine& machine, Watching watching) {
        const spectrum::Delays delays = contention_delays(machine.model());
        BusContext context{machine, watching, delays.memory.data(), delays.other.data(),
                           machine.registers_.i};
        if constexpr (Kind == Loop::guarded)
            if (const auto* hooks = dynamic_cast<const ByteHooks*>(watching.hooks))
                context.watched_byte = hooks->watched_byte();
        remap(context);
        return context;
    }

    template <class Action>
    static void with_cpu(BusContext& context, Action action) {
        Machine& machine = context.machine;
        z80::Cpu<SystemBus> cpu(machine.registers_, SystemBus(context));
        action(cpu);
        machine.registers_ = cpu.registers();
        machine.now_ = machine.time_at(cpu.bus().t_);
        note_contended_access(context);
    }

    static void run_instructions(BusContext& context, u64 end_tstate);

    bool is_special_fetch(u16 address) const {
        return address < context_->special_fetches_below[Map::page_of(address)];
    }

    u8 read_memory(u16 address, int length) {
        const std::size_t page = Map::page_of(address);
        u8 value = 0;
        if (const MappedPage bytes = context_->plain_readable[page]) [[likely]]
            value = bytes[address];
        else
            contend(value = context_->readable[page][address]);
        t_ += length;
        return value;
    }

    /// A page that is neither plain nor contended is ROM.
    void write_if_contended(u16 address, u8 value) {
        const std::size_t page = Map::page_of(address);
        if (!context_->map.contended[page])
            return;
        u8& byte = context_->readable[page][address];
        contend(value);
        if (const std::size_t offset = &byte - context_->screen; offset < spectrum::screen_size)
            before_screen_write(*context_, offset, t_ + 3);
        byte = value;
    }

    /// Returns true if any of the next eight T-states is contended. No instruction has more
    /// internal T-states in a row than that.
    bool delays_ahead() const {
        u64 eight = 0;
        std::memcpy(&eight, &context_->other_delays[t_], sizeof eight);
        return eight != 0;
    }

    void contend(u8 value) {
        t_ += context_->memory_delays[t_];
        context_->contended_tstate = t_ + 2;
        context_->contended_value = value;
    }

    /// Spends the last three T-states of an I/O cycle. A ULA delays its own port once, whatever the
    /// high byte of the address, and treats any other port as it does internal T-states.
    void finish_io(u16 port) {
        if (bit(port, 0))
            idle(port, 3);
        else
            t_ += context_->other_delays[t_] + 3;
    }

    u8 report(Access::Kind kind, u16 address, u8 value) {
        const bool is_port = kind == Access::Kind::in || kind == Access::Kind::out;
        if (Kind == Loop::watched || (Kind == Loop::guarded && is_port))
            tell_hooks(*context_, {kind, address, value, {t_}});
        return value;
    }

    // The rare paths are static and out of line, so that the processor's address never escapes and
    // the compiler can keep it in registers.

    [[gnu::noinline]] static void tell_hooks(BusContext& context, Access access) {
        access.end = context.machine.frame_start_ + access.end;
        if (Hooks* hooks = context.watching.hooks; hooks != nullptr && hooks->on_access(access))
            context.end_tstate = 0;
    }

    /// Writes to a page that is not plain while a byte is watched. Returns the time after any
    /// delay.
    [[gnu::noinline]] static u64 write_near_watched_byte(BusContext& context, u16 address, u8 value,
                                                         u64 t) {
        SystemBus bus(context);
        bus.t_ = t;
        bus.write_if_contended(address, value);
        if (u8* page = context.map.writable[Map::page_of(address)]) {
            page[Map::offset_of(address)] = value;
            if (&page[Map::offset_of(address)] == context.watched_byte)
                tell_hooks(context, {Access::Kind::write, address, value, {bus.t_ + 3}});
        }
        return bus.t_;
    }

    static bool holds_watched_byte(const BusContext& context, const u8* page) {
        return Kind == Loop::guarded && page != nullptr &&
               std::less_equal()(page, context.watched_byte) &&
               std::less()(context.watched_byte, page + Map::page_size);
    }

    /// Returns true if I points into contended memory, so that refreshes disturb the ULA.
    static bool snowing(const BusContext& context) {
        return context.map.contended[Map::page_of(word(context.refresh_page, 0))] &&
               !context.machine.model().has_gate_array();
    }

    static bool trapping(const Machine& machine) {
        return machine.board_ && !machine.memory_.paging().all_ram();
    }

    static bool watching_board(const BusContext& context) {
        return context.watching.board && context.machine.shadow();
    }

    /// Rebuilds the context's page tables after a change of paging or of I.
    [[gnu::noinline]] static void remap(BusContext& context) {
        if (Kind == Loop::guarded)
            context.end_tstate = 0;
        context.map = context.machine.memory_map();
        for (std::size_t page = 0; page < Map::page_count; ++page) {
            const bool plain = !context.map.contended[page];
            const MappedPage writable(context.map.writable[page], page * Map::page_size);
            context.readable[page] = {context.map.readable[page], page * Map::page_size};
            context.plain_readable[page] = plain ? context.readable[page] : MappedPage();
            context.plain_writable[page] =
                plain && !holds_watched_byte(context, context.map.writable[page]) ? writable
                                                                                  : MappedPage();
        }
        context.screen = context.machine.memory_.screen().data();
        context.special_fetches_below.fill(snowing(context)            ? every_address
                                           : trapping(context.machine) ? mgt::Board::last_trap + 1
                                                                       : 0);
        if (watching_board(context))
            for (std::size_t page = 0; page < Map::page_count; ++page)
                if (context.map.writable[page] != nullptr)
                    context.special_fetches_below[page] = every_address;
    }

    /// Returns true if `address` is in RAM and holds a CALL or JP to the board, conditional or not.
    static bool is_jump_into_board(const BusContext& context, u16 address) {
        if (address <= mgt::Board::last_trap ||
            context.map.writable[Map::page_of(address)] == nullptr)
            return false;
        const u8 opcode = context.readable[Map::page_of(address)][address];
        const u8 without_condition = opcode & 0xC7;
        const bool is_jp = opcode == 0xC3 || without_condition == 0xC2;
        const bool is_call = opcode == 0xCD || without_condition == 0xC4;
        return (is_jp || is_call) && context.machine.peek_word(address + 1) < spectrum::bank_size;
    }

    [[gnu::noinline]] static void before_special_fetch(BusContext& context, u16 address,
                                                       u16 refresh, u64 t) {
        Machine& machine = context.machine;
        if (trapping(machine) && machine.board_->trap(address, machine.time_at(t)))
            remap(context);
        if (watching_board(context) && is_jump_into_board(context, address)) {
            context.board_jump = address;
            context.end_tstate = 0;
        }
        if (snowing(context)) {
            t += context.map.contended[Map::page_of(address)] ? context.memory_delays[t] : 0;
            // The refresh address also picks which half of the contended banks the ULA reads.
            const spectrum::Memory& memory = machine.memory_;
            const unsigned bank = (memory.screen_bank() & 3) | (memory.bank_at(refresh) & 4);
            machine.video_.refresh_collides(t + 3, low(refresh), memory.screen(),
                                            memory.bank(bank));
        }
    }

    [[gnu::noinline]] static void before_screen_write(BusContext& context, std::size_t offset,
                                                      u64 t) {
        if (context.machine.video_.lags_at(offset, t))
            context.machine.draw_until(t);
    }

    [[gnu::noinline]] static u64 after_contended_tstates(BusContext& context, u64 t, int count) {
        while (count-- > 0)
            t += context.other_delays[t] + 1;
        return t;
    }

    static void note_contended_access(BusContext& context) {
        Machine& machine = context.machine;
        if (context.contended_tstate != 0 && machine.model().has_gate_array())
            machine.contended_access_ = {machine.time_at(context.contended_tstate),
                                         context.contended_value};
    }

    [[gnu::noinline]] static u8 read_port(BusContext& context, u16 port, u64 t) {
        note_contended_access(context);
        const u32 before = context.machine.map_signature();
        const u8 value = context.machine.read_port(port, t);
        if (context.machine.map_signature() != before)
            remap(context);
        return value;
    }

    [[gnu::noinline]] static void write_port(BusContext& context, u16 port, u8 value, u64 t) {
        const u32 before = context.machine.map_signature();
        context.machine.write_port(port, value, t);
        if (context.machine.map_signature() != before)
            remap(context);
    }

    BusContext* context_;
    u64 t_; ///< The clock, in T-states from the start of the frame.
};

} // namespace acolyte::machine
