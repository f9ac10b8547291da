#include "media/flux/scp.hpp"

#include "acolyte/floppy/disk.hpp"

namespace acolyte::media::flux {
namespace {

/// Offsets in the file's header.
namespace scp_header {
constexpr std::size_t turns = 5;
constexpr std::size_t flags = 8;
constexpr std::size_t count_width = 9; ///< In bits; 0 stands for 16.
constexpr std::size_t heads = 10;      ///< 0 is both, 1 is only side 0, and 2 is only side 1.
constexpr std::size_t resolution = 11; ///< A tick is this number plus one, times 25 ns.
constexpr std::size_t track_offsets = 16;
} // namespace scp_header

constexpr int scp_starts_at_index = 0;
constexpr int scp_other_media = 6;
constexpr int scp_track_count = 168;

struct ScpLayout {
    std::size_t turns;
    std::size_t count_size;
    float tick;
    bool starts_at_index;
};

struct ScpTrack {
    int number;
    std::vector<ByteView> turns{};
    bool whole = true;
};

/// Finds the turns of the track whose header is at `offset`, as far as they are in the file.
ScpTrack find_scp_turns(ByteView file, std::size_t offset, int number, const ScpLayout& layout) {
    // Each turn has its duration, its number of counts, and their offset from the track's header.
    constexpr std::size_t header_size = 4;
    constexpr std::size_t turn_size = 12;
    const ByteView rest = file.subspan(std::min(offset, file.size()));
    if (rest.size() < header_size + turn_size * layout.turns || !text_of(rest).starts_with("TRK"))
        return {.number = number, .whole = false};
    ScpTrack track{number};
    for (std::size_t turn = 0; turn < layout.turns && track.whole; ++turn) {
        const std::size_t entry = header_size + turn * turn_size;
        const u64 size = u64{long_at(rest, entry + 4)} * layout.count_size;
        const ByteView data =
            rest.subspan(std::min<std::size_t>(long_at(rest, entry + 8), rest.size()));
        track.whole = size <= data.size();
        if (size != 0 && !data.empty())
            track.turns.push_back(data.first(std::min<u64>(size, data.size())));
    }
    return track;
}

FluxTrack read_scp_track(const ScpTrack& track, const ScpLayout& layout) {
    FluxTrack flux;
    const bool wide = layout.count_size == 2;
    float ticks = 0;
    for (const ByteView turn : track.turns) {
        if (layout.starts_at_index)
            flux.indexes.push_back(flux.intervals.size());
        for (std::size_t at = 0; at + layout.count_size <= turn.size(); at += layout.count_size) {
            if (flux.intervals.size() == most_flux_changes)
                return flux;
            // A count of 0 means that the counter overflowed before the next change.
            const u16 count = wide ? word(turn[at], turn[at + 1]) : turn[at];
            ticks += static_cast<float>(count != 0 ? count : wide ? 0x10000 : 0x100);
            if (count != 0) {
                flux.intervals.push_back(ticks * layout.tick);
                ticks = 0;
            }
        }
    }
    if (layout.starts_at_index && track.whole)
        flux.indexes.push_back(flux.intervals.size());
    return flux;
}

std::vector<ScpTrack> find_scp_tracks(ByteView file, const ScpLayout& layout) {
    std::vector<ScpTrack> tracks;
    // Some programs write a short table, which ends where the first track starts.
    std::size_t table_end = file.size();
    for (int number = 0; number < scp_track_count; ++number) {
        const std::size_t entry = scp_header::track_offsets + std::size_t{4} * number;
        if (entry + 4 > table_end)
            break;
        if (const std::size_t offset = long_at(file, entry); offset != 0) {
            if (offset > entry)
                table_end = std::min(table_end, offset);
            tracks.push_back(find_scp_turns(file, offset, number, layout));
        }
    }
    return tracks;
}

/// Turns may share their data, so a small file could otherwise stand for any amount of work.
void refuse_repeated_flux(const std::vector<ScpTrack>& tracks, std::size_t file_size) {
    constexpr u64 most_repeats = 5;
    u64 total = 0;
    for (const ScpTrack& track : tracks)
        for (const ByteView turn : track.turns)
            total += turn.size();
    if (total > most_repeats * file_size)
        throw Error("the SCP file is damaged: its tracks overlap");
}

} // namespace

bool is_scp(ByteView file) {
    // A directory's first entry can spell the signature, but its name goes on in these two bytes.
    return file.size() >= scp_header::track_offsets && text_of(file).starts_with("SCP") &&
           file[scp_header::count_width] <= 16 && file[scp_header::heads] <= 2;
}

FluxSource parse_scp(ByteView file) {
    if (!is_scp(file))
        throw Error("the SCP file's header is damaged or cut short");
    const u8 width = file[scp_header::count_width];
    if (width % 8 != 0)
        throw Error("the SCP file has times of " + std::to_string(width) + " bits, not 8 or 16");
    if (bit(file[scp_header::flags], scp_other_media))
        throw Error("the SCP file is of a tape or a hard disk");
    const ScpLayout layout{file[scp_header::turns], width == 8 ? 1U : 2U,
                           25.0F * static_cast<float>(file[scp_header::resolution] + 1),
                           bit(file[scp_header::flags], scp_starts_at_index)};
    const std::vector<ScpTrack> tracks = find_scp_tracks(file, layout);
    refuse_repeated_flux(tracks, file.size());

    // Even tracks are side 0, except that old programs number the tracks of one side without gaps.
    const int heads = file[scp_header::heads];
    const auto has_side = [&](int side) {
        return std::ranges::any_of(tracks, [&](const ScpTrack& track) {
            return track.number % 2 == side && !track.turns.empty();
        });
    };
    const bool without_gaps = heads != 0 && has_side(0) && has_side(1);
    FluxSource source;
    for (const ScpTrack& track : tracks) {
        const int cylinder = without_gaps ? track.number : track.number / 2;
        const int side = without_gaps ? heads - 1 : track.number % 2;
        if (!track.whole && source.warning.empty())
            source.warning =
                "the SCP file is damaged or cut short at " + track_name(cylinder, side);
        if (!track.turns.empty() && cylinder < floppy::Disk::cylinders)
            source.tracks.push_back(
                {cylinder, side, [track, layout] { return read_scp_track(track, layout); }});
    }
    if (source.tracks.empty())
        throw Error(source.warning.empty() ? "the SCP file has no tracks" : source.warning);
    return source;
}

} // namespace acolyte::media::flux
