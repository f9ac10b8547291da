// Erases, renames and recovers the files that are selected in the disk panel, and asks the user
// what that needs.
#pragma once

#include "desktop/panels/disk/disk_editor.hpp"
#include "desktop/panels/disk/name_dialog.hpp"

namespace acolyte::desktop {

class FileActions {
public:
    using Files = std::vector<filesystem::File>;

    explicit FileActions(DiskEditor& editor) : editor_(editor) {}

    // The files are as the panel listed them. Each action is refused if the disk no longer has
    // them.
    void erase(std::size_t drive, const Files& files);
    void rename(std::size_t drive, const filesystem::File& file);
    /// If the name of a single file is in use, it asks for another.
    void recover(std::size_t drive, const Files& files);

    void draw_dialog() { name_dialog_.draw(); }

private:
    void ask_for_name(const SeenDisk& seen, const filesystem::File& file);
    void recover_as(const SeenDisk& seen, const Files& files, const std::string& name);

    DiskEditor& editor_;
    NameDialog name_dialog_;
};

} // namespace acolyte::desktop
