#include "debug/engine/past_accesses.hpp"

#include "debug/dos/disk_controller.hpp"
#include "debug/engine/banked_memory.hpp"
#include "machine/byte_hooks.hpp"

#include <algorithm>

namespace acolyte::debug {

using machine::Access;
using machine::Machine;

namespace {

/// Lets a run use the fast loop, and stops it nowhere.
class UnstoppedHooks : public machine::ByteHooks {
public:
    const machine::AddressSet* addresses() const override {
        static const machine::AddressSet none{};
        return &none;
    }
    const u8* watched_byte() const override { return nullptr; }
};

class WriteFinder final : public UnstoppedHooks {
public:
    WriteFinder(const Machine& machine, const Location& ram) : machine_(machine), ram_(ram) {}

    const u8* watched_byte() const override {
        const ByteView bytes = ram_.space == Location::Space::ram
                                   ? machine_.memory().bank(ram_.bank)
                                   : machine_.board().value().ram();
        return &bytes[ram_.address % bytes.size()];
    }

    /// While an RZX recording plays, this is told of the writes to every other byte too.
    bool on_access(const Access& access) override {
        if (access.kind == Access::Kind::write &&
            is_same_ram(ram_, pinned({access.address}, machine_), machine_))
            found = PastWrite{PastWrite::By::processor, access.end};
        return false;
    }

    /// Looks at an event that the machine is about to get.
    void on_event(const machine::TimedEvent& timed) {
        if (const auto* poke = std::get_if<machine::Poke>(&timed.event); poke && reaches(*poke))
            found = PastWrite{PastWrite::By::edit, timed.at};
        if (const auto* restore = std::get_if<machine::Restore>(&timed.event);
            restore && reaches(restore->snapshot))
            found = PastWrite{PastWrite::By::snapshot, timed.at};
    }

    std::optional<PastWrite> found;

private:
    bool reaches(const machine::Poke& poke) const {
        using Target = machine::Poke::Target;
        for (std::size_t i = 0; i < poke.bytes.size(); ++i) {
            Location written{static_cast<u16>(poke.address + i)};
            if (poke.target == Target::ram)
                written = {written.address, Location::Space::ram, poke.bank};
            else if (poke.target == Target::shadow && written.address < spectrum::bank_size)
                written.space = Location::Space::shadow;
            if (is_same_ram(ram_, pinned(written, machine_), machine_))
                return true;
        }
        return false;
    }

    bool reaches(const machine::Snapshot& snapshot) const {
        return ram_.space == Location::Space::ram ||
               (snapshot.board && snapshot.board->interface == machine_.interface() &&
                !snapshot.board->ram.empty());
    }

    const Machine& machine_;
    Location ram_;
};

class DiskCommandFinder final : public UnstoppedHooks {
public:
    explicit DiskCommandFinder(const Machine& machine) : machine_(machine) {}

    bool on_access(const Access& access) override {
        if (is_controller_command(access, machine_))
            found = access.end;
        return false;
    }

    std::optional<TStates> found;

private:
    const Machine& machine_;
};

class TransferRecorder final : public machine::Hooks {
public:
    TransferRecorder(const Machine& machine, TracedStep& step) : machine_(machine), step_(step) {}

    bool on_access(const Access& access) override {
        step_.transfers.push_back({access, pinned({access.address}, machine_)});
        return false;
    }

private:
    const Machine& machine_;
    TracedStep& step_;
};

template <class... Kinds>
TStates last_event_among(const replay::History& history, TStates time) {
    const auto& events = history.events();
    auto event = std::ranges::upper_bound(events, time, {}, &machine::TimedEvent::at);
    while (event != events.begin()) {
        --event;
        if ((std::holds_alternative<Kinds>(event->event) || ...))
            return event->at;
    }
    return {};
}

} // namespace

bool is_same_ram(const Location& ram, const Location& other, const Machine& machine) {
    if (ram.space != other.space)
        return false;
    // A DISCiPLE can have its RAM in either half of the bottom 16K.
    if (ram.space == Location::Space::shadow)
        return ram.address % mgt::rom_size == other.address % mgt::rom_size &&
               !is_rom(other, machine);
    return ram.bank == other.bank &&
           ram.address % spectrum::bank_size == other.address % spectrum::bank_size;
}

std::optional<PastWrite> last_write_before(const replay::History& history, TStates& end,
                                           const Location& ram) {
    const TStates start = history.copy_before(end);
    Machine past = history.at(start);
    WriteFinder finder(past, ram);
    // The events at the interval's start have been applied already, but they did write.
    const auto& events = history.events();
    auto next = std::ranges::lower_bound(events, start, {}, &machine::TimedEvent::at);
    const auto applied_end =
        std::ranges::upper_bound(events, past.now(), {}, &machine::TimedEvent::at);
    // Any other interval leaves them to the one before it, which knows the paging at each of them.
    for (; next != applied_end; ++next)
        if (start == history.start() || next->at > start)
            finder.on_event(*next);
    for (; next != events.end() && next->at <= end; ++next) {
        past.run_until(next->at, &finder);
        finder.on_event(*next);
        past.apply(next->event);
    }
    past.run_until(end, &finder);
    end = start;
    return finder.found;
}

std::optional<TStates> last_disk_command_before(const replay::History& history, TStates& end) {
    const TStates start = history.copy_before(end);
    Machine past = history.at(start);
    DiskCommandFinder finder(past);
    history.run(past, end, &finder);
    end = start;
    return finder.found;
}

std::vector<TracedStep> trace_steps(const replay::History& history, TStates from, TStates to) {
    std::vector<TracedStep> steps;
    for (Machine past = history.at(from); past.now() < to;) {
        TracedStep& step = steps.emplace_back();
        step.start = past.now();
        step.mode = past.registers().mode;
        // Between two frames of an RZX recording, an interrupt is due but may not be taken.
        const bool may_execute = step.mode == z80::Mode::running
                                     ? past.about_to_execute() || past.playback().playing()
                                     : step.mode != z80::Mode::halted;
        TransferRecorder recorder(past, step);
        history.run(past, past.now() + TStates{1}, &recorder);
        step.end = past.now();
        step.executes = may_execute && !step.transfers.empty() &&
                        step.transfers.front().access.kind == Access::Kind::fetch;
    }
    return steps;
}

TracedStep step_at(const replay::History& history, TStates time) {
    // A step is short, unless the clock jumps in it, as at the end of an RZX recording's frame.
    for (TStates reach{256};; reach = reach * 16) {
        const TStates from = time - std::min(reach, time - history.start());
        if (std::vector<TracedStep> steps = trace_steps(history, from, time); !steps.empty())
            return std::move(steps.back());
        if (from == history.start())
            throw Error("the history no longer reaches back that far");
    }
}

TStates registers_last_set(const replay::History& history, TStates time) {
    return last_event_among<machine::SetRegisters, machine::Restore, machine::Reset>(history, time);
}

TStates memory_last_edited(const replay::History& history, TStates time) {
    return last_event_among<machine::Poke, machine::Restore>(history, time);
}

} // namespace acolyte::debug
