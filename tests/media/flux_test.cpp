// Decoding flux and bit cells: other people's files, imperfect drives, damage, and writing HFE.
#include "../floppy/controller_rig.hpp"
#include "acolyte/media/disk_image.hpp"
#include "media/flux/flux_decoder.hpp"
#include "media/flux/hfe.hpp"
#include "media/flux/kryoflux.hpp"
#include "media/flux/progress.hpp"
#include "support/flux_writer.hpp"
#include "support/test_data.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

namespace flux = media::flux;
using floppy::Encoding;
using floppy::Sector;
using floppy::Track;
using media::decode_disk_image;
using media::DiskImage;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Pair;

Bytes scp_of(const std::vector<Turn>& turns) {
    ScpWriter scp;
    scp.add_track(0, turns);
    return scp.file();
}

std::vector<Sector> first_track_of(const DiskImage& image) {
    const floppy::Disk disk = image.disk();
    return disk.track(0, 0) != nullptr ? read_all_sectors(*disk.track(0, 0))
                                       : std::vector<Sector>();
}

floppy::Disk disk_with(const Track& track) {
    floppy::Disk disk;
    disk.set_track(0, 0, track);
    return disk;
}

class Flux : public testing::TestWithParam<Encoding> {
protected:
    /// Returns where the ID mark of sector `number` is. Its data starts within 45 bytes.
    std::size_t id_of(int number) const {
        floppy::MarkDetector detector;
        for (std::size_t at = 0;; ++at)
            if (detector.feed(GetParam(), track.at(at)) == floppy::mark::id && --number == 0)
                return at;
    }

    /// Returns a turn in which each of these bytes of the track reads as another.
    Turn with_wrong_bytes(const std::vector<std::size_t>& positions, u8 wrong_bits = 0x18) const {
        Track damaged = track;
        for (const std::size_t at : positions)
            damaged.set(at, {static_cast<u8>(track.at(at).byte ^ wrong_bits)});
        return record_turn(damaged);
    }

    /// Returns a turn that has `cells` too many at this byte.
    Turn with_slip(std::size_t position, int cells) const {
        Turn turn = record_turn(track);
        turn[record_turn(track, {}, 1, position).size()] +=
            cells * (GetParam() == Encoding::mfm ? 2000 : 4000);
        return turn;
    }

    static DiskImage decode(const std::vector<Turn>& turns) {
        return decode_disk_image(scp_of(turns), "");
    }

    ControllerRig rig{GetParam()};
    std::vector<Sector> sectors = rig.sectors(0);
    Track track = format_track(GetParam(), sectors);
};

TEST_P(Flux, AGoodTurnGivesItsBytesWithTheirGapsAndMarks) {
    track.set(5, {0x42});
    track.set(9,
              {GetParam() == Encoding::mfm ? floppy::mark::index_sync : floppy::mark::index, true});
    const Turn turn = record_turn(track);
    Bytes streams;
    flux::add_to_stream_set(streams, {"", 0, 0}, kryoflux_stream({turn}));
    for (const Bytes& file : {scp_of({turn}), streams, flux::encode_hfe(disk_with(track))}) {
        const DiskImage image = decode_disk_image(file, "");
        EXPECT_TRUE(flux::is_same_track(image.disk().track(0, 0), &track)) << image.description();
        EXPECT_EQ(image.remark, "");
    }
}

TEST_P(Flux, FollowsADriveThatIsOffSpeedAndWavers) {
    // 1.2 is a drive for high density, which turns at 360 rpm.
    for (const double speed : {0.95, 1.05, 1.2})
        EXPECT_TRUE(first_track_of(decode({record_turn(track, {speed, 0.05, 300})})) == sectors)
            << speed;
}

TEST_P(Flux, FollowsASectorThatAnotherDriveWrote) {
    Turn turn = record_turn(track);
    const std::size_t from = record_turn(track, {}, 1, id_of(3) + 16).size();
    const std::size_t to = record_turn(track, {}, 1, id_of(4) - 20).size();
    for (std::size_t i = from; i < to; ++i)
        turn[i] *= 1.08;
    EXPECT_TRUE(first_track_of(decode({turn})) == sectors);
}

TEST_P(Flux, TakesEachSectorFromATurnThatHasItGood) {
    // A vote would get sector 2 wrong.
    const DiskImage image = decode({with_wrong_bytes({id_of(2) + 100, id_of(7) + 2}),
                                    with_wrong_bytes({id_of(2) + 100, id_of(9) + 100}),
                                    with_wrong_bytes({id_of(7) + 100, id_of(9) + 90})});
    EXPECT_TRUE(first_track_of(image) == sectors);
    EXPECT_EQ(image.remark, "");
}

