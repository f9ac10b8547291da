#include "acolyte/media/export_file.hpp"

#include "acolyte/filesystem/basic.hpp"
#include "acolyte/media/png.hpp"
#include "acolyte/media/snapshot_file.hpp"
#include "media/snapshot/dos_snapshot.hpp"
#include "media/transfer/tape_files.hpp"

namespace acolyte::media {
namespace {

using filesystem::File;
using filesystem::FileType;

bool is_dos_snapshot(const File& file) {
    return file.type == FileType::snapshot_48k || file.type == FileType::snapshot_128k;
}

bool is_screen(const File& file) {
    return file.length == spectrum::screen_size &&
           (file.type == FileType::screen || (file.type == FileType::code && file.start == 0x4000));
}

/// A block's length, which has 16 bits, counts its flag and its parity too.
bool fits_tape(const File& file) {
    return file.length <= 0xFFFF - 2 &&
           (starts_with_header(file.type) || file.type == FileType::opentype ||
            file.type == FileType::execute);
}

Bytes to_z80(const File& file, ByteView contents) {
    const machine::Snapshot snapshot = snapshot_from_disk(file, contents);
    machine::Machine machine = machine::Machine::blank(snapshot.model, mgt::Interface::none);
    machine.apply(machine::Restore{snapshot});
    return encode_snapshot(machine, Format::z80);
}

} // namespace

std::vector<Form> forms_for(const File& file) {
    std::vector<Form> suitable;
    if (file.type == FileType::basic)
        suitable.push_back(Form::text);
    if (is_dos_snapshot(file))
        suitable.push_back(Form::z80);
    if (is_dos_snapshot(file) || is_screen(file))
        suitable.push_back(Form::png);
    suitable.push_back(Form::raw);
    if (fits_tape(file))
        suitable.push_back(Form::tap);
    return suitable;
}

Bytes export_file(const File& file, ByteView contents, Form form) {
    if (form == Form::text)
        contents =
            contents.first(std::min<std::size_t>(contents.size(), file.header.program_length));
    return export_whole_file(file, contents, form);
}

Bytes export_whole_file(const File& file, ByteView contents, Form form) {
    // Any file of a screen's size can be exported as a picture, whatever `forms_for` says.
    const auto picture = form == Form::png ? picture_in(file, contents) : std::nullopt;
    if (!picture && std::ranges::count(forms_for(file), form) == 0)
        throw Error("\"" + file.name + "\" is " + file.type_name + ", which cannot be had as " +
                    std::string(forms.at(static_cast<std::size_t>(form)).id));
    if (form == Form::text) {
        const std::string text = filesystem::list_exactly(contents, file.header.program_length);
        contents = bytes_of(text);
        return {contents.begin(), contents.end()};
    }
    if (form == Form::png && !picture)
        throw Error("\"" + file.name + "\" has lost part of its screen");
    return picture             ? encode_png(*picture, Border::without)
           : form == Form::z80 ? to_z80(file, contents)
           : form == Form::tap ? to_tap(file, contents)
                               : Bytes(contents.begin(), contents.end());
}

std::string export_name(const File& file, Form form) {
    const bool scr = form == Form::raw && is_screen(file);
    return safe_file_name(file.name) +
           std::string(scr ? ".scr" : forms.at(static_cast<std::size_t>(form)).extension);
}

std::optional<spectrum::Picture> picture_in(const File& file, ByteView contents) {
    std::size_t start = 0;
    // A 128K snapshot starts with port 7FFD, whose bit 3 selects the screen in bank 5 or bank 7.
    if (file.type == FileType::snapshot_128k && !contents.empty())
        start = 1 + (bit(contents[0], 3) ? 7 : 5) * spectrum::bank_size;
    if (contents.size() < start + spectrum::screen_size ||
        (!is_dos_snapshot(file) && contents.size() != spectrum::screen_size))
        return std::nullopt;
    spectrum::Video video(spec_of(spectrum::Model::zx48k));
    video.finish_frame(0, contents.subspan(start));
    return video.picture();
}

} // namespace acolyte::media
