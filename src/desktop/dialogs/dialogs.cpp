#include "desktop/dialogs/dialogs.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/dialogs/modal.hpp"

#include <utility>

namespace acolyte::desktop {

Dialogs::Dialogs(MessageQueue& messages, std::function<void()> finish_disk_work)
    : messages_(messages), finish_disk_work_(std::move(finish_disk_work)) {}

void Dialogs::attempt(const std::function<void()>& action) {
    messages_.attempt(action);
}

void Dialogs::attempt_after_disk_work(const std::function<void()>& action) {
    attempt([&] {
        finish_disk_work_();
        action();
    });
}

void Dialogs::open_file_dialog(FileDialog::Request request) {
    any_open_ = true;
    file_dialog_.open(std::move(request));
}

void Dialogs::ask_to_read(std::string title, FileFilter filter, FileChosen chosen) {
    auto guarded = [this, chosen = std::move(chosen)](const std::vector<media::Path>& paths) {
        attempt_after_disk_work([&] { chosen(paths.front()); });
    };
    open_file_dialog({std::move(title), std::move(guarded), {FileChooser::Purpose::read, filter}});
}

void Dialogs::ask_to_read_several(std::string title, FileFilter filter, FilesChosen chosen) {
    auto guarded = [this, chosen = std::move(chosen)](const std::vector<media::Path>& paths) {
        attempt_after_disk_work([&] { chosen(paths); });
    };
    open_file_dialog(
        {std::move(title), std::move(guarded), {FileChooser::Purpose::read_several, filter}});
}

void Dialogs::ask_to_write(std::string title, std::string suggested_name, IfExists if_exists,
                           FileChosen chosen) {
    auto guarded = [this, if_exists,
                    chosen = std::move(chosen)](const std::vector<media::Path>& paths) {
        const media::Path& path = paths.front();
        if (std::error_code ignored; if_exists == IfExists::confirm && exists(path, ignored))
            ask_to_replace(path, chosen);
        else
            attempt([&] { chosen(path); });
    };
    const FileFilter filter = passes_filter(suggested_name, FileFilter::openable)
                                  ? FileFilter::openable
                                  : FileFilter::any;
    open_file_dialog({std::move(title),
                      std::move(guarded),
                      {FileChooser::Purpose::write, filter, std::move(suggested_name)}});
}

void Dialogs::ask_for_folder(std::string title, std::string suggested_name, FileChosen chosen) {
    auto guarded = [this, chosen = std::move(chosen)](const std::vector<media::Path>& paths) {
        attempt([&] { chosen(paths.front()); });
    };
    open_file_dialog({std::move(title),
                      std::move(guarded),
                      {FileChooser::Purpose::folder, FileFilter::any, std::move(suggested_name)}});
}

void Dialogs::ask_to_replace(const media::Path& path, const FileChosen& chosen) {
    ask({path.filename().string() + " exists already, in " + path.parent_path().string() +
             ". Its contents would be replaced.",
         {{"Replace it", [path, chosen] { chosen(path); }}},
         [this] { file_dialog_.reopen(); }});
}

void Dialogs::ask(Question question) {
    any_open_ = true;
    question_dialog_.ask(std::move(question));
}

void Dialogs::announce(std::string line) {
    announcer_.announce(std::move(line), ImGui::GetTime());
}

void Dialogs::start_in(media::Path folder) {
    file_dialog_.start_in(std::move(folder));
}

std::string Dialogs::announcement() const {
    return announcer_.line_at(ImGui::GetTime());
}

void Dialogs::draw() {
    file_dialog_.draw();
    shortcuts_dialog_.draw();
    draw_question();
    draw_message();
    any_open_ =
        ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup) || asking() || file_dialog_.is_open();
}

void Dialogs::draw_question() {
    // Only one dialog can be open, and a message may explain the question.
    if (messages_.current() != nullptr)
        return;
    if (const std::function<void()> action = question_dialog_.draw())
        attempt(action);
}

void Dialogs::draw_message() {
    const std::string* message = messages_.current();
    if (message == nullptr)
        return;
    if (!ImGui::IsPopupOpen("Acolyte"))
        ImGui::OpenPopup("Acolyte");
    if (!begin_dialog("Acolyte", {dialog_width(34), 0}))
        return;
    ImGui::TextWrapped("%s", printable(*message).c_str());
    ImGui::Spacing();
    if (close_button("OK") || dialog_enter_pressed()) {
        ImGui::CloseCurrentPopup();
        messages_.dismiss();
    }
    ImGui::EndPopup();
}

} // namespace acolyte::desktop
