// Builds TZX blocks as revision 1.20 of the format lays them out, and small tapes for the fuzzer.
#pragma once

#include "acolyte/core/bytes.hpp"

#include <initializer_list>
#include <numeric>

namespace acolyte::test::tzx {

inline Bytes join(const std::vector<Bytes>& parts) {
    Bytes all;
    for (const Bytes& part : parts)
        append(all, part);
    return all;
}

inline Bytes text(std::string_view characters) {
    return {characters.begin(), characters.end()};
}

inline Bytes words(std::initializer_list<std::size_t> values) {
    Bytes bytes;
    for (const std::size_t value : values)
        append_word(bytes, static_cast<u16>(value));
    return bytes;
}

inline Bytes long_word(std::size_t value) {
    return words({value, value >> 16});
}

inline Bytes file(const std::vector<Bytes>& blocks) {
    return join({text("ZXTape!\x1A\x01\x14"), join(blocks)});
}

/// Returns a block that starts with a length of four bytes.
inline Bytes sized(u8 id, const Bytes& body) {
    return join({{id}, long_word(body.size()), body});
}

/// Returns what the ROM saves: the flag, the data and the parity.
inline Bytes saved(u8 flag, const Bytes& data) {
    const int parity = std::accumulate(data.begin(), data.end(), int{flag}, std::bit_xor());
    return join({{flag}, data, {static_cast<u8>(parity)}});
}

/// Returns the header of CODE that loads at 40000.
inline Bytes code_header(std::string name, std::size_t length) {
    name.resize(10, ' ');
    return saved(0, join({{3}, text(name), words({length, 40000, 0x8000})}));
}

inline Bytes standard(const Bytes& data) {
    return join({{0x10}, words({100, data.size()}), data});
}

inline Bytes turbo(const Bytes& data, std::size_t pilot_pulses = 80) {
    return join({{0x11},
                 words({1500, 400, 450, 500, 1000, pilot_pulses}),
                 {8},
                 words({100, data.size()}),
                 {0},
                 data});
}

inline Bytes tone(std::size_t length, std::size_t count) {
    return join({{0x12}, words({length, count})});
}

inline Bytes pure_data(const Bytes& data, std::size_t pause) {
    return join({{0x14}, words({855, 1710}), {8}, words({pause, data.size()}), {0}, data});
}

inline Bytes generalised(const Bytes& data, std::size_t pilot_pulses = 80) {
    return sized(0x19, join({words({100}),
                             long_word(2),
                             {2, 2},
                             long_word(8 * data.size()),
                             {2, 2},
                             {0},
                             words({2168, 0}),
                             {0},
                             words({667, 735}),
                             {0},
                             words({pilot_pulses}),
                             {1},
                             words({1}),
                             {0},
                             words({855, 855}),
                             {0},
                             words({1710, 1710}),
                             data}));
}

/// Returns the lengths of the ROM's pulses in samples, with `ticks` T-states to a sample.
inline Bytes sample_counts(const Bytes& data, std::size_t pilot_pulses = 80, u32 ticks = 79) {
    std::vector<u32> pulses(pilot_pulses, 2168);
    pulses.push_back(667);
    pulses.push_back(735);
    for (const u8 byte : data)
        for (int i = 15; i >= 0; --i)
            pulses.push_back(bit(byte, i / 2) ? 1710 : 855);
    Bytes counts;
    u32 time = 0;
    for (const u32 length : pulses) {
        counts.push_back(static_cast<u8>((time + length) / ticks - time / ticks));
        time += length;
    }
    return counts;
}

/// Wraps up to 64 KiB in a zlib stream, without compressing it.
inline Bytes zlib_stream(const Bytes& plain) {
    u32 sum = 1;
    u32 sum_of_sums = 0;
    for (const u8 byte : plain) {
        sum = (sum + byte) % 65521;
        sum_of_sums = (sum_of_sums + sum) % 65521;
    }
    return join({{0x78, 0x01, 0x01},
                 words({plain.size(), ~plain.size()}),
                 plain,
                 {high(sum_of_sums), low(sum_of_sums), high(sum), low(sum)}});
}

inline Bytes csw(const Bytes& counts, bool packed) {
    return sized(0x18, join({words({100, 44100}),
                             {0, static_cast<u8>(packed ? 2 : 1)},
                             long_word(counts.size()),
                             packed ? zlib_stream(counts) : counts}));
}

inline Bytes direct_recording(const Bytes& counts) {
    Bytes samples;
    std::size_t at = 0;
    for (std::size_t pulse = 0; pulse < counts.size(); ++pulse) {
        samples.resize((at + counts[pulse] + 7) / 8);
        for (const std::size_t end = at + counts[pulse]; at < end; ++at)
            samples[at / 8] |= pulse % 2 == 0 ? 0x80 >> at % 8 : 0;
    }
    return join({{0x15},
                 words({79, 100}),
                 {static_cast<u8>((at + 7) % 8 + 1)},
                 words({samples.size()}),
                 {0},
                 samples});
}

/// Returns a CSW file of version 2, whose pulses are packed.
inline Bytes csw_file(const Bytes& counts) {
    return join({text("Compressed Square Wave\x1A\x02"),
                 {0},
                 long_word(44100),
                 long_word(counts.size()),
                 {2, 0, 2},
                 Bytes(16 + 2),
                 zlib_stream(counts)});
}

inline Bytes jump(int offset) {
    return join({{0x23}, words({static_cast<u16>(offset)})});
}

/// Each choice is an offset and a name of one letter.
inline Bytes select(const std::vector<std::pair<std::size_t, u8>>& choices) {
    Bytes body{static_cast<u8>(choices.size())};
    for (const auto& [offset, name] : choices)
        append(body, join({words({offset}), {1, name}}));
    return join({{0x28}, words({body.size()}), body});
}

} // namespace acolyte::test::tzx

namespace acolyte::test {

/// Returns TZX, CSW and TAP files that between them have every kind of block.
inline std::vector<Bytes> seed_tapes() {
    using namespace tzx;
    const Bytes header = code_header("seed", 3);
    const Bytes data = saved(0xFF, {1, 2, 3});
    const Bytes counts = sample_counts(data);
    const Bytes sync = join({{0x13, 2}, words({667, 735})});
    return {
        file({turbo(header), generalised(data), csw(counts, false), csw(counts, true)}),
        file({direct_recording(counts),
              {0x24, 2, 0},
              tone(2168, 40),
              {0x25},
              sync,
              pure_data(data, 1)}),
        file({tzx::select({{1, 'a'}, {4, 'b'}}),
              {0x26, 1, 0, 2, 0},
              jump(4),
              tone(500, 3),
              turbo(data),
              {0x27},
              {0x20, 0, 0}}),
        file({{0x21, 1, 'g', 0x22, 0x30, 1, 'c', 0x31, 1, 1, 'm', 0x32, 4, 0, 1, 0, 1, 't'},
              {0x33, 1, 0, 0, 0, 0x34},
              Bytes(8),
              {0x35},
              Bytes(20),
              {0x40, 0, 1, 0, 0, 9},
              sized(0x2A, {}),
              sized(0x2B, {1}),
              sized(0x4B, {1, 2}),
              file({}),
              standard(data)}),
        csw_file(counts),
        join({words({header.size()}), header, words({data.size()}), data}),
    };
}

} // namespace acolyte::test
