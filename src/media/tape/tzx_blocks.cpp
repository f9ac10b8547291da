#include "media/tape/tzx_blocks.hpp"

#include "media/tape/tape_builder.hpp"

namespace acolyte::media {
namespace {

struct TzxLayout {
    std::size_t head;           ///< The size of the head.
    std::size_t count_size = 0; ///< The size of its last field, which counts the body's items.
    std::size_t item_size = 1;
};

std::optional<TzxLayout> known_tzx_layout(TzxId id) {
    switch (id) {
    case TzxId::standard_data: return TzxLayout{4, 2};
    case TzxId::turbo_data: return TzxLayout{18, 3};
    case TzxId::tone: return TzxLayout{4};
    case TzxId::pulses: return TzxLayout{1, 1, 2};
    case TzxId::pure_data: return TzxLayout{10, 3};
    case TzxId::direct_recording: return TzxLayout{8, 3};
    case TzxId::csw_recording:
    case TzxId::generalised_data:
    case TzxId::stop_if_48k:
    case TzxId::set_level: return TzxLayout{4, 4};
    case TzxId::pause:
    case TzxId::jump:
    case TzxId::loop_start: return TzxLayout{2};
    case TzxId::group_start:
    case TzxId::comment: return TzxLayout{1, 1};
    case TzxId::group_end:
    case TzxId::loop_end:
    case TzxId::return_from_call: return TzxLayout{0};
    case TzxId::call_sequence: return TzxLayout{2, 2, 2};
    case TzxId::select:
    case TzxId::archive_info: return TzxLayout{2, 2};
    case TzxId::message: return TzxLayout{2, 1};
    case TzxId::hardware: return TzxLayout{1, 1, 3};
    case TzxId::emulation_info: return TzxLayout{8};
    case TzxId::custom_info: return TzxLayout{20, 4};
    case TzxId::snapshot: return TzxLayout{4, 3};
    case TzxId::glue: return TzxLayout{9};
    }
    return std::nullopt;
}

/// The format promises that every block which it does not know starts with a length of four bytes.
TzxLayout tzx_layout(TzxId id) {
    return known_tzx_layout(id).value_or(TzxLayout{4, 4});
}

/// Returns the size of a count and so many entries, each of which is `prefix` bytes and a string.
std::optional<std::size_t> size_of_tzx_strings(ByteView rest, std::size_t prefix) {
    if (rest.empty())
        return std::nullopt;
    std::size_t size = 1;
    for (int entry = 0; entry < rest[0]; ++entry) {
        if (size + prefix >= rest.size())
            return std::nullopt;
        size += prefix + 1 + rest[size + prefix];
    }
    return size;
}

/// Some tools write a wrong length in blocks whose contents show how long they are. This returns
/// the length by the contents, if a block or the file's end follows it.
std::optional<std::size_t> size_by_tzx_contents(TzxId id, ByteView rest) {
    std::optional<std::size_t> size;
    if (id == TzxId::stop_if_48k || id == TzxId::set_level)
        size = id == TzxId::set_level ? 1 : 0;
    else if (id == TzxId::archive_info || id == TzxId::select)
        size = size_of_tzx_strings(rest, id == TzxId::select ? 2 : 1);
    if (!size || *size > rest.size() ||
        (*size < rest.size() && !known_tzx_layout(TzxId{rest[*size]})))
        return std::nullopt;
    return size;
}

TzxBlock take_tzx_block(ByteView& rest) {
    TzxBlock block;
    block.id = TzxId{take_bytes(rest, 1, "the tape")[0]};
    const TzxLayout layout = tzx_layout(block.id);
    if (rest.size() < layout.head) {
        rest = {};
        block.cut = true;
        return block;
    }
    block.head = take_bytes(rest, layout.head, "the tape");
    u64 count = 0;
    for (std::size_t i = 1; i <= layout.count_size; ++i)
        count = count << 8 | block.head[layout.head - i];
    const u64 size = size_by_tzx_contents(block.id, rest).value_or(count * layout.item_size);
    block.cut = size > rest.size();
    block.body = take_bytes(rest, block.cut ? rest.size() - rest.size() % layout.item_size : size,
                            "the tape");
    if (block.cut)
        rest = {};
    return block;
}

} // namespace

std::optional<ByteView> TzxBlock::data() const {
    if (head.empty() ||
        (id != TzxId::standard_data && id != TzxId::turbo_data && id != TzxId::pure_data))
        return std::nullopt;
    // The count of the bits that are used in the last byte comes before the pause and the length.
    const bool last_is_unused = id != TzxId::standard_data && head[head.size() - 6] == 0;
    return body.first(body.size() - (last_is_unused && !body.empty() ? 1 : 0));
}

Bytes TzxBlock::encode() const {
    const TzxLayout layout = tzx_layout(id);
    Bytes bytes{static_cast<u8>(id)};
    append(bytes, head.first(layout.head - layout.count_size));
    for (std::size_t i = 0; i < layout.count_size; ++i)
        bytes.push_back(static_cast<u8>(body.size() / layout.item_size >> 8 * i));
    append(bytes, body);
    return bytes;
}

std::vector<TzxBlock> split_tzx(ByteView file) {
    constexpr std::size_t signature_and_revision = 10;
    if (file.size() < signature_and_revision || !text_of(file).starts_with("ZXTape!\x1A"))
        throw Error("the tape is damaged: it does not start as a TZX file does");
    std::vector<TzxBlock> blocks;
    for (ByteView rest = file.subspan(signature_and_revision); !rest.empty();) {
        check_tape_block_count(blocks.size());
        if (const TzxBlock block = take_tzx_block(rest); block.id != TzxId::glue || block.cut)
            blocks.push_back(block);
    }
    return blocks;
}

} // namespace acolyte::media
