// The disk panel's menu of the forms in which files can be exported, and what follows a choice: one
// file goes to a name that the user gives, and several go into a folder.
#pragma once

#include "acolyte/media/export_file.hpp"
#include "desktop/panels/disk/disk_editor.hpp"
#include "desktop/widgets/list_selection.hpp"

#include <imgui.h>

namespace acolyte::desktop {

class ExportMenu {
public:
    explicit ExportMenu(DiskEditor& editor) : editor_(editor) {}

    // These open the menu below the widget that was drawn last. They copy the volume, so that what
    // is exported is what was on show.
    void open_for_file(const filesystem::Volume& volume, const filesystem::File& file);
    void open_for_folder(const filesystem::Volume& volume,
                         const std::vector<filesystem::File>& files,
                         const std::string& suggested_folder);

    void draw();

private:
    struct Choice {
        const char* label;
        std::function<void()> action;
    };

    void open(std::vector<Choice> choices);
    void ask_for_file(const filesystem::File& file, const Bytes& contents, media::Form form);

    DiskEditor& editor_;
    std::vector<Choice> choices_;
    ListSelection selection_;
    std::optional<ImVec2> opening_at_;
};

} // namespace acolyte::desktop
