#include "session/auto_input.hpp"

#include <fmt/core.h>

namespace acolyte::session {
namespace {

constexpr spectrum::KeySet caps_shift{spectrum::Key::caps};
constexpr u8 button_hold_frames = 5;

} // namespace

void AutoInput::advance(bool sinclair_basic) {
    if (button_held() && --button_frames_ == 0)
        set_keys(machine().keys().without(caps_shift));
    give_typist_next_line();
    if (const auto code = typist_.next_key(machine(), sinclair_basic))
        type_code(*code);
    if (const auto play_or_stop = tape_operator_.next_frame(machine()))
        timeline_.apply(*play_or_stop);
}

void AutoInput::give_typist_next_line() {
    if (!paste_.active() || typing() != Typist::Stage::idle)
        return;
    try {
        if (const auto line = paste_.next_line(machine()))
            typist_.begin(*line);
    } catch (const Error& refusal) {
        notify_(refusal.what());
    }
}

void AutoInput::forget() {
    stop_typing();
    tape_operator_ = {};
    button_frames_ = 0;
}

SavedState AutoInput::state_with(machine::Machine machine) const {
    return {std::move(machine), typist_, tape_operator_, button_frames_};
}

void AutoInput::restore(const SavedState& state) {
    typist_ = state.typist;
    tape_operator_ = state.tape_operator;
    button_frames_ = state.button_frames;
}

void AutoInput::type_line(std::string_view line) {
    // A line that cannot be typed is refused here, before it costs the timeline's future.
    Typist typist;
    typist.begin(line);
    timeline_.take_over();
    typist_ = std::move(typist);
}

void AutoInput::type_first_line(std::string_view line, bool usr0) {
    if (usr0 || !line.empty())
        type_line(line);
    if (usr0)
        typist_.leave_128_basic_first();
}

void AutoInput::paste(Paste lines) {
    timeline_.take_over();
    paste_ = std::move(lines);
}

void AutoInput::stop_typing() {
    typist_ = {};
    paste_ = {};
}

Typist::Stage AutoInput::typing() const {
    return timeline_.mode() == Timeline::Mode::past ? Typist::Stage::idle : typist_.stage();
}

bool AutoInput::worth_hurrying() const {
    constexpr u64 longest_boot_frames = 500;
    const bool booting = typing() != Typist::Stage::idle && machine().frame() < longest_boot_frames;
    return booting || (paste_.busy() && typing() != Typist::Stage::waiting_for_editor);
}

void AutoInput::type_code(u8 code) {
    for (const machine::Poke& poke : key_code_events(machine(), code))
        timeline_.apply(poke);
}

void AutoInput::set_keys(spectrum::KeySet down) {
    if (button_held())
        down = down | caps_shift;
    if (down != machine().keys())
        timeline_.apply(machine::SetKeys{down});
}

void AutoInput::press_button() {
    timeline_.apply(machine::PressButton{});
    if (machine().interface() == mgt::Interface::disciple) {
        button_frames_ = button_hold_frames;
        set_keys(machine().keys());
    }
}

void AutoInput::insert_tape(std::shared_ptr<const spectrum::Tape> tape) {
    timeline_.apply(machine::SetTape{std::move(tape)});
    tape_operator_ = {};
}

void AutoInput::play_tape(bool playing) {
    if (playing && machine().deck().at_end())
        throw Error(machine().deck().tape() ? "the tape is at its end"
                                            : "there is no tape in the deck");
    timeline_.apply(machine::PlayTape{playing});
    tape_operator_.hand_over(playing);
}

void AutoInput::wind_tape(std::size_t block) {
    const auto& tape = machine().deck().tape();
    if (!tape || block >= tape->blocks.size())
        throw Error(tape ? fmt::format("the tape has {} blocks", tape->blocks.size())
                         : "there is no tape in the deck");
    timeline_.apply(machine::WindTape{tape->blocks[block].first_pulse});
    tape_operator_ = {};
}

} // namespace acolyte::session
