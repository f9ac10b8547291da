#include "acolyte/media/tape_file.hpp"

#include "media/libspectrum/codecs.hpp"
#include "media/tape/csw.hpp"
#include "media/tape/pulse_decoder.hpp"
#include "media/tape/tape_player.hpp"
#include "media/tape/tzx_blocks.hpp"
#include "media/tape/tzx_player.hpp"

#include <fmt/format.h>

namespace acolyte::media {
namespace {

/// Divides a TAP file into its blocks, each of which follows its length.
std::vector<TapeData> split_tap(ByteView rest) {
    libspectrum::refuse_if_packed(rest);
    std::vector<TapeData> blocks;
    while (!rest.empty()) {
        check_tape_block_count(blocks.size());
        const std::size_t wanted = rest.size() < 2 ? 1 : word_at(rest, 0);
        rest = rest.subspan(std::min<std::size_t>(rest.size(), 2));
        const ByteView data = take_bytes(rest, std::min(wanted, rest.size()), "the tape");
        blocks.push_back({Bytes(data.begin(), data.end()), data.size() < wanted});
    }
    if (blocks.empty())
        throw Error("the tape is empty");
    // Any file at all can be read as a TAP file whose last block is cut short.
    if (blocks.back().cut && std::ranges::none_of(blocks, &TapeData::sound))
        throw Error("the tape is damaged: it is cut short, and has no good block");
    return blocks;
}

void play_tap(ByteView file, TapeBuilder& builder) {
    const std::vector<TapeData> blocks = split_tap(file);
    Bytes whole;
    for (const TapeData& block : blocks) {
        if (block.cut && block.bytes.empty())
            continue;
        append_word(whole, block.bytes.size());
        append(whole, block.bytes);
    }
    libspectrum::play_tape(whole, Format::tap, builder);
    if (!blocks.back().cut)
        return;
    if (!blocks.back().bytes.empty())
        builder.mark_cut();
    builder.remark(fmt::format("block {} is cut short", blocks.size()));
}

/// Returns a PZX file without a last block that is cut short. A block has a tag and a length.
ByteView whole_pzx_blocks(ByteView file) {
    constexpr std::size_t block_header = 8;
    std::size_t end = 0;
    while (file.size() - end >= block_header &&
           long_at(file, end + 4) <= file.size() - end - block_header)
        end += block_header + long_at(file, end + 4);
    return end == 0 ? file : file.first(end);
}

void play_pzx(ByteView file, TapeBuilder& builder) {
    const ByteView whole = whole_pzx_blocks(file);
    libspectrum::play_tape(whole, Format::pzx, builder);
    if (whole.size() < file.size())
        builder.remark("the last block is cut short, and is left out");
}

/// A tape that its choices would take past a limit still plays without them.
PlayedTape play_with_choices(ByteView bytes, Format format) {
    try {
        return play_tape_file(bytes, format, TapeExtent::every_choice);
    } catch (const Error&) {
        if (format != Format::tzx)
            throw;
    }
    PlayedTape played = play_tape_file(bytes, format, TapeExtent::as_it_plays);
    played.remarks.emplace_back("some of the tape's choices are left out, because it is too long");
    return played;
}

void remark_on_checksums(const PlayedTape& played, std::vector<std::string>& remarks) {
    constexpr std::size_t most_named = 8;
    std::vector<std::size_t> numbers;
    for (const PlayedTape::Stored& block : played.stored)
        if (block.has_rom_timing && !block.data.cut && !block.data.sound())
            numbers.push_back(block.index + 1);
    const std::size_t count = numbers.size();
    numbers.resize(std::min(count, most_named));
    if (count == 1)
        remarks.push_back(fmt::format("block {} has a wrong checksum", numbers.front()));
    else if (count > 1)
        remarks.push_back(fmt::format("blocks {}{} have wrong checksums", fmt::join(numbers, ", "),
                                      count > most_named ? " and more" : ""));
}

} // namespace

PlayedTape play_tape_file(ByteView bytes, Format format, TapeExtent extent) {
    TapeBuilder builder;
    switch (format) {
    case Format::tap: play_tap(bytes, builder); break;
    case Format::tzx: play_tzx(bytes, extent, builder); break;
    case Format::pzx: play_pzx(bytes, builder); break;
    case Format::csw: play_csw_file(bytes, builder); break;
    default: throw Error("not a tape");
    }
    return std::move(builder).finish();
}

std::vector<TapeData> data_on_tape(ByteView bytes, Format format,
                                   std::vector<std::string>& remarks) {
    if (format == Format::tap)
        return split_tap(bytes);
    const PlayedTape played = play_tape_file(bytes, format, TapeExtent::every_block);
    std::ranges::copy(played.remarks, std::back_inserter(remarks));
    return decode_pulses(played, remarks);
}

spectrum::Tape decode_tape(ByteView bytes, Format format) {
    return play_tape_file(bytes, format, TapeExtent::as_it_plays).tape;
}

spectrum::Tape decode_tape(ByteView bytes, Format format, std::vector<std::string>& remarks) {
    PlayedTape played = play_with_choices(bytes, format);
    remark_on_checksums(played, remarks);
    std::ranges::move(played.remarks, std::back_inserter(remarks));
    return std::move(played.tape);
}

std::vector<Bytes> tape_blocks(ByteView bytes, Format format) {
    std::vector<Bytes> blocks;
    if (format == Format::tap) {
        for (TapeData& block : split_tap(bytes))
            if (!block.cut)
                blocks.push_back(std::move(block.bytes));
    } else if (format == Format::tzx) {
        for (const TzxBlock& block : split_tzx(bytes))
            if (const auto data = block.data(); data && !block.cut)
                blocks.emplace_back(data->begin(), data->end());
    } else if (format == Format::pzx) {
        blocks = libspectrum::read_tape_data(whole_pzx_blocks(bytes), format);
    } else if (format != Format::csw) {
        throw Error("not a tape");
    }
    return blocks;
}

Bytes append_tape_block(Bytes file, Format format, ByteView block) {
    constexpr std::size_t tzx_header_size = 10;
    // The new block's bytes are joined on, so that nothing already in the file is rewritten.
    const Bytes added = libspectrum::write_tape(block, format);
    const bool has_header = format == Format::tzx && !file.empty();
    append(file, ByteView(added).subspan(has_header ? tzx_header_size : 0));
    return file;
}

} // namespace acolyte::media
