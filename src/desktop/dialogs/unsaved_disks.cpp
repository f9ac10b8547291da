#include "desktop/dialogs/unsaved_disks.hpp"

#include "acolyte/core/error.hpp"
#include "media/disk/formats.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {

void after_saving_disks(session::Session& session, Prompter& prompter, DriveSet drives,
                        const std::function<void()>& action) {
    prompter.attempt_after_disk_work([&] {
        std::string reason = "It has no image file of its own";
        try {
            session.save_disks();
        } catch (const Error& error) {
            reason = error.what();
        }
        const auto try_again = [&session, &prompter, drives, action] {
            after_saving_disks(session, prompter, drives, action);
        };
        for (std::size_t drive = 0; drive < drives.size(); ++drive) {
            if (!drives[drive] || !session.has_unsaved_changes(drive))
                continue;
            const auto save_as = [&session, &prompter, drive, try_again] {
                ask_to_save_disk_as(session, prompter, drive, try_again);
            };
            const auto discard = [&session, drive, try_again] {
                session.discard_unsaved_changes(drive);
                try_again();
            };
            return prompter.ask(
                {fmt::format("The disk in drive {} has unsaved changes. {}.", drive + 1, reason),
                 {{"Save as…", save_as}, {"Discard them", discard}}});
        }
        action();
    });
}

void ask_to_save_disk_as(session::Session& session, Prompter& prompter, std::size_t drive,
                         const std::function<void()>& then) {
    prompter.ask_to_write("Save the disk as " + media::disk_extensions_text(media::DiskKinds::mgt),
                          "copy.mgt", IfExists::confirm,
                          [&session, &prompter, drive, then](const media::Path& path) {
                              prompter.attempt_after_disk_work([&] {
                                  session.save_disk_as(drive, path);
                                  if (then)
                                      then();
                              });
                          });
}

} // namespace acolyte::desktop
