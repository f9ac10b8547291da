#include "media/transfer/tape_files.hpp"

#include "acolyte/filesystem/charset.hpp"
#include "media/tape/parity.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::media {
namespace {

using filesystem::FileType;
using filesystem::name_length;
using filesystem::NewFile;

constexpr u8 header_flag = 0x00;
constexpr u8 data_flag = 0xFF;
/// A header holds the type, the name, the length and two parameters.
constexpr std::size_t tape_header_size = 17;
/// The header's types are 0 for BASIC, 1 and 2 for arrays, and 3 for bytes.
constexpr u8 bytes_type = 3;
constexpr u16 unused_parameter = 0x8000;

void append_block(Bytes& tap, u8 flag, ByteView data) {
    append_word(tap, data.size() + 2);
    tap.push_back(flag);
    append(tap, data);
    tap.push_back(flag ^ parity_of(data));
}

/// The first parameter is BASIC's starting line, the address of bytes, or an array's name in its
/// high byte. The second is the length of a BASIC program without its variables.
NewFile file_with_header(ByteView header, Bytes data) {
    std::string name(text_of(header.subspan(1, name_length)));
    const u16 parameter_1 = word_at(header, 13);
    const u16 parameter_2 = word_at(header, 15);
    if (header[0] == 0) {
        NewFile file =
            NewFile::basic(name, std::move(data), parameter_1 > 9999 ? 0xFFFF : parameter_1);
        file.header.program_length = parameter_2;
        return file;
    }
    if (header[0] == bytes_type)
        return parameter_1 == 0x4000 && data.size() == 6912
                   ? NewFile::screen(name, std::move(data))
                   : NewFile::code(name, std::move(data), parameter_1);
    const filesystem::Header array{header[0], static_cast<u16>(data.size()), 0,
                                   word(0xFF, high(parameter_1)), 0xFFFF};
    return {name, static_cast<FileType>(header[0] + 1), array, std::move(data)};
}

/// Returns the data between a block's flag and parity, if the ROM would load it. The ROM reads only
/// the `expected` number of bytes, so it does not mind noise after them.
std::optional<ByteView> loadable_data(const TapeData& block, std::optional<std::size_t> expected) {
    const ByteView bytes = block.bytes;
    if (block.sound())
        return bytes.subspan(1, bytes.size() - 2);
    if (expected && bytes.size() >= *expected + 2 && parity_of(bytes.first(*expected + 2)) == 0)
        return bytes.subspan(1, *expected);
    return std::nullopt;
}

std::string name_in_header(ByteView header) {
    return filesystem::shown_name(text_of(header.subspan(1, name_length)));
}

NewFile headerless_file(std::size_t number, ByteView data, std::vector<std::string>& remarks) {
    const bool fits = data.size() <= 0xFFFF;
    remarks.push_back(fmt::format("block {} has no header, and becomes {}", number,
                                  fits ? "CODE" : "an opentype file"));
    std::string name = fmt::format("block{}", number);
    Bytes contents(data.begin(), data.end());
    if (!fits)
        return NewFile::opentype(std::move(name), std::move(contents));
    return NewFile::code(std::move(name), std::move(contents),
                         0x10000 - std::max<std::size_t>(data.size(), 0x8000));
}

} // namespace

Bytes to_tap(const filesystem::File& file, ByteView contents) {
    const bool is_array =
        file.type == FileType::number_array || file.type == FileType::string_array;
    const bool is_basic = file.type == FileType::basic;
    Bytes header{is_basic || is_array ? low(static_cast<u8>(file.type) - 1) : bytes_type};
    std::string name = filesystem::name_on_disk(
        file.in_subdirectory ? file.name.substr(file.name.rfind('/') + 1) : file.name);
    name.resize(name_length, ' ');
    append(header, bytes_of(name));
    append_word(header, contents.size());
    append_word(header, is_basic   ? file.autostart.value_or(unused_parameter)
                        : is_array ? word(low(file.header.program_length), 0)
                                   : file.start.value_or(0x8000));
    append_word(header, is_basic ? file.header.program_length : unused_parameter);
    Bytes tap;
    append_block(tap, header_flag, header);
    append_block(tap, data_flag, contents);
    return tap;
}

std::vector<NewFile> files_in_blocks(const std::vector<TapeData>& blocks,
                                     std::vector<std::string>& remarks) {
    std::vector<NewFile> files;
    ByteView header;
    const auto give_up_header = [&] {
        if (!header.empty())
            remarks.push_back(
                fmt::format("the header of \"{}\" has no data that fits it, and is left out",
                            name_in_header(std::exchange(header, {}))));
    };
    for (std::size_t number = 1; number <= blocks.size(); ++number) {
        const TapeData& block = blocks[number - 1];
        const auto has_flag = [&](u8 flag) {
            return !block.bytes.empty() && block.bytes[0] == flag;
        };
        const bool follows_header = !header.empty() && has_flag(data_flag);
        std::optional<std::size_t> expected;
        if (follows_header)
            expected = word_at(header, 11);
        else if (has_flag(header_flag) && block.bytes.size() < 2 * tape_header_size)
            expected = tape_header_size;

        const auto data = loadable_data(block, expected);
        if (data && follows_header && data->size() == expected) {
            files.push_back(
                file_with_header(std::exchange(header, {}), {data->begin(), data->end()}));
            continue;
        }
        const std::string owner =
            !data && follows_header
                ? fmt::format(", the data of \"{}\",", name_in_header(std::exchange(header, {})))
                : "";
        give_up_header();
        if (!data)
            remarks.push_back(
                fmt::format("block {}{} is left out: it is {}", number, owner,
                            block.cut ? "cut short" : "damaged, or needs a loader of its own"));
        else if (has_flag(header_flag) && data->size() == tape_header_size &&
                 data->front() <= bytes_type)
            header = *data;
        else
            files.push_back(headerless_file(number, *data, remarks));
    }
    give_up_header();
    return files;
}

} // namespace acolyte::media
