// The files that are about to be added to a disk, with the name, the address and the autostart of
// each as text that the user can change.
#pragma once

#include "acolyte/media/import_file.hpp"
#include "desktop/panels/disk/disk_editor.hpp"

namespace acolyte::desktop {

struct FileToAdd {
    media::Path source; ///< A tape is the source of several.
    filesystem::NewFile file;
    std::string name;
    std::string address;
    std::string autostart; ///< It is empty for a file that does not run by itself.

    bool has_address() const { return file.type == filesystem::FileType::code; }
    bool has_autostart() const { return has_address() || file.type == filesystem::FileType::basic; }
};

struct FilesToAdd {
    std::vector<FileToAdd> files;
    /// These tell of a host file that is left out, and of what had to be changed in another.
    std::vector<std::string> remarks;
    bool replace = false; ///< Files on the disk that have the same names are erased first.

    /// Adds the files that a host file gives, or else a remark. One that is listed already is
    /// ignored.
    void read(const media::Path& path);
    /// Puts all the files on the disk, or throws an Error that names the one which cannot go.
    Confirmation put_on(filesystem::Volume& volume) const;
};

} // namespace acolyte::desktop
