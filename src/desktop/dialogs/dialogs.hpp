// The window's modal dialogs (the file dialog, questions, the list of shortcuts and the messages),
// and its announcements.
#pragma once

#include "desktop/dialogs/announcer.hpp"
#include "desktop/dialogs/file_dialog.hpp"
#include "desktop/dialogs/message_queue.hpp"
#include "desktop/dialogs/prompter.hpp"
#include "desktop/dialogs/question_dialog.hpp"
#include "desktop/dialogs/shortcuts_dialog.hpp"

#include <functional>
#include <string>

namespace acolyte::desktop {

class Dialogs final : public Prompter {
public:
    /// `finish_disk_work` is what `attempt_after_disk_work` calls before its action.
    Dialogs(MessageQueue& messages, std::function<void()> finish_disk_work);

    void attempt(const std::function<void()>& action) override;
    void attempt_after_disk_work(const std::function<void()>& action) override;
    void ask_to_read(std::string title, FileFilter filter, FileChosen chosen) override;
    void ask_to_write(std::string title, std::string suggested_name, IfExists if_exists,
                      FileChosen chosen) override;
    void ask_to_read_several(std::string title, FileFilter filter, FilesChosen chosen) override;
    void ask_for_folder(std::string title, std::string suggested_name, FileChosen chosen) override;
    void ask(Question question) override;
    void announce(std::string line) override;

    /// Sets the folder in which the next file dialog starts.
    void start_in(media::Path folder);
    void show_shortcuts() { shortcuts_dialog_.open(); }

    /// Returns true while a dialog or a menu is open. The machine then waits, and gets no keys.
    bool any_open() const { return any_open_; }
    bool asking() const { return question_dialog_.asking(); }
    /// Returns the announcement to show in this frame, or an empty string.
    std::string announcement() const;

    /// Must be the last thing drawn in each frame, so that it sees every menu that is open.
    void draw();

private:
    void open_file_dialog(FileDialog::Request request);
    /// Calls `chosen` if the user agrees, and otherwise goes back to the file dialog.
    void ask_to_replace(const media::Path& path, const FileChosen& chosen);
    void draw_question();
    void draw_message();

    MessageQueue& messages_;
    std::function<void()> finish_disk_work_;
    FileDialog file_dialog_;
    QuestionDialog question_dialog_;
    ShortcutsDialog shortcuts_dialog_;
    Announcer announcer_;
    bool any_open_ = false;
};

} // namespace acolyte::desktop
