#include "media/flux/kryoflux.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/floppy/disk.hpp"

#include <charconv>
#include <set>

namespace acolyte::media::flux {
namespace {

/// After this, each stream has its cylinder, its side, a 32-bit length and its bytes.
constexpr std::string_view stream_set_signature = "KryoFlux stream set\x1A";

/// The first byte of each item in a stream. Any higher byte is itself an interval.
namespace stream_code {
constexpr u8 last_of_two_bytes = 0x07; ///< Up to this, the code is an interval's high byte.
constexpr u8 skip_one = 0x08;
constexpr u8 skip_three = 0x0A;
constexpr u8 overflow = 0x0B;
constexpr u8 three_bytes = 0x0C;
constexpr u8 note = 0x0D; ///< A type, a 16-bit length and data follow, outside the flux.
} // namespace stream_code

namespace stream_note {
constexpr u8 index = 0x02; ///< Its data starts with the stream position of an index pulse.
constexpr u8 end_of_flux = 0x03;
constexpr u8 information = 0x04;
constexpr u8 end_of_file = 0x0D;
} // namespace stream_note

/// Calls `on_interval(ticks, position)` and `on_note(type, data)` for the items of a stream. A
/// position counts the bytes before an item, apart from notes. Returns false if it is cut short.
bool walk_stream(ByteView rest, const auto& on_interval, const auto& on_note) {
    constexpr std::size_t note_header = 4;
    bool ended = false;
    u64 overflows = 0;
    for (std::size_t position = 0; !rest.empty();) {
        const u8 code = rest[0];
        if (code == stream_code::note) {
            if (rest.size() > 1 && rest[1] == stream_note::end_of_file)
                return true;
            if (rest.size() < note_header || rest.size() - note_header < word_at(rest, 2))
                break;
            ended = ended || rest[1] == stream_note::end_of_flux;
            on_note(rest[1], rest.subspan(note_header, word_at(rest, 2)));
            rest = rest.subspan(note_header + word_at(rest, 2));
            continue;
        }
        const bool skips = code >= stream_code::skip_one && code <= stream_code::skip_three;
        const std::size_t size = code <= stream_code::last_of_two_bytes ? 2
                                 : code == stream_code::three_bytes     ? 3
                                 : skips ? code - stream_code::skip_one + 1
                                         : 1;
        if (size > rest.size())
            break;
        if (code == stream_code::overflow) {
            overflows += 0x10000;
        } else if (!skips) {
            on_interval(overflows + (size == 1 ? code : word(rest[size - 2], rest[size - 1])),
                        position);
            overflows = 0;
        }
        position += size;
        rest = rest.subspan(size);
    }
    return ended;
}

struct StreamNotes {
    u32 sample_rate = 24'027'428;
    std::vector<u32> index_positions;
    bool whole = false;
};

/// The note of an index pulse may come before or after the flux at that place.
StreamNotes read_stream_notes(ByteView stream) {
    constexpr std::size_t most_indexes = 10'000;
    constexpr std::string_view rate_key = "sck=";
    StreamNotes notes;
    const auto on_note = [&](u8 type, ByteView data) {
        if (type == stream_note::index && data.size() >= 4 &&
            notes.index_positions.size() < most_indexes)
            notes.index_positions.push_back(long_at(data, 0));
        const std::string_view text = text_of(data);
        if (const std::size_t at = text.find(rate_key);
            type == stream_note::information && at != std::string_view::npos) {
            u32 rate = 0;
            std::from_chars(text.data() + at + rate_key.size(), text.data() + text.size(), rate);
            notes.sample_rate = rate >= 1'000'000 ? rate : notes.sample_rate;
        }
    };
    notes.whole = walk_stream(
        stream, [](u64 /*ticks*/, std::size_t /*position*/) {}, on_note);
    return notes;
}

FluxTrack read_stream(ByteView stream, const StreamNotes& notes) {
    const float tick = 1e9F / static_cast<float>(notes.sample_rate);
    FluxTrack flux;
    auto next_index = notes.index_positions.begin();
    const auto on_interval = [&](u64 ticks, std::size_t position) {
        for (; next_index != notes.index_positions.end() && *next_index <= position; ++next_index)
            flux.indexes.push_back(flux.intervals.size());
        if (flux.intervals.size() < most_flux_changes)
            flux.intervals.push_back(static_cast<float>(ticks) * tick);
    };
    walk_stream(stream, on_interval, [](u8 /*type*/, ByteView /*data*/) {});
    // The last pulse may come after the last change.
    if (next_index != notes.index_positions.end())
        flux.indexes.push_back(flux.intervals.size());
    return flux;
}

} // namespace

std::optional<StreamName> parse_stream_name(std::string_view file_name) {
    constexpr std::string_view pattern = "00.0.raw";
    std::string name = lower_case(file_name);
    if (name.ends_with(".gz"))
        name.resize(name.size() - 3);
    // macOS puts a "._" file beside each file that it copies.
    if (name.size() < pattern.size() || !name.ends_with(".raw") || name.starts_with("._"))
        return std::nullopt;
    const std::size_t at = name.size() - pattern.size();
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    if (!is_digit(name[at]) || !is_digit(name[at + 1]) || name[at + 2] != '.' ||
        (name[at + 3] != '0' && name[at + 3] != '1'))
        return std::nullopt;
    return StreamName{std::string(file_name.substr(0, at)),
                      (name[at] - '0') * 10 + name[at + 1] - '0', name[at + 3] - '0'};
}

void add_to_stream_set(Bytes& set, const StreamName& name, ByteView stream) {
    if (set.empty())
        append(set, bytes_of(stream_set_signature));
    set.push_back(name.cylinder);
    set.push_back(name.side);
    append_long(set, stream.size());
    append(set, stream);
}

bool is_stream_set(ByteView bytes) {
    return text_of(bytes).starts_with(stream_set_signature);
}

FluxSource parse_stream_set(ByteView set) {
    constexpr std::string_view what = "the set of KryoFlux streams";
    take_bytes(set, stream_set_signature.size(), what);
    FluxSource source;
    std::set<std::pair<int, int>> seen;
    while (!set.empty()) {
        const ByteView header = take_bytes(set, 6, what);
        const ByteView stream = take_bytes(set, long_at(header, 2), what);
        const int cylinder = header[0];
        const int side = header[1];
        if (cylinder >= floppy::Disk::cylinders || side >= floppy::Disk::sides ||
            !seen.emplace(cylinder, side).second)
            continue;
        const StreamNotes notes = read_stream_notes(stream);
        if (!notes.whole && source.warning.empty())
            source.warning =
                "the stream of " + track_name(cylinder, side) + " is damaged or cut short";
        source.tracks.push_back(
            {cylinder, side, [stream, notes] { return read_stream(stream, notes); }});
    }
    return source;
}

} // namespace acolyte::media::flux
