#include "parts_rig.hpp"
#include "session/disk_slots.hpp"
#include "session/outputs.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A machine with an empty disk in drive 0, whose changes go back to `image`.
struct DiskSlotsRig : PartsRig {
    DiskSlotsRig() : PartsRig(mgt::Interface::plusd), image(temp_disk("a.mgt")) {
        options.write_back = true;
        disks.insert(0, image);
    }

    /// Changes the disk in the drive, as a program would.
    void write_to_disk() { timeline.apply(machine::SetDisk{0, media::to_disk(changed_volume())}); }

    static filesystem::Volume changed_volume() {
        return {random_bytes(filesystem::volume_size, 1), filesystem::SideOrder::alternating};
    }

    bool image_has_the_change() const {
        return read_bytes(image) == changed_volume().image(filesystem::SideOrder::alternating);
    }

    Path image;
    session::MediaLoader loader{options, recorder.origins(), notify};
    session::DiskSlots disks{options,
                             timeline,
                             files,
                             loader,
                             [this] { return session::SavedState{timeline.present()}; },
                             notify};
};

TEST(DiskSlots, AChangeIsUnsavedUntilTheDiskLeaves) {
    DiskSlotsRig rig;
    EXPECT_THAT(rig.disks.files_with_unsaved_changes(), IsEmpty());
    rig.write_to_disk();
    EXPECT_THAT(rig.disks.files_with_unsaved_changes(), ElementsAre(rig.image));
    EXPECT_FALSE(rig.image_has_the_change());
    rig.disks.eject(0);
    EXPECT_TRUE(rig.image_has_the_change());
    EXPECT_EQ(rig.machine().disk(0), nullptr);
    EXPECT_EQ(rig.disks.path(0), nullptr);
}

TEST(DiskSlots, ThePresentIsSavedWhileThePastIsOnShow) {
    DiskSlotsRig rig;
    rig.timeline.keep_history();
    rig.run(3);
    rig.write_to_disk();
    rig.run(3);
    rig.timeline.go_to(rig.frames(1));
    rig.disks.save();
    EXPECT_TRUE(rig.image_has_the_change());
}

TEST(DiskSlots, WithoutWriteBackTheImageIsLeftAlone) {
    DiskSlotsRig rig;
    rig.options.write_back = false;
    const Bytes before = read_bytes(rig.image);
    rig.write_to_disk();
    rig.disks.save();
    EXPECT_EQ(read_bytes(rig.image), before);
}

TEST(DiskSlots, ADiskFromAStateWhoseImageHasChangedIsRescuedInAState) {
    DiskSlotsRig rig;
    const Bytes before = read_bytes(rig.image);
    const Path state = temp_path("old.state");
    rig.disks.write_state(state, {rig.machine()});
    rig.disks.adopt_state(state, {.machine = rig.machine(),
                                  .disk_file_checksums = {rig.disks.file(0)->checksum() + 1, 0}});
    rig.write_to_disk();
    rig.disks.save();

    EXPECT_EQ(read_bytes(rig.image), before);
    EXPECT_TRUE(rig.disks.was_diverted());
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("old (2).state")));
    const session::SavedState rescued =
        session::decode_state(read_unpacked(temp_path("old (2).state")));
    EXPECT_EQ(media::view_of(*rescued.machine.disk(0)).image(filesystem::SideOrder::alternating),
              DiskSlotsRig::changed_volume().image(filesystem::SideOrder::alternating));
}

TEST(Outputs, TapeBlocksAreAddedToTheTapeFileIfThereIsOne) {
    DiskSlotsRig rig;
    session::Outputs outputs(rig.options, rig.files, rig.notify);
    const Bytes block{0xFF, 0x0F, 0xF0};
    outputs.save_tape_block(block);
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("--save-tape")));

    rig.options.tape_output = temp_path("out.tap");
    outputs.save_tape_block(block);
    outputs.save_tape_block(block);
    // A TAP file has each block after its length.
    EXPECT_THAT(read_bytes(*rig.options.tape_output),
                ElementsAre(3, 0, 0xFF, 0x0F, 0xF0, 3, 0, 0xFF, 0x0F, 0xF0));
}

TEST(Outputs, AFileThatIsNotATapeIsNotAddedTo) {
    EXPECT_THAT(error_of([] { session::check_tape_output(temp_path("out.wav")); }),
                HasSubstr("must be called .tap or .tzx"));
    EXPECT_THAT(error_of([] { session::check_tape_output(temp_disk("disk.tap")); }),
                HasSubstr("will not be added to"));
}

} // namespace
} // namespace acolyte::test
