// The hands on a machine.
#include "acolyte/session/session.hpp"

#include <fmt/core.h>

namespace acolyte::session {
namespace {

constexpr spectrum::KeySet caps_shift{spectrum::Key::caps};
constexpr u8 button_hold_frames = 5;

} // namespace

/// After a frame and not before the next, so that a moment in the history has all its events.
void Session::work_hands() {
    if (button_held() && --state_.button_frames == 0)
        set_keys(machine().keys().without(caps_shift));
    try {
        if (paste_.active() && typing() == Typist::Stage::idle)
            if (const auto line = paste_.next_line(machine()))
                state_.typist.begin(*line);
    } catch (const Error& refusal) {
        notify_(refusal.what());
    }
    if (const auto code = state_.typist.next_key(machine(), firmware_.basic.original))
        type_code(*code);
    if (const auto button = state_.tape_operator.next_frame(machine()))
        apply(*button);
}

bool Session::loading() const {
    constexpr u64 longest_boot_frames = 500;
    const auto& board = machine().board();
    return (typing() != Typist::Stage::idle && machine().frame() < longest_boot_frames) ||
           (paste_.busy() && typing() != Typist::Stage::waiting_for_editor) ||
           (board && board->controller().working()) || machine().deck().playing() ||
           recorder_.recording();
}

void Session::type_line(std::string_view line) {
    Typist typist;
    typist.begin(line);
    leave_future();
    playing_.reset();
    state_.typist = std::move(typist);
}

void Session::type_lines(std::string_view text) {
    Paste paste(text);
    leave_future();
    playing_.reset();
    paste_ = std::move(paste);
}

void Session::stop_typing() {
    state_.typist = {};
    paste_ = {};
}

void Session::follow_playback() {
    const machine::Playback& playback = machine().playback();
    if (playback.status() == machine::Playback::Status::out_of_step) {
        snapshots_.clear();
        notify_(fmt::format("the recording went out of step in its frame {}{}", playback.frame(),
                            firmware_.basic.original ? "" : "; it probably needs Sinclair's ROMs"));
    } else if (!playback.playing() && !snapshots_.empty()) {
        // From where the beam is, so that no frame is lost.
        snapshots_.front().start.snapshot.frame_tstate =
            (machine().now() % machine().model().frame_length()).count;
        start_next_snapshot();
    }
}

void Session::type_code(u8 code) {
    for (const machine::Poke& poke : key_code_events(machine(), code))
        apply(poke);
}

void Session::set_keys(spectrum::KeySet down) {
    down = button_held() ? down | caps_shift : down;
    if (down != machine().keys())
        apply(machine::SetKeys{down});
}

void Session::set_joystick(std::size_t number, u8 switches) {
    if (switches != machine().joystick(number))
        apply(machine::SetJoystick{number, switches});
}

void Session::set_settings(const machine::Settings& settings) {
    if (settings.issue2_keyboard != machine().settings().issue2_keyboard)
        options_.issue2_keyboard = settings.issue2_keyboard;
    if (settings.joystick != machine().settings().joystick)
        options_.joystick = settings.joystick;
    apply(settings);
}

void Session::press_button() {
    apply(machine::PressButton{});
    if (machine().interface() == mgt::Interface::disciple) {
        state_.button_frames = button_hold_frames;
        set_keys(machine().keys());
    }
}

void Session::reset() {
    stop_typing();
    snapshots_.clear();
    apply(machine::Reset{});
}

} // namespace acolyte::session
