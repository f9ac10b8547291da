// On disks of every layout, a random edit or repair leaves all other files the same. The disks are
// written and read by hand_made_disk.hpp, so the library does not judge its own work.
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "media/hand_made_disk.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>
#include <random>

namespace acolyte::test {
namespace {

using namespace filesystem;
using testing::AnyOf;
using testing::HasSubstr;
using testing::IsEmpty;
using Files = std::map<std::string, HandMadeDisk::Stored>;

constexpr u32 seeds = 2;
constexpr int steps = 30;

enum class Kind { code, special, microdrive, subdirectory, sam, compressed_sam };

struct Layout {
    std::string name;
    Geometry geometry;
    int directory_tracks;
    int files;
    std::vector<Kind> kinds;
    bool masterdos = false;
    u8 junk_in_byte_255 = 0;
};

std::ostream& operator<<(std::ostream& stream, const Layout& layout) {
    return stream << layout.name;
}

std::vector<Layout> layouts() {
    using enum Kind;
    return {{"gplusdos", {}, 4, 76, {code}},
            {"single_density", {80, 2, true}, 4, 30, {code, special}},
            {"forty_tracks", {40, 2}, 4, 78, {code, special}},
            {"one_side", {40, 1}, 4, 50, {code}},
            {"junk_track_count", {}, 4, 20, {code, special}, false, 3},
            {"special_files", {}, 4, 12, {special, special, code}},
            {"unidos", {}, 4, 16, {code, microdrive, subdirectory, special}},
            {"beta_dos", {}, 6, 100, {code, special}},
            {"beta_dos_with_few_files", {}, 5, 2, {code}},
            {"beta_dos_on_forty_tracks", {40, 2}, 5, 79, {code}},
            {"beta_dos_39", {}, 39, 90, {code, microdrive, subdirectory}},
            {"samdos", {}, 4, 20, {sam, compressed_sam, special}},
            {"masterdos", {}, 5, 96, {sam, compressed_sam}, true},
            {"masterdos_39", {}, 39, 85, {sam, sam, special}, true}};
}

/// A disk, what should be on it, and the edits that may happen to it.
class EditedDisk {
public:
    EditedDisk(const Layout& layout, u32 seed)
        : random_(seed), made_(layout.geometry, layout.directory_tracks, layout.masterdos) {
        for (int i = 0; i < layout.files; ++i)
            plant(layout.kinds[i % layout.kinds.size()]);
        if (layout.junk_in_byte_255 != 0)
            made_.volume.sector({0, 1})[255] = layout.junk_in_byte_255;
        volume_ = made_.volume;
        disk_ = media::to_disk(volume_);
        expected_ = made_.contents;
    }

    const Volume& volume() const { return volume_; }

    void edit_at_random() {
        before_ = made_.files_on(volume_);
        switch (before_.empty() ? 0 : below(6)) {
        case 0:
        case 1: put(); break;
        case 2: erase(any_file()); break;
        case 3: rename(any_file()); break;
        case 4: erase_and_recover(any_file()); break;
        default: damage_and_repair(any_file());
        }
    }

    /// Expects the library to list the right files with the right contents, and find no fault.
    void expect_right_catalogue() const {
        std::map<std::string, Bytes> listed;
        for (const File& file : read_catalogue(volume_).files)
            if (!is_subdirectory(file.type))
                listed[file.name] = read_contents(volume_, file);
        EXPECT_TRUE(listed == expected_);
        EXPECT_THAT(find_faults(volume_), IsEmpty());
    }

private:
    std::size_t below(std::size_t limit) { return random_() % limit; }
    std::string new_name() { return "f" + std::to_string(++names_); }

    /// A third of the files are zeros, which look like free entries and the ends of chains.
    Bytes any_contents() {
        const std::size_t size = 1 + below(4000);
        return below(3) == 0 ? Bytes(size) : random_bytes(size, random_());
    }

    void plant(Kind kind) {
        const std::string name = new_name();
        const Bytes bytes = any_contents();
        switch (kind) {
        case Kind::code: made_.add_code(name, bytes); break;
        case Kind::special: made_.add_special(name, bytes); break;
        case Kind::microdrive: made_.add_unidos_microdrive(name, bytes); break;
        case Kind::subdirectory: made_.add_unidos_subdirectory(name, bytes, any_contents()); break;
        case Kind::sam: made_.add_sam_code(name, bytes, bytes.size()); break;
        case Kind::compressed_sam: made_.add_sam_code(name, bytes, bytes.size() + 9000); break;
        }
    }

