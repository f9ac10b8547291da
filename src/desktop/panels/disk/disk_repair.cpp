#include "desktop/panels/disk/disk_repair.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "core/plural.hpp"
#include "media/disk/formats.hpp"
#include "media/disk/holes.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

struct RepairPlan {
    floppy::Disk repaired;
    std::size_t change_count;
    std::size_t faults_left;
    std::vector<std::string> lines; ///< The changes come first, and then the faults that are left.

    std::string what_is_left() const {
        return faults_left == 0 ? ""
                                : "; " + count_of(faults_left, "fault") + " could not be repaired";
    }
};

RepairPlan plan_repair(const floppy::Disk& disk, const media::DiskFile* image) {
    floppy::Disk repaired = image != nullptr ? media::with_holes_of(image->image(), disk) : disk;
    std::vector<std::string> lines = media::repair_disk(repaired);
    const std::size_t change_count = lines.size();
    for (const std::string& fault : find_faults(media::view_of(repaired)))
        lines.push_back("Not repaired: " + fault);
    return {std::move(repaired), change_count, lines.size() - change_count, lines};
}

/// A copy is in the image's own format, unless that is flux, which is never written.
std::string name_for_copy(const session::Session& session, std::size_t drive) {
    const media::DiskFile* image = session.disk_file(drive);
    const std::string_view extension =
        image == nullptr || image->is_flux()
            ? media::fallback_disk_extension
            : media::disk_format_of(image->image().container).extensions.front();
    return fmt::format("{} repaired{}", stem_of_disk(session, drive), extension);
}

void ask_to_save_copy(DiskEditor& editor, const RepairPlan& plan, const std::string& name) {
    editor.prompter().ask_to_write(
        "Save a repaired copy", name, IfExists::confirm, [&editor, plan](const media::Path& path) {
            editor.session().write_output(path, with_error_context(path.string(), [&] {
                                              return media::encode_disk_file(path, plan.repaired);
                                          }));
            editor.confirm(
                {"Saved a repaired copy as " + path.filename().string() + plan.what_is_left(),
                 plan.lines});
        });
}

void repair_in_place(DiskEditor& editor, const SeenDisk& seen, const RepairPlan& plan) {
    editor.edit_disk(seen, [&](floppy::Disk& disk) {
        disk = plan.repaired;
        return Confirmation{"Repaired the disk" + plan.what_is_left(), plan.lines};
    });
}

} // namespace

void ask_to_repair(DiskEditor& editor, std::size_t drive) {
    editor.prompter().attempt_after_disk_work([&] {
        const SeenDisk seen = editor.look_at_rest(drive);
        const RepairPlan plan = with_error_context(fmt::format("drive {}", drive + 1), [&] {
            return plan_repair(seen.disk, editor.session().disk_file(drive));
        });
        if (plan.change_count == 0)
            return editor.confirm(
                {"Nothing can be repaired, so the disk is unchanged", plan.lines});

        Question question{.text =
                              "This is what a repair would do. A copy leaves the disk as it is.",
                          .answers = {},
                          .details = plan.lines};
        question.answers.push_back({"Save a repaired copy…",
                                    [&editor, plan, name = name_for_copy(editor.session(), drive)] {
                                        ask_to_save_copy(editor, plan, name);
                                    }});
        if (!seen.disk.write_protected())
            question.answers.push_back({"Repair this disk", [&editor, seen, plan] {
                                            repair_in_place(editor, seen, plan);
                                        }});
        editor.prompter().ask(std::move(question));
    });
}

} // namespace acolyte::desktop
