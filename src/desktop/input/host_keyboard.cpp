#include "acolyte/desktop/host_keyboard.hpp"

#include "acolyte/session/basic_status.hpp"
#include "session/look_ahead.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

using spectrum::Key;
using spectrum::KeySet;

/// Even the briefest tap is held this long, or it could fall between two looks at the keyboard.
constexpr int least_frames_held = 3;
constexpr KeySet break_keys{Key::caps, Key::space};
/// The press that enters extended mode belongs to none of the host's keys.
constexpr HostKeyboard::Id extended_mode_id = -1;

} // namespace

void HostKeyboard::press_shift(Id id, Key shift) {
    pending_.push_back({id, Kind::shift, {shift}});
}

void HostKeyboard::press(Id id, KeySet keys) {
    pending_.push_back({id, Kind::key, keys});
}

bool HostKeyboard::press_character(Id id, char32_t character, bool sinclair_basic) {
    const auto legend = spectrum::legend_for(character);
    if (!legend)
        return false;
    if (legend->extended && sinclair_basic) {
        press(extended_mode_id, {Key::caps, Key::sym});
        release(extended_mode_id);
    }
    pending_.push_back({id, Kind::character, legend->keys});
    return true;
}

void HostKeyboard::release(Id id) {
    pending_.push_back({id, Kind::release});
}

void HostKeyboard::release_all() {
    pending_.clear();
    held_.clear();
}

KeySet HostKeyboard::next_frame(const machine::Machine& machine) {
    follow_editor(machine);
    just_released_ = {};
    while (!pending_.empty() && try_to_apply(pending_.front(), machine))
        pending_.pop_front();

    // A character brings its own shift, so the host's Shift is not passed on as CAPS SHIFT with it.
    const bool shift_overridden = std::ranges::count(held_, Kind::character, &Change::kind) > 0;
    KeySet down;
    for (Change& key : held_) {
        key.frames_held = std::min(key.frames_held + 1, least_frames_held);
        if (key.kind != Kind::shift || !shift_overridden || key.keys != KeySet{Key::caps})
            down = down | key.keys;
    }
    return down;
}

void HostKeyboard::follow_editor(const machine::Machine& machine) {
    editor_waiting_ = session::editor_is_waiting(machine);
    frames_until_editor_ = editor_waiting_ ? 0 : std::max(frames_until_editor_ - 1, 0);
    const auto is_press = [](const Change& change) { return change.kind != Kind::release; };
    if (editor_waiting_) {
        typing_ = true;
    } else if (std::ranges::count(pending_, break_keys, &Change::keys) > 0) {
        // BREAK is meant for whatever keeps the editor away, so nothing may hold it up.
        typing_ = false;
    } else if (typing_ && frames_until_editor_ == 0 && std::ranges::any_of(pending_, is_press)) {
        frames_until_editor_ = session::frames_until_editor(machine).value_or(0);
        typing_ = frames_until_editor_ > 0;
    }
}

bool HostKeyboard::try_to_apply(const Change& change, const machine::Machine& machine) {
    // The ROM ignores two keys at once, so while typing, each press releases the key before.
    const auto is_released_by_change = [&](const Change& key) {
        return key.id == change.id ||
               (typing_ && change.kind != Kind::release && key.kind != Kind::shift);
    };
    for (const Change& key : held_)
        if (is_released_by_change(key) && !try_to_release(key))
            return false;
    std::erase_if(held_, is_released_by_change);
    if (change.kind == Kind::release)
        return true;

    // A busy editor may forget a key or take a later one in its place, so it gets none. A key that
    // has just been released stays up for a frame, so that a game sees two presses.
    const bool too_soon = typing_
                              ? !editor_waiting_ || !session::ready_for_keys(machine, change.keys)
                              : change.keys.without(just_released_).empty();
    if (too_soon)
        return false;
    held_.push_back(change);
    return true;
}

bool HostKeyboard::try_to_release(const Change& key) {
    if (key.frames_held < least_frames_held)
        return false;
    just_released_ = just_released_ | key.keys;
    return true;
}

} // namespace acolyte::desktop
