#include "media/tape/tape_builder.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/file_kind.hpp"
#include "media/size_limit.hpp"
#include "media/tape/parity.hpp"

#include <array>
#include <fmt/core.h>

namespace acolyte::media {
namespace {

using spectrum::Pulse;

constexpr u32 tape_ticks_per_ms = Pulse::clock_hz / 1000;

/// Describes a header as the ROM announces it when loading, and any other block by its size.
std::string describe_data(ByteView data) {
    constexpr std::size_t header_block_size = 19;
    constexpr std::array kinds{"Program", "Number array", "Character array", "Bytes"};
    if (data.size() == header_block_size && data[0] == 0 && data[1] < kinds.size())
        return fmt::format("{}: {}", kinds[data[1]], trim(text_of(data.subspan(2, 10))));
    return fmt::format("{} bytes", std::max<std::size_t>(data.size(), 2) - 2);
}

/// A loader times a pulse by the edge at its end. Before the deck stops, the last pulse is
/// therefore followed by an edge and another millisecond of tape.
void append_pulse(spectrum::Tape& tape, u32 length, bool level, Pulse::Then then) {
    if (then == Pulse::Then::stop && length != 0) {
        append_pulse(tape, length, level, Pulse::Then::play_on);
        return append_pulse(tape, 0, !level, then);
    }
    length = then == Pulse::Then::play_on ? length : std::max(length, tape_ticks_per_ms);
    if (length != 0)
        tape.pulses.emplace_back(std::min(length, Pulse::longest), level, then);
}

} // namespace

bool TapeData::sound() const {
    return !cut && bytes.size() >= 2 && parity_of(bytes) == 0;
}

void check_tape_block_count(std::size_t count) {
    if (count >= 0xFFFF)
        throw Error("the tape plays more blocks than the limit of 65535");
}

void TapeBuilder::start_block(std::string description) {
    release_held_pulse();
    check_tape_block_count(block_number());
    played_.tape.blocks.push_back(
        {static_cast<u32>(played_.tape.pulses.size()), std::move(description)});
}

void TapeBuilder::start_data_block(ByteView data, bool has_rom_timing) {
    start_block(describe_data(data));
    played_.stored.push_back(
        {block_number() - 1, {Bytes(data.begin(), data.end())}, has_rom_timing});
}

void TapeBuilder::mark_cut() {
    if (!played_.stored.empty() && played_.stored.back().index + 1 == block_number())
        played_.stored.back().data.cut = true;
}

void TapeBuilder::add_pulse(u32 length, Edge edge, Then then) {
    // Empty pulses count too, so that a tape which loops over them still ends. A tape has millions
    // of pulses, so the Error's context is set up only when it is needed.
    if (const std::size_t size = pulses_++ * sizeof(Pulse); size > file_limit)
        with_error_context("as pulses", [size] { check_size(size, file_limit); });
    signal_pulses_ += length != 0 ? 1 : 0;
    release_held_pulse();
    held_ = HeldPulse{length, edge, then};
}

void TapeBuilder::add_pause(u16 milliseconds) {
    add_pulse(milliseconds * tape_ticks_per_ms, milliseconds == 0 ? Edge::none : Edge::flip);
}

void TapeBuilder::stop() {
    if (!held_)
        return;
    held_->edge = held_->edge == Edge::none ? Edge::flip : held_->edge;
    held_->then = Then::stop;
    release_held_pulse();
}

void TapeBuilder::release_held_pulse() {
    if (!held_)
        return;
    const auto [length, edge, then] = *held_;
    held_.reset();
    if (edge == Edge::to_low || edge == Edge::to_high)
        level_ = edge == Edge::to_high;
    else if (edge == Edge::flip && (length != 0 || then == Then::stop))
        level_ = !level_;
    append_pulse(played_.tape, length, level_, then);
}

void TapeBuilder::count_bytes(std::size_t count) {
    with_error_context("as it plays", [&] { check_size(bytes_ += count, file_limit); });
}

void TapeBuilder::remark(const std::string& text) {
    constexpr std::size_t most_remarks = 8;
    if (played_.remarks.size() < most_remarks)
        played_.remarks.push_back(text);
    else if (played_.remarks.size() == most_remarks)
        played_.remarks.emplace_back("further blocks have faults too");
}

std::string& TapeBuilder::description(std::size_t block_number) {
    return played_.tape.blocks.at(block_number - 1).description;
}

PlayedTape TapeBuilder::finish() && {
    stop();
    return std::move(played_);
}

} // namespace acolyte::media
