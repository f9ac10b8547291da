#include "recording_file.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/replay/reader.hpp"
#include "entry_words.hpp"
#include "host/folders.hpp"

#include <charconv>
#include <fmt/core.h>

namespace acolyte::replay {
namespace {

std::optional<u64> time_of(std::string_view line) {
    u64 time = 0;
    const auto problem = std::from_chars(line.data(), line.data() + line.size(), time).ec;
    return problem == std::errc() ? std::optional(time) : std::nullopt;
}

} // namespace

RecordingFile::RecordingFile(media::Path path, const media::UserFiles& files)
    : path_(std::move(path)) {
    if (media::has_contents(path_) && !is_recording(path_))
        throw Error(path_.string() + ": will not be overwritten: it is not a recording");
    file_ = with_error_context(path_.string(),
                               [&] { return files.open(path_, media::OutputFile::Mode::rewrite); });
    add(fmt::format("{} {}\n", recording_signature, recording_version));
    flush();
}

const media::OutputFile& RecordingFile::file() const {
    if (!file_)
        throw Error("cannot write: the recording is closed");
    return *file_;
}

void RecordingFile::write_with_end(const std::string& lines) {
    const std::string end = std::string(words::end) + '\n';
    try {
        file().write_at(size_, bytes_of(lines + end));
    } catch (const Error& error) {
        // The host's disk may be full, but there is still room for `end` where it was before.
        try {
            file().write_at(size_, bytes_of(end));
            file().cut_to(size_ + end.size());
        } catch (const Error&) {
            // The first failure is the one to report.
        }
        file_.reset();
        throw Error(path_.string() + ": " + error.what());
    }
    size_ += lines.size();
}

void RecordingFile::flush() {
    if (unwritten_.empty())
        return;
    // The extra KiB leaves room for the machine's final checkpoint.
    if (size_ + unwritten_.size() + kib > recording_limit)
        throw Error(path_.string() + ": the recording has stopped at the limit of 256 MiB");
    write_with_end(unwritten_);
    unwritten_.clear();
}

void RecordingFile::cut_after(TStates time) {
    flush();
    std::string kept;
    std::string tail;
    // Read backwards a line at a time. This stops at the present machine's first line at the
    // latest, since that is no later than `time`.
    for (;;) {
        const std::size_t newline =
            tail.size() < 2 ? std::string::npos : tail.rfind('\n', tail.size() - 2);
        if (newline == std::string::npos) {
            const std::size_t count = std::min(64 * kib, size_ - tail.size());
            if (count == 0)
                break;
            const Bytes earlier = with_error_context(
                path_.string(), [&] { return file().read_at(size_ - tail.size() - count, count); });
            tail.insert(0, text_of(earlier));
            continue;
        }
        const std::string_view line = std::string_view(tail).substr(newline + 1);
        const auto at = time_of(line);
        if (at && *at <= time.count)
            break;
        if (!at)
            kept.append(line.rbegin(), line.rend());
        size_ -= line.size();
        tail.resize(newline + 1);
    }
    with_error_context(path_.string(), [&] { file().cut_to(size_); });
    write_with_end({kept.rbegin(), kept.rend()});
}

void RecordingFile::close() {
    flush();
    file_.reset();
    if (lower_case(path_.extension().string()) == ".gz")
        with_error_context(path_.string(),
                           [&] { media::UserFiles::compress(path_, recording_limit); });
}

} // namespace acolyte::replay
