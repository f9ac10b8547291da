// Bytes and little-endian words, as the Z80 and its files have them.
#pragma once

#include "acolyte/core/error.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace acolyte {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using Bytes = std::vector<u8>;
using ByteView = std::span<const u8>;

constexpr std::size_t kib = 1024;
constexpr std::size_t mib = 1024 * kib;

constexpr u8 low(u16 value) {
    return static_cast<u8>(value);
}

constexpr u8 high(u16 value) {
    return static_cast<u8>(value >> 8);
}

constexpr u16 word(u8 high_byte, u8 low_byte) {
    return static_cast<u16>(high_byte << 8 | low_byte);
}

constexpr bool bit(unsigned value, int number) {
    return (value >> number & 1) != 0;
}

constexpr u16 word_at(ByteView bytes, std::size_t offset) {
    return word(bytes[offset + 1], bytes[offset]);
}

constexpr u32 long_at(ByteView bytes, std::size_t offset) {
    return u32{word_at(bytes, offset + 2)} << 16 | word_at(bytes, offset);
}

/// Takes `size` bytes off the front of `rest`. Too few is an Error that says `what` is cut short.
inline ByteView take_bytes(ByteView& rest, std::size_t size, std::string_view what) {
    if (size > rest.size())
        throw Error(std::string(what) + " is cut short");
    const ByteView taken = rest.first(size);
    rest = rest.subspan(size);
    return taken;
}

inline void append(Bytes& bytes, ByteView more) {
    // Not `insert`, in which GCC 12 sees overflows that are not there.
    bytes.resize(bytes.size() + more.size());
    std::copy_backward(more.begin(), more.end(), bytes.end());
}

inline void append_word(Bytes& bytes, u16 value) {
    bytes.push_back(low(value));
    bytes.push_back(high(value));
}

inline void append_long(Bytes& bytes, u32 value) {
    append_word(bytes, static_cast<u16>(value));
    append_word(bytes, static_cast<u16>(value >> 16));
}

inline ByteView bytes_of(std::string_view text) {
    return {reinterpret_cast<const u8*>(text.data()), text.size()};
}

inline std::string_view text_of(ByteView bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

} // namespace acolyte