TEST_P(Flux, VotesWhenNoTurnIsGood) {
    const std::size_t data = id_of(4) + 60;
    const std::vector<std::vector<Turn>> dumps{
        {with_wrong_bytes({data}), with_wrong_bytes({data + 50}), with_wrong_bytes({data + 99})},
        {with_wrong_bytes({data}, 1), with_wrong_bytes({data}, 8), with_wrong_bytes({data}, 64)},
        {with_wrong_bytes({data}), with_wrong_bytes({data + 50})},
        {with_slip(data, 1), with_slip(data + 50, 3), with_slip(data + 99, 20)},
        {with_slip(data, 1), with_slip(data + 50, 5)},
        {with_wrong_bytes({id_of(4) + 1}), with_wrong_bytes({id_of(4) + 3}),
         with_wrong_bytes({id_of(4) + 5})},
    };
    for (const std::vector<Turn>& turns : dumps) {
        SCOPED_TRACE(&turns - dumps.data());
        const DiskImage image = decode(turns);
        EXPECT_TRUE(first_track_of(image) == sectors);
        EXPECT_EQ(image.remark, "voting between turns recovered 1 sector");
    }
}

TEST_P(Flux, VotesOnBurstsOfNoiseInASectorOfZeros) {
    sectors[3].data.assign(sectors[3].data.size(), 0);
    track = format_track(GetParam(), sectors);
    std::vector<Turn> turns;
    for (u32 seed = 1; seed <= 3; ++seed) {
        Turn& turn = turns.emplace_back(record_turn(track));
        const std::size_t start = record_turn(track, {}, 1, id_of(4) + 70 * seed).size();
        // Each change moves, but the burst as a whole takes the same time.
        for (std::size_t at = start; const u8 byte : random_bytes(15, seed)) {
            const double shift = turn[start - 1] * (byte - 128) / 300;
            turn[at] += shift;
            turn[++at] -= shift;
        }
    }
    const DiskImage image = decode(turns);
    EXPECT_TRUE(first_track_of(image) == sectors);
    EXPECT_THAT(image.remark, HasSubstr("voting"));
}

TEST_P(Flux, TheControllerReportsWhatNoVoteMends) {
    const std::size_t data_mark = id_of(6) + (GetParam() == Encoding::mfm ? 44 : 24);
    const std::vector<std::size_t> always{id_of(2) + 100, id_of(4) + 5, data_mark};
    std::vector<std::size_t> once = always;
    once.front() += 7;
    const DiskImage image =
        decode({with_wrong_bytes(always), with_wrong_bytes(once), with_wrong_bytes(always)});
    EXPECT_THAT(image.remark, HasSubstr("cannot be read"));
    rig.chip.set_disk(0, image.disk());
    const auto errors_reading = [&](u8 number) {
        rig.chip.write(ControllerRig::Register::sector, number);
        rig.read(0x88);
        return rig.status() & 0x18;
    };
    constexpr int crc_error = 0x08;
    constexpr int not_found = 0x10;
    EXPECT_EQ(errors_reading(1), 0);
    EXPECT_EQ(errors_reading(2), crc_error);
    EXPECT_EQ(errors_reading(4), crc_error | not_found);
    EXPECT_EQ(errors_reading(6), not_found);
}

TEST_P(Flux, KeepsRepeatedIdsDeletedMarksAndASectorAcrossTheIndex) {
    sectors[5].number = 2;
    sectors[7].deleted = true;
    const Track formatted = format_track(GetParam(), sectors);
    for (std::size_t at = 0; at < track.size(); ++at)
        track.set(at, formatted.at(at + 200));
    const Turn turn = record_turn(track);
    for (const Bytes& file :
         {scp_of({turn}), scp_of({turn, turn}), flux::encode_hfe(disk_with(track))})
        EXPECT_TRUE(first_track_of(decode_disk_image(file, "")) == read_all_sectors(track));
}

TEST_P(Flux, ReadsFluxThatDoesNotStartAtTheIndex) {
    Turn turn = record_turn(track, {0.95});
    std::rotate(turn.begin(), turn.begin() + 9000, turn.end());
    Bytes file = scp_of({turn, turn, turn});
    file[8] = 0;
    EXPECT_TRUE(std::ranges::is_permutation(first_track_of(decode_disk_image(file, "")), sectors));
}

