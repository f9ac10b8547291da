// What a panel or a menu needs in order to talk to the user: error messages, file dialogs,
// questions and announcements. `Dialogs` implements it for the window, and a test can supply its
// own.
#pragma once

#include "acolyte/media/host.hpp"

#include <functional>
#include <string>
#include <vector>

namespace acolyte::desktop {

/// Which files a file dialog lists.
enum class FileFilter {
    openable,             ///< Disks, tapes, snapshots, saved states, recordings and zips.
    openable_or_firmware, ///< ROMs and system files too. A whole folder can also be chosen.
    cheats,               ///< POK files.
    symbols,              ///< The symbol files of assemblers and compilers.
    any,
};

/// What a file dialog does when the file to be written exists.
enum class IfExists {
    confirm, ///< The file would be replaced, so the user is asked first.
    accept,  ///< The file will only be added to.
};

/// Receives the path that the user chose in a file dialog.
using FileChosen = std::function<void(const media::Path&)>;
using FilesChosen = std::function<void(const std::vector<media::Path>&)>;

/// A question that must be answered before work is dropped or a file is replaced.
struct Question {
    struct Answer {
        std::string label;
        std::function<void()> action;
    };

    std::string text;
    std::vector<Answer> answers; ///< Cancel is added to these.
    std::function<void()> cancelled{};
    std::vector<std::string> details{}; ///< These are listed below the text.
};

class Prompter {
public:
    /// Calls `action`, and shows any Error that it throws as a message.
    virtual void attempt(const std::function<void()>& action) = 0;
    /// Like `attempt`, for an action that would cut a disk operation short, such as a reset. Unless
    /// it is paused, the machine first runs until the operation is over.
    virtual void attempt_after_disk_work(const std::function<void()>& action) = 0;

    /// Opens a file dialog and returns at once. Unless the user cancels, `chosen` is called later
    /// through `attempt_after_disk_work`.
    virtual void ask_to_read(std::string title, FileFilter filter, FileChosen chosen) = 0;
    /// Like `ask_to_read`, but the user may choose more than one file.
    virtual void ask_to_read_several(std::string title, FileFilter filter, FilesChosen chosen) = 0;
    /// Like `ask_to_read`, but `chosen` is called through `attempt`. A name that is typed with no
    /// extension gets that of `suggested_name`.
    virtual void ask_to_write(std::string title, std::string suggested_name, IfExists if_exists,
                              FileChosen chosen) = 0;
    /// Like `ask_to_write`, for a folder to write into. The chosen folder may not exist yet.
    virtual void ask_for_folder(std::string title, std::string suggested_name,
                                FileChosen chosen) = 0;

    /// Opens a dialog and returns at once. The answer's action is called later through `attempt`.
    virtual void ask(Question question) = 0;

    /// Shows a line over the picture for a few seconds, while the machine runs on.
    virtual void announce(std::string line) = 0;

protected:
    ~Prompter() = default;
};

} // namespace acolyte::desktop
