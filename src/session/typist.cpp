#include "acolyte/session/typist.hpp"

#include "acolyte/filesystem/basic.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "session/system_variables.hpp"

namespace acolyte::session {
namespace {

/// The codes that BASIC's editors take as keys.
namespace key_code {
constexpr u8 right = 0x09;
constexpr u8 down = 0x0A;
constexpr u8 backspace = 0x0C;
constexpr u8 enter = 0x0D;
constexpr u8 graphics = 0x0F;
// These two come from the 128K's keypad.
constexpr u8 delete_to_end = 0xB0;
constexpr u8 delete_to_start = 0xB1;
} // namespace key_code

u8 take_first(Bytes& keys) {
    const u8 key = keys.front();
    keys.erase(keys.begin());
    return key;
}

} // namespace

void Typist::begin(std::string_view line) {
    const std::string text = filesystem::to_spectrum_text(line);
    keys_.assign(text.begin(), text.end());
    stage_ = Stage::waiting_for_editor;
}

void Typist::leave_128_basic_first() {
    append(prelude_ = {}, bytes_of("RANDOMIZE USR 0\r"));
}

std::optional<u8> Typist::next_key(const machine::Machine& machine, bool sinclair_basic) {
    const Waiting waiting = stage_ == Stage::idle ? Waiting::no : basic_waiting(machine);
    if (waiting == Waiting::no || waiting == Waiting::prompt)
        return std::nullopt;
    if (stage_ == Stage::waiting_for_editor) {
        if (const auto key = prepare_editor(machine, waiting))
            return key;
        stage_ = Stage::typing;
        // The 128K's editor finds the keywords itself, and an INPUT takes the text as it stands.
        if (waiting == Waiting::editor_48 &&
            !bit(machine.peek(sysvar::flagx), sysvar::flagx_input)) {
            keys_ = filesystem::tokenise_line(text_of(keys_));
            // Unless the line ends in graphics mode, OpenSE would find TO in "total" and OR in
            // "score".
            if (!sinclair_basic)
                keys_.push_back(key_code::graphics);
        }
    }
    if (keys_.empty()) {
        stage_ = Stage::idle;
        return key_code::enter;
    }
    return take_first(keys_);
}

/// Returns the next key that leaves the menu or deletes a rejected line, until none is needed.
std::optional<u8> Typist::prepare_editor(const machine::Machine& machine, Waiting waiting) {
    if (waiting == Waiting::menu_128 && !menu_is_on_basic(machine))
        return key_code::down;
    if (waiting == Waiting::menu_128) {
        // +3 BASIC keeps disk commands for its own drive. USR 0 starts 48 BASIC instead, with all
        // 128K still in reach.
        if (machine.model().has_gate_array() && machine.board())
            leave_128_basic_first();
        return key_code::enter;
    }
    if (!prelude_.empty())
        return take_first(prelude_);
    if (!editor_has_text(machine, waiting))
        return std::nullopt;
    if (waiting == Waiting::editor_48)
        return machine.peek_word(sysvar::k_cur) == machine.peek_word(sysvar::e_line)
                   ? key_code::right
                   : key_code::backspace;
    // That editor does not say when its line is empty, so go by the last key that it was given.
    const u8 last = machine.peek(sysvar::last_k);
    if (last == key_code::delete_to_start)
        return std::nullopt;
    return last == key_code::delete_to_end ? key_code::delete_to_start : key_code::delete_to_end;
}

void Typist::visit(StateVisitor& visitor) {
    visitor.field("stage", stage_, Stage::typing);
    visitor.field("keys", keys_);
    visitor.field("prelude", prelude_);
}

std::array<machine::Poke, 2> key_code_events(const machine::Machine& machine, u8 code) {
    const u8 flags = machine.peek(sysvar::flags) | 1 << sysvar::flags_new_key;
    return {machine::Poke{sysvar::last_k, {code}}, machine::Poke{sysvar::flags, {flags}}};
}

} // namespace acolyte::session
