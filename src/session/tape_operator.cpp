#include "acolyte/session/tape_operator.hpp"

#include <utility>

namespace acolyte::session {
namespace {

using spectrum::Pulse;

constexpr u64 frames_between_checks = 4;
/// Loaders stop listening for a moment between blocks, and the ROM's for a second in a pilot tone.
constexpr u8 patience_between_blocks = 3;
constexpr u8 patience_within_a_block = 20;
constexpr u32 shortest_silence = Pulse::clock_hz / 100;
/// BASIC's keyboard routine makes eight a frame.
constexpr u64 least_loader_reads = 100 * frames_between_checks;

/// Where the processor gets to with this on the tape.
auto course_with(const machine::Machine& machine, bool tone) {
    constexpr u32 pulse_length = 500;
    constexpr u32 pulses = 8;
    auto tape = std::make_shared<spectrum::Tape>();
    for (u32 i = 0; i < 2 * pulses; ++i)
        tape->pulses.emplace_back(pulse_length, tone && i % 2 == 0);
    machine::Machine trial = machine;
    trial.apply(machine::SetTape{tape});
    trial.apply(machine::PlayTape{true});
    // The ROM's interrupt routine may come first.
    trial.run_until(trial.now() + TStates{u64{pulse_length} * pulses});
    return std::tuple(trial.now(), trial.registers().pc, trial.registers().r());
}

} // namespace

std::optional<machine::PlayTape> TapeOperator::next_frame(const machine::Machine& machine) {
    const spectrum::TapeDeck& deck = machine.deck();
    if (mode_ == Mode::played_by_hand && !deck.playing())
        mode_ = Mode::automatic;
    if (!automatic() || deck.at_end() || machine.frame() % frames_between_checks != 0)
        return std::nullopt;

    const u64 reads = machine.keyboard_reads() - std::exchange(reads_, machine.keyboard_reads());
    const bool listening =
        reads >= least_loader_reads && course_with(machine, true) != course_with(machine, false);
    deaf_checks_ = listening || !deck.playing() ? 0 : deaf_checks_ + 1;
    block_heard_ = listening ? deck.block() : block_heard_;
    const bool within_block = deck.block() == block_heard_ &&
                              deck.tape()->pulses[deck.position()].length() < shortest_silence;
    const u8 patience = within_block ? patience_within_a_block : patience_between_blocks;
    if (deck.playing() ? deaf_checks_ >= patience : listening)
        return machine::PlayTape{listening};
    return std::nullopt;
}

void TapeOperator::visit(StateVisitor& visitor) {
    visitor.field("mode", mode_, Mode::stopped_by_hand);
    visitor.field("reads", reads_);
    visitor.field("deaf_checks", deaf_checks_);
    visitor.field("block_heard", block_heard_);
}

} // namespace acolyte::session
