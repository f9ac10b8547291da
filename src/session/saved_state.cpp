#include "acolyte/session/saved_state.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/archive.hpp"

#include <fmt/core.h>

namespace acolyte::session {
namespace {

constexpr std::string_view state_signature = "Acolyte state\x1A";
constexpr u16 state_version = 1;

} // namespace

void SavedState::visit(StateVisitor& visitor) {
    visitor.part("machine", machine);
    visitor.part("typist", typist);
    visitor.part("tape_operator", tape_operator);
    visitor.field("button_frames", button_frames);
    visitor.field("disk1_file_checksum", disk_file_checksums[0]);
    visitor.field("disk2_file_checksum", disk_file_checksums[1]);
    for (std::size_t drive = 0; drive < disk_file_paths.size(); ++drive) {
        std::string& path = disk_file_paths[drive];
        Bytes bytes(path.begin(), path.end());
        if (visitor.loading() || !bytes.empty())
            visitor.field(fmt::format("disk{}_file_path", drive + 1), bytes);
        path = text_of(bytes);
    }
    // Any field may be absent from a file, so this last one shows that none was cut off.
    bool complete = !visitor.loading();
    visitor.field("end", complete);
    if (!complete)
        throw Error("the saved state is cut short");
}

Bytes encode_state(SavedState state) {
    StateWriter writer;
    state.visit(writer);
    Bytes file(state_signature.begin(), state_signature.end());
    append_word(file, state_version);
    append(file, writer.bytes());
    return media::gzip(file);
}

bool is_saved_state(ByteView bytes) {
    return text_of(bytes).starts_with(state_signature) &&
           bytes.size() >= state_signature.size() + 2;
}

SavedState decode_state(ByteView bytes) {
    if (!is_saved_state(bytes))
        throw Error(bytes.empty() ? "the file is empty" : "not a state saved by Acolyte");
    if (const u16 found = word_at(bytes, state_signature.size()); found != state_version)
        throw Error(fmt::format("a saved state of version {}; this Acolyte reads version {}", found,
                                state_version));
    StateReader reader(bytes.subspan(state_signature.size() + 2));
    SavedState state{machine::Machine::blank(spectrum::Model::zx48k, mgt::Interface::none)};
    state.visit(reader);
    return state;
}

} // namespace acolyte::session