    /// Returns a name from the main directory.
    std::string any_file() {
        const auto file =
            std::next(before_.begin(), static_cast<std::ptrdiff_t>(below(before_.size())));
        return file->first.substr(0, file->first.find('/'));
    }

    int number_of(const std::string& name) const {
        return find_files(read_catalogue(volume_).files, {name}).at(0).number;
    }

    static bool is_in(const std::string& path, const std::string& name) {
        return path == name || path.starts_with(name + "/");
    }

    void edit(const std::function<void(Volume&)>& change) {
        media::edit_volume(disk_, change);
        volume_ = media::view_of(disk_);
    }

    /// Expects every file but `target` to be as it was. Only a repair may move one's sectors.
    void expect_others_same(const std::string& target, bool may_move = false) const {
        const Files after = made_.files_on(volume_);
        for (const auto& [name, old] : before_) {
            if (is_in(name, target))
                continue;
            ASSERT_TRUE(after.contains(name)) << name << " is lost";
            const HandMadeDisk::Stored& file = after.at(name);
            EXPECT_TRUE(file.data == old.data) << name << " has other data";
            const bool is_fixed = old.entry[0] == 8 || name.find('/') != std::string::npos;
            if (!may_move || is_fixed) {
                EXPECT_TRUE(file.entry == old.entry && file.sectors == old.sectors) << name;
            }
        }
    }

    void put() {
        const std::string name = new_name();
        const Bytes bytes = below(8) == 0 ? random_bytes(60000, random_()) : any_contents();
        const std::string problem = error_of([&] {
            edit([&](Volume& volume) { add_file(volume, NewFile::code(name, bytes, 0)); });
        });
        expect_others_same(name);
        if (problem != "no error") {
            EXPECT_THAT(problem, AnyOf("the disk is full", "the directory is full"));
            EXPECT_TRUE(media::view_of(disk_) == volume_);
            return;
        }
        const Bytes stored = made_.files_on(volume_).at(name).data;
        ASSERT_GE(stored.size(), 9 + bytes.size());
        EXPECT_TRUE(std::equal(bytes.begin(), bytes.end(), stored.begin() + 9)) << name;
        expected_[name] = bytes;
    }

    void erase(const std::string& name) {
        edit([&](Volume& volume) { erase_file(volume, number_of(name)); });
        expect_others_same(name);
        std::erase_if(expected_, [&](const auto& file) { return is_in(file.first, name); });
    }

    void rename(const std::string& name) {
        const std::string other = new_name();
        edit([&](Volume& volume) { rename_file(volume, number_of(name), other); });
        expect_others_same(name);
        std::map<std::string, Bytes> renamed;
        for (const auto& [path, bytes] : expected_)
            renamed[is_in(path, name) ? other + path.substr(name.size()) : path] = bytes;
        expected_ = renamed;
    }

    void erase_and_recover(const std::string& name) {
        const HandMadeDisk::Stored& old = before_.at(name);
        // A subdirectory is not recovered, and one sector does not show that a file was special.
        if (old.entry[0] == 12 || (old.entry[0] == 8 && old.sectors.size() == 1))
            return;
        const Volume original = volume_;
        const std::string number = "#" + std::to_string(number_of(name));
        edit([&](Volume& volume) { erase_file(volume, number_of(name)); });
        edit([&](Volume& volume) {
            recover_file(volume, find_files(erased_files(volume), {number}).at(0));
        });
        EXPECT_TRUE(volume_ == original) << name;
    }

