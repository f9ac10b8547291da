#include "flux_writer.hpp"

#include <cmath>
#include <numbers>
#include <numeric>
#include <random>

namespace acolyte::test {
namespace {

/// Returns the clock bits of a byte, by the rules of IBM's formats.
u8 clock_bits(floppy::Encoding encoding, floppy::Cell cell, u8 byte_before) {
    if (encoding == floppy::Encoding::fm)
        return !cell.mark ? 0xFF : cell.byte == 0xFC ? 0xD7 : 0xC7;
    if (cell.mark)
        return cell.byte == 0xA1 ? 0x0A : 0x14;
    return ~(cell.byte | cell.byte >> 1 | byte_before << 7);
}

void store_long(Bytes& bytes, std::size_t offset, std::size_t value) {
    for (int i = 0; i < 4; ++i)
        bytes[offset + i] = static_cast<u8>(value >> 8 * i);
}

void append_note(Bytes& stream, u8 type, const Bytes& data) {
    stream.push_back(0x0D);
    stream.push_back(type);
    append_word(stream, data.size());
    append(stream, data);
}

} // namespace

Turn record_turn(const floppy::Track& track, const DriveFaults& faults, u32 seed,
                 std::size_t length) {
    std::minstd_rand random(seed);
    const double usual_cell = track.encoding() == floppy::Encoding::mfm ? 2000 : 4000;
    Turn turn;
    double now = 0;
    double last_change = 0;
    for (std::size_t at = 0; at < (length != 0 ? length : track.size()); ++at) {
        const double angle =
            2 * std::numbers::pi * static_cast<double>(at) / static_cast<double>(track.size());
        const double cell_time =
            usual_cell / faults.speed / (1 + faults.waver * std::sin(7.3 * angle + seed));
        const floppy::Cell cell = track.at(at);
        const u8 clock = clock_bits(track.encoding(), cell, track.at(at + track.size() - 1).byte);
        for (int number = 15; number >= 0; --number) {
            now += cell_time;
            if (!bit(number % 2 == 1 ? clock : cell.byte, number / 2))
                continue;
            const double change =
                now + faults.jitter * (static_cast<double>(random() % 2001) / 1000 - 1);
            turn.push_back(change - last_change);
            last_change = change;
        }
    }
    turn.front() += now - last_change;
    return turn;
}

void ScpWriter::add_track(int number, const std::vector<Turn>& turns) {
    constexpr double tick = 25;
    if (file_.empty()) {
        file_ = {'S', 'C', 'P', 0, 0x80, low(turns.size()), 0, 167, 1};
        file_.resize(16 + 168 * 4);
    }
    const std::size_t start = file_.size();
    store_long(file_, 16 + 4 * number, start);
    append(file_, std::array<u8, 4>{'T', 'R', 'K', low(number)});
    file_.resize(file_.size() + 12 * turns.size());
    for (std::size_t entry = start + 4; const Turn& turn : turns) {
        const std::size_t first = file_.size();
        for (const double interval : turn) {
            const auto ticks = static_cast<u32>(std::lround(interval / tick));
            file_.resize(file_.size() + std::size_t{2} * (ticks >> 16));
            file_.push_back(high(ticks));
            file_.push_back(low(ticks));
        }
        store_long(file_, entry, std::lround(std::reduce(turn.begin(), turn.end()) / tick));
        store_long(file_, entry + 4, (file_.size() - first) / 2);
        store_long(file_, entry + 8, first - start);
        entry += 12;
    }
}

Bytes kryoflux_stream(const std::vector<Turn>& turns) {
    Bytes stream;
    const ByteView information = bytes_of("sck=48054857.1428571, ick=3003428.5714285625");
    append_note(stream, 4, {information.begin(), information.end()});
    u32 position = 0;
    const auto append_flux = [&](std::span<const double> intervals) {
        const std::size_t start = stream.size();
        for (const double interval : intervals) {
            const auto ticks = static_cast<u32>(std::lround(interval * 0.048054857));
            stream.resize(stream.size() + (ticks >> 16), 0x0B);
            if (high(ticks) > 7)
                stream.push_back(0x0C);
            if (high(ticks) > 0 || low(ticks) < 0x0E)
                stream.push_back(high(ticks));
            stream.push_back(low(ticks));
        }
        // This is the code that skips the next byte.
        append(stream, std::array<u8, 2>{0x09, 0x0D});
        position += stream.size() - start;
        Bytes index;
        append_long(index, position);
        index.resize(12);
        append_note(stream, 2, index);
    };
    append_flux(std::span(turns.back()).last(turns.back().size() / 3));
    for (const Turn& turn : turns)
        append_flux(turn);
    Bytes end;
    append_long(end, position);
    end.resize(8);
    append_note(stream, 3, end);
    append(stream, Bytes(4, 0x0D));
    return stream;
}

} // namespace acolyte::test
