#include "session/look_ahead.hpp"

#include "acolyte/session/basic_status.hpp"

#include <set>
#include <utility>

namespace acolyte::session {
namespace {

using machine::Access;
using machine::Machine;

// Each of these is the high byte of the port that reads a half-row of the keyboard.
constexpr u8 row_caps_to_v = 0xFE;
constexpr u8 row_1_to_5 = 0xF7;
constexpr u8 row_p_to_y = 0xDF;
constexpr u8 row_space_to_b = 0x7F;

bool reads_keyboard(const Access& access) {
    return access.kind == Access::Kind::in && !bit(access.address, 0);
}

/// Hooks that see only the ports, which leaves the run at nearly full speed.
struct PortHooks : machine::Hooks {
    const machine::AddressSet* addresses() const override {
        static constexpr machine::AddressSet none{};
        return &none;
    }
};

/// Stops the run when a program reads the keyboard. The ROM's interrupt routine does not count, and
/// nor does its test for BREAK.
class ProgramKeyWatcher final : public PortHooks {
public:
    bool on_access(const Access& access) override {
        if (reads_keyboard(access))
            row_ = high(access.address);
        return row_.has_value();
    }

    bool stop_after_step(const Machine& machine) override {
        if (!row_)
            return false;
        const u8 row = std::exchange(row_, std::nullopt).value();
        const bool tests_break = row == row_space_to_b || row == row_caps_to_v;
        // The interrupt routine has scanned the keyboard by this time in the frame. The
        // 128K's takes the longest, because it waits for the keypad first.
        constexpr u64 interrupt_tstates = 20'000;
        const bool in_interrupt =
            machine.now().count % machine.model().frame_length().count < interrupt_tstates;
        return machine.registers().pc >= spectrum::bank_size || (!in_interrupt && !tests_break);
    }

private:
    std::optional<u8> row_;
};

/// Notes which half-rows are read.
struct RowWatcher final : PortHooks {
    bool on_access(const Access& access) override {
        if (reads_keyboard(access))
            rows.insert(high(access.address));
        return false;
    }

    std::set<u8> rows;
};

} // namespace

bool editor_is_waiting(const Machine& machine) {
    const Waiting waiting = basic_waiting(machine);
    return waiting != Waiting::no && waiting != Waiting::prompt;
}

std::optional<int> frames_until_editor(const Machine& machine) {
    // Listing a long program after each line takes the editors a few seconds.
    constexpr int most_frames = 400;
    Machine future = machine;
    future.apply(machine::SetKeys{});
    ProgramKeyWatcher watcher;
    for (int frames = 1; frames <= most_frames; ++frames) {
        const TStates frame_end = future.now().next_multiple_of(future.model().frame_length());
        if (future.deck().playing() || !future.run_until(frame_end, &watcher))
            return std::nullopt;
        if (editor_is_waiting(future))
            return frames;
        // A PAUSE is a HALT, and a key would end it.
        if (basic_waiting(future) == Waiting::prompt ||
            future.registers().mode == z80::Mode::halted)
            return std::nullopt;
    }
    // A DOS takes no keys while it works. Anything else may be a program that watches LAST_K.
    return future.shadow() && future.drives_working() ? std::optional(most_frames) : std::nullopt;
}

ButtonPrompt button_prompt(const Machine& machine) {
    if (!machine.shadow() || machine.drives_working() || machine.registers().iff1)
        return ButtonPrompt::none;
    // Each prompt is a short loop that reads only its own keys. Other waits scan the whole
    // keyboard.
    constexpr TStates several_turns{2000};
    constexpr std::size_t half_rows = 8;
    RowWatcher watcher;
    Machine(machine).run_until(machine.now() + several_turns, &watcher);
    if (watcher.rows.size() > half_rows / 2)
        return ButtonPrompt::none;
    if (watcher.rows.contains(row_p_to_y))
        return ButtonPrompt::screen_changed;
    return watcher.rows.contains(row_1_to_5) ? ButtonPrompt::menu : ButtonPrompt::none;
}

} // namespace acolyte::session