    /// Aims a link, a bit of the map or the whole entry at any sector or file.
    void damage(Volume& volume, const HandMadeDisk::Stored& victim) {
        const std::span<u8> entry = volume.sector(victim.slot.place).subspan(victim.slot.offset);
        const HandMadeDisk::Stored& other = before_.at(any_file());
        // The first sectors of the map are those of a long directory.
        const std::size_t bit_number = below(below(2) == 0 ? 20 : 300);
        const Place target = below(2) == 0 ? made_.mapped[bit_number] : other.sectors.back();
        const std::span<u8> link =
            volume.sector(victim.sectors[below(victim.sectors.size())]).last(2);
        switch (below(4)) {
        case 0: std::ranges::copy(Bytes{target.track, target.sector}, link.begin()); break;
        case 1: entry[15 + bit_number / 8] ^= 1 << bit_number % 8; break;
        case 2: entry[12] += 1 + below(3); break;
        default: std::copy(&other.entry[11], &other.entry[210], &entry[11]);
        }
    }

    void damage_and_repair(const std::string& name) {
        const HandMadeDisk::Stored& victim = before_.at(name);
        if (victim.entry[0] == 8 || victim.entry[0] == 12)
            return;
        const floppy::Disk sound = disk_;
        edit([&](Volume& volume) { damage(volume, victim); });
        if (const std::string problem = error_of([&] { media::repair_disk(disk_); });
            problem != "no error") {
            EXPECT_THAT(problem, HasSubstr("the disk is full"));
            EXPECT_TRUE(media::view_of(disk_) == volume_);
            disk_ = sound;
            volume_ = media::view_of(disk_);
            return;
        }
        volume_ = media::view_of(disk_);
        expect_others_same(name, true);
        EXPECT_THAT(find_faults(volume_), Each(HasSubstr('"' + name + '"')));
        // The victim's own contents may be beyond repair.
        before_ = made_.files_on(volume_);
        if (before_.contains(name))
            erase(name);
        expected_.erase(name);
    }

    std::mt19937 random_;
    int names_ = 0;
    HandMadeDisk made_;
    floppy::Disk disk_;
    Volume volume_; ///< The sectors of `disk_`.
    Files before_;  ///< The files before the current edit.
    std::map<std::string, Bytes> expected_;
};

class RandomEdits : public testing::TestWithParam<Layout> {};

TEST_P(RandomEdits, LeaveAllOtherFilesTheSame) {
    const Layout& layout = GetParam();
    for (u32 seed = 1; seed <= seeds; ++seed) {
        EditedDisk disk(layout, seed);
        disk.expect_right_catalogue();
        for (int step = 1; step <= steps && !HasFailure(); ++step) {
            SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
            EXPECT_EQ(error_of([&] {
                          disk.edit_at_random();
                          disk.expect_right_catalogue();
                      }),
                      "no error");
            const ByteView first = disk.volume().sector({0, 1});
            if (layout.directory_tracks > 4) {
                EXPECT_EQ(first[255], layout.directory_tracks - 4);
            }
            if (layout.masterdos) {
                EXPECT_EQ(text_of(first.subspan(210, 5)), "LABEL");
            }
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Layouts, RandomEdits, testing::ValuesIn(layouts()),
                         testing::PrintToStringParamName());

TEST(DfsEdits, AreRefusedAndChangeNothing) {
    const Geometry geometry = Geometry::dfs(40, 1);
    Volume volume(random_bytes(geometry.size(), 1), SideOrder::alternating, geometry);
    // The catalogue has one file, of 300 hex bytes at sector 2.
    std::ranges::copy(bytes_of("TITLE   PROG   $"), volume.sector({0, 0}).begin());
    std::ranges::copy(Bytes{0, 0, 0, 0, 0, 8, 1, 0x90, 0, 0, 0, 0, 0, 3, 0, 2},
                      volume.sector({0, 1}).begin());
    const File file = read_catalogue(volume).files.at(0);
    floppy::Disk disk = media::to_disk(volume);
    const std::vector<std::function<void(Volume&)>> edits{
        [](Volume& edited) { add_file(edited, NewFile::code("new", {1}, 0)); },
        [](Volume& edited) { erase_file(edited, 1); },
        [](Volume& edited) { rename_file(edited, 1, "other"); },
        [&](Volume& edited) { recover_file(edited, file); }};
    for (const auto& edit : edits)
        EXPECT_THAT(error_of([&] { media::edit_volume(disk, edit); }), HasSubstr("an MGT disk"));
    EXPECT_THAT(error_of([&] { media::repair_disk(disk); }), HasSubstr("only a disk with an MGT"));
    EXPECT_TRUE(media::view_of(disk) == volume);
}

} // namespace
} // namespace acolyte::test
