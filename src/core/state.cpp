#include "acolyte/core/state.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>
#include <array>

namespace acolyte {
namespace {

constexpr std::size_t length_size = 4;

u64 decode(ByteView little_endian) {
    u64 value = 0;
    for (std::size_t i = 0; i < little_endian.size(); ++i)
        value |= u64{little_endian[i]} << (8 * i);
    return value;
}

std::array<u8, 8> encode(u64 value) {
    std::array<u8, 8> little_endian{};
    for (std::size_t i = 0; i < little_endian.size(); ++i)
        little_endian[i] = static_cast<u8>(value >> (8 * i));
    return little_endian;
}

ByteView take_with_length(ByteView& rest) {
    constexpr std::string_view what = "the saved state";
    return take_bytes(rest, long_at(take_bytes(rest, length_size, what), 0), what);
}

} // namespace

void StateVisitor::block(std::string_view name, std::span<u8> bytes) {
    const ByteView after = exchange_field(name, bytes);
    require(after.size() == bytes.size(), name);
    if (after.data() != bytes.data())
        std::ranges::copy(after, bytes.begin());
}

void StateVisitor::field(std::string_view name, Bytes& bytes) {
    const ByteView after = exchange_field(name, bytes);
    if (after.data() != bytes.data())
        bytes.assign(after.begin(), after.end());
}

u64 StateVisitor::number(std::string_view name, u64 value, u64 most) {
    auto encoded = encode(value);
    block(name, encoded);
    value = decode(encoded);
    require(value <= most, name);
    return value;
}

void StateVisitor::require(bool consistent, std::string_view name) const {
    if (loading() && !consistent)
        throw Error("the saved state is damaged: " + prefix_ + std::string(name) +
                    " has an impossible value");
}

ByteView StateVisitor::exchange_field(std::string_view name, ByteView bytes) {
    return exchange(prefix_ + std::string(name), bytes);
}

ByteView StateWriter::exchange(const std::string& path, ByteView bytes) {
    if (std::ranges::count(left_out_, path) > 0)
        return bytes;
    for (const ByteView item : {bytes_of(path), bytes}) {
        append_long(bytes_, item.size());
        append(bytes_, item);
    }
    return bytes;
}

StateReader::StateReader(ByteView saved) {
    constexpr std::size_t most_fields = 262'144;
    while (!saved.empty()) {
        const std::string_view path = text_of(take_with_length(saved));
        const bool is_new = fields_.emplace(path, take_with_length(saved)).second;
        require(is_new && fields_.size() <= most_fields, "the list of fields");
    }
}

ByteView StateReader::exchange(const std::string& path, ByteView bytes) {
    const auto found = fields_.find(path);
    return found == fields_.end() ? bytes : found->second;
}

ByteView StateHasher::exchange(const std::string& /*path*/, ByteView bytes) {
    mix(bytes.size());
    for (std::size_t at = 0; at < bytes.size(); at += 8)
        mix(decode(bytes.subspan(at, std::min<std::size_t>(8, bytes.size() - at))));
    return bytes;
}

void StateHasher::mix(u64 value) {
    // Each step is invertible, so a change in one word always changes the result.
    constexpr u64 golden_ratio = 0x9E3779B97F4A7C15;
    hash_ = ((hash_ ^ value) + 1) * golden_ratio;
    hash_ ^= hash_ >> 29;
}

} // namespace acolyte
