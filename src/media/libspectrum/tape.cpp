// Reads and writes tape files through libspectrum.
#include "media/libspectrum/library.hpp"

#include <array>

namespace acolyte::media::libspectrum {
namespace {

using spectrum::Pulse;

std::optional<ByteView> data_of(libspectrum_tape_block* block) {
    const libspectrum_tape_type type = libspectrum_tape_block_type(block);
    if (type == LIBSPECTRUM_TAPE_BLOCK_ROM || type == LIBSPECTRUM_TAPE_BLOCK_TURBO ||
        type == LIBSPECTRUM_TAPE_BLOCK_PURE_DATA || type == LIBSPECTRUM_TAPE_BLOCK_DATA_BLOCK)
        return ByteView(libspectrum_tape_block_data(block),
                        libspectrum_tape_block_data_length(block));
    return std::nullopt;
}

Owned<libspectrum_tape> open_tape(ByteView bytes, Format format) {
    auto tape = new_tape();
    refuse_if_packed(bytes);
    check_result(
        libspectrum_tape_read(tape.get(), bytes.data(), bytes.size(), id_of(format), nullptr),
        "the tape is damaged");
    if (libspectrum_tape_present(tape.get()) == 0)
        throw Error("the tape is empty");
    return tape;
}

void start_block(libspectrum_tape_block* block, TapeBuilder& builder) {
    if (const auto data = data_of(block))
        return builder.start_data_block(*data, libspectrum_tape_block_type(block) ==
                                                   LIBSPECTRUM_TAPE_BLOCK_ROM);
    const libspectrum_tape_type type = libspectrum_tape_block_type(block);
    std::array<char, 80> name{};
    libspectrum_tape_block_description(name.data(), name.size(), block);
    std::string description = name.data();
    if (type == LIBSPECTRUM_TAPE_BLOCK_GROUP_START || type == LIBSPECTRUM_TAPE_BLOCK_COMMENT ||
        type == LIBSPECTRUM_TAPE_BLOCK_MESSAGE)
        description.append(": ").append(libspectrum_tape_block_text(block));
    builder.start_block(std::move(description));
}

Edge edge_of(int flags) {
    return (flags & LIBSPECTRUM_TAPE_FLAGS_NO_EDGE) != 0      ? Edge::none
           : (flags & LIBSPECTRUM_TAPE_FLAGS_LEVEL_HIGH) != 0 ? Edge::to_high
           : (flags & LIBSPECTRUM_TAPE_FLAGS_LEVEL_LOW) != 0  ? Edge::to_low
                                                              : Edge::flip;
}

Pulse::Then action_of(int flags) {
    return (flags & LIBSPECTRUM_TAPE_FLAGS_STOP) != 0     ? Pulse::Then::stop
           : (flags & LIBSPECTRUM_TAPE_FLAGS_STOP48) != 0 ? Pulse::Then::stop_if_48k
                                                          : Pulse::Then::play_on;
}

/// Plays the tape's current block, and returns false if that was its last.
bool play_next_block(libspectrum_tape* tape, TapeBuilder& builder) {
    start_block(libspectrum_tape_current_block(tape), builder);
    // The flags BLOCK and TAPE mark the last edge of a block and of the tape.
    int flags = 0;
    while ((flags & LIBSPECTRUM_TAPE_FLAGS_BLOCK) == 0) {
        libspectrum_dword length = 0;
        if (const auto result = libspectrum_tape_get_next_edge(&length, &flags, tape))
            check_result(result, "the tape is damaged");
        builder.add_pulse(length, edge_of(flags), action_of(flags));
    }
    return (flags & LIBSPECTRUM_TAPE_FLAGS_TAPE) == 0;
}

} // namespace

void play_tape(ByteView file, Format format, TapeBuilder& builder) {
    const auto tape = open_tape(file, format);
    while (play_next_block(tape.get(), builder)) {
    }
}

void play_tzx_block(ByteView block, TapeBuilder& builder) {
    Bytes file;
    append(file, bytes_of("ZXTape!\x1A\x01\x14"));
    append(file, block);
    // Without a block after it, the library would give this one the edge that ends a tape.
    file.push_back(LIBSPECTRUM_TAPE_BLOCK_GROUP_END);
    play_next_block(open_tape(file, Format::tzx).get(), builder);
}

std::vector<Bytes> read_tape_data(ByteView bytes, Format format) {
    const auto tape = open_tape(bytes, format);
    std::vector<Bytes> blocks;
    libspectrum_tape_iterator iterator = nullptr;
    for (auto* block = libspectrum_tape_iterator_init(&iterator, tape.get()); block != nullptr;
         block = libspectrum_tape_iterator_next(&iterator))
        if (const auto data = data_of(block))
            blocks.emplace_back(data->begin(), data->end());
    return blocks;
}

Bytes write_tape(ByteView block, Format format) {
    constexpr libspectrum_dword pause_ms = 1000;
    const auto tape = new_tape();
    libspectrum_tape_block* added = libspectrum_tape_block_alloc(LIBSPECTRUM_TAPE_BLOCK_ROM);
    libspectrum_tape_block_set_data(added, copy_to_library(block));
    libspectrum_tape_block_set_data_length(added, block.size());
    libspectrum_tape_block_set_pause(added, pause_ms);
    libspectrum_tape_append_block(tape.get(), added);

    libspectrum_byte* buffer = nullptr;
    std::size_t length = 0;
    check_result(libspectrum_tape_write(&buffer, &length, tape.get(), id_of(format)),
                 "cannot write the tape");
    return take_from_library(buffer, length);
}

} // namespace acolyte::media::libspectrum
