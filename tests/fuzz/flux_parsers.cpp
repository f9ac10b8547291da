#include "flux_parsers.hpp"

#include "acolyte/floppy/sectors.hpp"
#include "media/flux/flux_decoder.hpp"
#include "media/flux/hfe.hpp"
#include "media/flux/kryoflux.hpp"
#include "media/flux/scp.hpp"
#include "support/flux_writer.hpp"

namespace acolyte::test {
namespace {

namespace flux = media::flux;
using floppy::Encoding;

/// A seed has only the start of a track, which keeps it small and quick.
constexpr std::size_t short_track = 480;

floppy::Track two_sectors(Encoding encoding) {
    return format_track(encoding, std::array{floppy::Sector{0, 0, 1, 0, Bytes(128, 0x5B)},
                                             floppy::Sector{0, 0, 2, 0, Bytes(128, 1), true}});
}

/// Each turn is damaged in another place, so that the decoder votes. A long silence makes it as
/// long as a real turn.
std::vector<Turn> damaged_turns(Encoding encoding) {
    std::vector<Turn> turns;
    for (u32 seed = 1; seed <= 3; ++seed) {
        Turn& turn = turns.emplace_back(record_turn(two_sectors(encoding), {}, seed, short_track));
        turn[900 + 100 * seed] += 2000 * seed;
        turn.push_back(175e6);
    }
    return turns;
}

} // namespace

void parse_scp(ByteView input, const media::Path& /*file*/) {
    decode_disk(flux::parse_scp(input));
}

std::vector<Bytes> scp_seeds() {
    ScpWriter mfm;
    mfm.add_track(0, damaged_turns(Encoding::mfm));
    ScpWriter fm;
    for (const int number : {0, 3})
        fm.add_track(number, {record_turn(two_sectors(Encoding::fm), {}, 1, short_track / 2)});
    return {mfm.file(), fm.file()};
}

void parse_kryoflux(ByteView input, const media::Path& /*file*/) {
    Bytes set;
    flux::add_to_stream_set(set, {"track", 0, 0}, input);
    decode_disk(flux::parse_stream_set(set));
    // A file could also claim to be a whole set.
    if (flux::is_stream_set(input))
        decode_disk(flux::parse_stream_set(input));
}

std::vector<Bytes> kryoflux_seeds() {
    const Bytes fm = kryoflux_stream({record_turn(two_sectors(Encoding::fm), {}, 1, short_track)});
    Bytes set;
    flux::add_to_stream_set(set, {"track", 1, 1}, fm);
    return {kryoflux_stream(damaged_turns(Encoding::mfm)), fm, set};
}

void parse_hfe(ByteView input, const media::Path& /*file*/) {
    const floppy::Disk before = decode_disk(flux::parse_hfe(input)).disk;
    if (!std::ranges::equal(flux::update_hfe(input, before, before), input))
        throw std::logic_error("an unchanged disk would be rewritten");
    if (before.track(0, 0) == nullptr)
        return;
    floppy::Track track = *before.track(0, 0);
    rewrite_sector(track, 1, Bytes(128, 0xA5));
    floppy::Disk after = before;
    after.set_track(0, 0, track);
    const Bytes file = flux::update_hfe(input, before, after);
    const floppy::Disk saved = decode_disk(flux::parse_hfe(file)).disk;
    const auto found = saved.track(0, 0) != nullptr ? read_sectors(*saved.track(0, 0))
                                                    : std::vector<floppy::Sector>();
    for (const floppy::Sector& sector : read_sectors(track))
        if (!sector.bad_crc && std::ranges::find(found, sector) == found.end())
            throw std::logic_error("a sector was lost in saving");
}

std::vector<Bytes> hfe_seeds() {
    constexpr std::size_t block = 512;
    std::vector<Bytes> seeds;
    for (const Encoding encoding : {Encoding::mfm, Encoding::fm}) {
        floppy::Disk disk;
        disk.set_track(0, 0, two_sectors(encoding));
        Bytes& file = seeds.emplace_back(flux::encode_hfe(disk));
        file.resize(9 * block);
        file[block + 2] = low(7 * block);
        file[block + 3] = high(7 * block);
    }
    Bytes version_3 = seeds.front();
    std::ranges::copy(bytes_of("HXCHFEV3"), version_3.begin());
    // These are the opcodes for nothing, the index, a rate of 72, and skipping two cells.
    std::ranges::copy(std::array<u8, 6>{0x0F, 0x8F, 0x4F, 0x12, 0xCF, 0x40}, &version_3[2 * block]);
    seeds.push_back(version_3);
    return seeds;
}

} // namespace acolyte::test