TEST_P(Flux, NoiseIsAnUnformattedTrack) {
    Turn noise;
    for (const u8 byte : random_bytes(50'000, 1))
        noise.push_back(1500 + 30 * byte);
    const DiskImage image = decode({noise});
    EXPECT_EQ(image.disk().track(0, 0), nullptr);
    EXPECT_THAT(image.remark, HasSubstr("no sector can be read"));
}

INSTANTIATE_TEST_SUITE_P(Encodings, Flux, testing::Values(Encoding::mfm, Encoding::fm),
                         [](const auto& test) { return test.index == 0 ? "mfm" : "fm"; });

Track sample_track() {
    return format_track(Encoding::mfm, ControllerRig().sectors(0));
}

TEST(FluxFiles, ReadsWhatGreaseweazleWrote) {
    REQUIRE_TEST_DATA();
    const Bytes good = read_data("faults/good.mgt.gz");
    for (const auto& [name, cylinders] :
         {std::pair{"good.hfe.gz", 80}, {"good-v3.hfe.gz", 80}, {"good-10-cylinders.scp.gz", 10}}) {
        const DiskImage image = decode_disk_image(read_data(std::string("flux/") + name), "");
        EXPECT_TRUE(std::ranges::equal(image.volume.image(filesystem::SideOrder::alternating),
                                       ByteView(good).first(cylinders * std::size_t{10240})))
            << name;
        EXPECT_EQ(image.remark, "");
    }
}

TEST(FluxFiles, AFileThatIsCutShortGivesWhatItHas) {
    const Track track = sample_track();
    ScpWriter scp;
    floppy::Disk disk;
    Bytes streams;
    for (const int cylinder : {0, 1}) {
        scp.add_track(2 * cylinder, {record_turn(track)});
        disk.set_track(cylinder, 0, track);
        Bytes stream = kryoflux_stream({record_turn(track)});
        stream.resize(stream.size() - std::size_t{9000} * cylinder);
        flux::add_to_stream_set(streams, {"", cylinder, 0}, stream);
    }
    const auto cut = [](Bytes file) {
        file.resize(file.size() - 9000);
        return file;
    };
    for (const Bytes& file : {cut(scp.file()), cut(flux::encode_hfe(disk)), streams}) {
        const DiskImage image = decode_disk_image(file, "");
        EXPECT_THAT(image.remark, testing::AllOf(HasSubstr("cut short"), HasSubstr("cylinder 1")));
        for (const filesystem::Place place : {filesystem::Place{0, 10}, {1, 5}})
            EXPECT_FALSE(media::sector_at(image.disk(), place).bad_crc);
    }
}

TEST(FluxFiles, AnOldOneSidedScpNumbersItsTracksWithoutGaps) {
    ScpWriter scp;
    for (const int number : {0, 1})
        scp.add_track(number, {record_turn(sample_track())});
    Bytes file = scp.file();
    EXPECT_NE(decode_disk_image(file, "").disk().track(0, 1), nullptr);
    file[10] = 1;
    EXPECT_NE(decode_disk_image(file, "").disk().track(1, 0), nullptr);
}

TEST(FluxFiles, ADirectoryThatSpellsTheSignatureIsNotFlux) {
    filesystem::Volume volume;
    add_file(volume, filesystem::NewFile::code("CPM", Bytes(9), 0));
    Bytes image = volume.image(filesystem::SideOrder::alternating);
    image[0] = 'S';
    EXPECT_EQ(decode_disk_image(image, "a.mgt").container, media::Container::plain);
    EXPECT_THAT(error_of([] { decode_disk_image(Bytes(819'200, 0xEE), "a.scp"); }),
                HasSubstr("lacks the header of a .scp file"));
}

TEST(FluxFiles, AWatcherIsToldOfEachTrack) {
    ScpWriter scp;
    for (const int number : {0, 1})
        scp.add_track(number, {{4000}});
    std::vector<std::pair<std::size_t, std::size_t>> calls;
    {
        const flux::ProgressWatcher watcher(
            [&](std::size_t done, std::size_t total) { calls.emplace_back(done, total); });
        decode_disk_image(scp.file(), "");
    }
    decode_disk_image(scp.file(), "");
    EXPECT_THAT(calls, ElementsAre(Pair(1, 2), Pair(2, 2)));
}

TEST(Hfe, HasTheHeaderAndCellsOfTheSpecification) {
    const Bytes file = flux::encode_hfe(disk_with(sample_track()));
    EXPECT_EQ(text_of(file).substr(0, 8), "HXCPICFE");
    EXPECT_THAT(Bytes(&file[8], &file[22]),
                ElementsAre(0, 1, 1, 0, 250, 0, 44, 1, 7, 1, 1, 0, 0xFF, 0xFF));
    EXPECT_EQ(word_at(file, 512), 2);
    EXPECT_EQ(word_at(file, 514), 25'000);
    // These are the gap's 9254 and the first sync's 4489, with the bits of each byte reversed.
    EXPECT_THAT(Bytes(&file[1024], &file[1026]), ElementsAre(0x49, 0x2A));
    EXPECT_THAT(Bytes(&file[1024 + 144], &file[1024 + 146]), ElementsAre(0x22, 0x91));
}

TEST(Hfe, AChangeTouchesOnlyItsOwnTrack) {
    REQUIRE_TEST_DATA();
    for (const char* name : {"flux/good.hfe.gz", "flux/good-v3.hfe.gz"}) {
        Bytes file = read_data(name);
        file[9] = 3;
        const DiskImage image = decode_disk_image(file, "");
        floppy::Disk disk = image.disk();
        media::write_sector(disk, {1, 5}, random_bytes(512, 1));
        const Bytes changed = image.holding(disk).encode();
        ASSERT_EQ(changed.size(), file.size());
        const std::size_t start = word_at(file, 516) * std::size_t{512};
        const std::size_t end = word_at(file, 520) * std::size_t{512};
        for (std::size_t at = 0; at < file.size(); ++at)
            if (changed[at] != file[at] && (at < start || at >= end || at % 512 >= 256))
                FAIL() << name << " has changed at " << at;
        const DiskImage reopened = decode_disk_image(changed, "");
        EXPECT_TRUE(reopened.volume == media::view_of(disk));
        disk = reopened.disk();
        media::write_sector(disk, {1, 6}, Bytes(512, 1));
        EXPECT_EQ(error_of([&] { reopened.holding(disk); }), "no error");
    }
}

TEST(Hfe, ATrackWithMoreThanBytesIsNotReplaced) {
    floppy::Disk disk = disk_with(sample_track());
    disk.set_track(1, 0, sample_track());
    const Bytes sound = flux::encode_hfe(disk);
    const auto change = [](const Bytes& file, u8 track) {
        const DiskImage image = decode_disk_image(file, "");
        floppy::Disk changed = image.disk();
        media::write_sector(changed, {track, 9}, Bytes(512));
        return error_of([&] { image.holding(changed); });
    };
    constexpr std::size_t in_first_sector = 1024 + 2 * 512;
    Bytes silent = sound;
    std::fill_n(&silent[in_first_sector], 20, 0);
    Bytes weak = sound;
    std::ranges::copy(bytes_of("HXCHFEV3"), weak.begin());
    std::fill_n(&weak[in_first_sector], 20, 0x2F);
    for (const Bytes& file : {silent, weak}) {
        EXPECT_FALSE(decode_disk_image(file, "").volume.readable({0, 1}));
        EXPECT_THAT(change(file, 0), HasSubstr("cylinder 0 side 0 cannot be kept in the HFE"));
        EXPECT_EQ(change(file, 1), "no error");
    }
    Bytes locked = sound;
    locked[20] = 0;
    EXPECT_THAT(change(locked, 1), HasSubstr("write-protected"));
}

TEST(Hfe, Version3CanSkipCellsAndMoveTheIndex) {
    const Track track = sample_track();
    const Bytes plain = flux::encode_hfe(disk_with(track));
    const auto offset_of = [](std::size_t byte) { return 1024 + byte / 256 * 512 + byte % 256; };
    Bytes bytes;
    for (std::size_t i = 0; i < 12'500; ++i) {
        const std::size_t at = (i + 3000) % 12'500;
        const u8 cells = plain[offset_of(at)];
        if (at == 0)
            append(bytes, std::array<u8, 2>{0x8F, 0x0F});
        // One byte is stored as two halves, each after the opcode that skips four cells.
        if (at == 500)
            append(bytes, std::array<u8, 6>{0xCF, 0x20, low(cells << 4), 0xCF, 0x20, cells});
        else
            bytes.push_back(cells);
    }
    Bytes file = plain;
    std::ranges::copy(bytes_of("HXCHFEV3"), file.begin());
    file[514] = low(2 * bytes.size());
    file[515] = high(2 * bytes.size());
    for (std::size_t i = 0; i < bytes.size(); ++i)
        file[offset_of(i)] = bytes[i];
    EXPECT_TRUE(first_track_of(decode_disk_image(file, "")) == read_all_sectors(track));
}

} // namespace
} // namespace acolyte::test
