#include "acolyte/spectrum/tape.hpp"

#include <algorithm>

namespace acolyte::spectrum {

void Tape::Block::visit(StateVisitor& visitor) {
    visitor.field("first_pulse", first_pulse);
    Bytes text(description.begin(), description.end());
    visitor.field("description", text);
    description = text_of(text);
}

void Tape::visit(StateVisitor& visitor) {
    visitor.list("pulses", pulses, [](Pulse pulse) { return pulse.packed(); });
    auto count = static_cast<u16>(blocks.size());
    visitor.field("blocks", count);
    blocks.resize(count);
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        visitor.part(std::to_string(i), blocks[i]);
        visitor.require(blocks[i].first_pulse <= pulses.size(), "blocks");
    }
}

std::size_t TapeDeck::block() const {
    if (at_end())
        return tape_ ? tape_->blocks.size() : 0;
    const auto after =
        std::ranges::upper_bound(tape_->blocks, position_, {}, &Tape::Block::first_pulse);
    return std::max<std::size_t>(after - tape_->blocks.begin(), 1) - 1;
}

void TapeDeck::load(std::shared_ptr<const Tape> tape) {
    tape_ = std::move(tape);
    wind_to(0);
}

void TapeDeck::wind_to(u32 pulse) {
    position_ = tape_ ? std::min<std::size_t>(pulse, tape_->pulses.size()) : 0;
    playing_ = false;
    pulse_left_ = {};
}

void TapeDeck::set_playing(bool playing, TStates now) {
    if (playing == playing_ || at_end())
        return;
    playing_ = playing;
    if (playing)
        pulse_end_ = now + (pulse_left_.count != 0 ? pulse_left_ : length_of_pulse());
    else
        pulse_left_ = pulse_end_ - now;
}

void TapeDeck::next_pulse() {
    const Pulse::Then then = tape_->pulses[position_++].then();
    if (at_end() || then == Pulse::Then::stop || (then == Pulse::Then::stop_if_48k && is_48k_))
        wind_to(position_);
    else
        pulse_end_ = pulse_end_ + length_of_pulse();
}

TStates TapeDeck::length_of_pulse() {
    const u64 scaled = u64{tape_->pulses[position_].length()} * z80_hz_ + remainder_;
    remainder_ = scaled % Pulse::clock_hz;
    return {scaled / Pulse::clock_hz};
}

void TapeDeck::visit(StateVisitor& visitor) {
    bool loaded = tape_ != nullptr;
    visitor.field("loaded", loaded);
    if (loaded) {
        Tape tape = tape_ ? *tape_ : Tape();
        visitor.part("tape", tape);
        if (visitor.loading())
            tape_ = std::make_shared<const Tape>(std::move(tape));
    }
    visitor.field("position", position_, tape_ ? tape_->pulses.size() : 0);
    visitor.field("playing", playing_, !at_end());
    visitor.field("pulse_end", pulse_end_);
    visitor.field("pulse_left", pulse_left_.count, u64{Pulse::longest} * 2);
    visitor.field("remainder", remainder_);
}

} // namespace acolyte::spectrum
