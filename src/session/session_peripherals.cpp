// The tape deck, the tape recorder and the printer.
#include "acolyte/core/error.hpp"
#include "acolyte/media/tape_file.hpp"
#include "acolyte/session/session.hpp"

#include <fmt/core.h>

namespace acolyte::session {
namespace {

using media::Format;

Format output_format(const Path& path) {
    const auto format = media::format_named_by(path);
    if (format != Format::tap && format != Format::tzx)
        throw Error("a tape to save to must be called .tap or .tzx");
    return *format;
}

/// What is on the tape already, which must be of the kind that its name says.
Bytes tape_so_far(const Path& path) {
    const Format format = output_format(path);
    std::error_code ignored;
    Bytes file = exists(path, ignored) ? media::read_file(path, media::file_limit) : Bytes();
    if (!file.empty() && media::identify(file, {}) != format)
        throw Error("will not be added to: it is not the kind of tape that its name says");
    return file;
}

} // namespace

std::shared_ptr<const spectrum::Tape> Session::read_tape(const Path& path, ByteView contents,
                                                         Format format) {
    auto tape = std::make_shared<const spectrum::Tape>(decode_tape(contents, format));
    origins_->note(*tape, path);
    return tape;
}

void Session::insert_tape(const Path& path) {
    const Bytes contents = read_named_file(path).bytes;
    naming(path.string(), [&] {
        const Format format = media::identify(contents, path);
        if (!is_tape(format))
            throw Error("not a TAP, TZX, PZX or CSW tape");
        apply(machine::SetTape{read_tape(path, contents, format)});
    });
    state_.tape_operator = {};
}

void Session::eject_tape() {
    apply(machine::SetTape{});
}

void Session::play_tape(bool playing) {
    if (playing && machine().deck().at_end())
        throw Error(machine().deck().tape() ? "the tape is at its end"
                                            : "there is no tape in the deck");
    apply(machine::PlayTape{playing});
    state_.tape_operator.hand_over(playing);
}

void Session::wind_tape(std::size_t block) {
    const auto& tape = machine().deck().tape();
    if (!tape || block >= tape->blocks.size())
        throw Error(tape ? fmt::format("the tape has {} blocks", tape->blocks.size())
                         : "there is no tape in the deck");
    apply(machine::WindTape{tape->blocks[block].first_pulse});
    state_.tape_operator = {};
}

void Session::set_tape_output(const Path& path) {
    naming(path.string(), [&] { tape_so_far(path); });
    options_.tape_output = path;
}

void Session::collect_outputs() {
    const std::size_t raw_before = printer_.raw().size();
    const std::size_t text_before = printer_.text().size();
    for (const spectrum::Output& output : machine().outputs())
        if (output.kind == spectrum::Output::Kind::printed)
            printer_.print(output.value);
    if (options_.printer_raw)
        append_output(*options_.printer_raw, ByteView(printer_.raw()).subspan(raw_before));
    if (options_.printer_text)
        append_output(*options_.printer_text, bytes_of(printer_.text()).subspan(text_before));
    // The files have it all; a printout without end must not fill the memory.
    if (printer_.raw().size() > media::file_limit)
        clear_printer();

    for (const Bytes& block : recorder_.listen(machine())) {
        // A replay never changes the media.
        if (playing_)
            continue;
        if (!options_.tape_output) {
            notify_("a block was saved to tape, but no file takes it; name one with --save-tape");
            continue;
        }
        const Path& path = *options_.tape_output;
        media::make_folder(path.parent_path());
        before_writing_to(path);
        write_output(path, naming(path.string(), [&] {
                         return media::append_tape_block(tape_so_far(path), output_format(path),
                                                         block);
                     }));
    }
}

} // namespace acolyte::session
