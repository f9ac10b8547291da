#include "session/outputs.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/tape_file.hpp"

namespace acolyte::session {
namespace {

media::Format tape_output_format(const Path& path) {
    const auto format = media::format_named_by(path);
    if (format != media::Format::tap && format != media::Format::tzx)
        throw Error("a tape to save to must be called .tap or .tzx");
    return *format;
}

/// Returns what is on the tape already, which must be of the kind that its name says.
Bytes read_tape_output(const Path& path) {
    const media::Format format = tape_output_format(path);
    std::error_code ignored;
    Bytes file = exists(path, ignored) ? media::read_file(path, media::file_limit) : Bytes();
    if (!file.empty() && media::identify(file, {}) != format)
        throw Error("will not be added to: it is not the kind of tape that its name says");
    return file;
}

} // namespace

void check_tape_output(const Path& path) {
    with_error_context(path.string(), [&] { read_tape_output(path); });
}

void Outputs::collect_printing(const machine::Machine& machine) {
    const std::size_t raw_before = printer_.raw().size();
    const std::size_t text_before = printer_.text().size();
    for (const spectrum::Output& output : machine.outputs())
        if (output.kind == spectrum::Output::Kind::printed)
            printer_.print(output.value);
    if (options_.printer_raw)
        append(*options_.printer_raw, ByteView(printer_.raw()).subspan(raw_before));
    if (options_.printer_text)
        append(*options_.printer_text, bytes_of(printer_.text()).subspan(text_before));
    // An endless printout must not fill the memory, and the files have all of it.
    if (printer_.raw().size() > media::file_limit)
        clear_printer();
}

void Outputs::append(const Path& path, ByteView contents) const {
    if (contents.empty())
        return;
    with_error_context(path.string(), [&] {
        files_.open(path, media::OutputFile::Mode::append, media::FileOwner::printer)
            ->append(contents);
    });
}

void Outputs::save_tape_block(ByteView block) {
    if (!options_.tape_output)
        return notify_(
            "a block was saved to tape, but no file takes it; name one with --save-tape");
    const Path& path = *options_.tape_output;
    media::make_folder(path.parent_path());
    with_error_context(path.string(), [&] {
        const media::FolderLock lock = files_.lock(path);
        files_.write(
            path, media::append_tape_block(read_tape_output(path), tape_output_format(path), block),
            media::FileOwner::tape_deck);
    });
}

} // namespace acolyte::session
