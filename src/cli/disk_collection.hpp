// Goes through all the disks in several images, zips and folders, and carries on past a bad one.
#pragma once

#include "disk.hpp"

#include <functional>

namespace acolyte::cli {

/// Returns true if the command line names a folder, or more than one image.
bool names_collection(const DiskOptions& options);
/// Returns true if it does that, or names a zip of several disks.
bool holds_several_disks(const DiskOptions& options);

/// Returns true if an argument names a folder or an image on the host.
bool is_image_or_folder(const Path& path);

class DiskCollection {
public:
    using Visit = std::function<void(const media::DiskFile&)>;
    /// Receives the path of something that could not be read, and the cause.
    using Failed = std::function<void(const Path&, const std::string&)>;

    /// Searches the folders now, so that files which the command writes are never among its disks.
    explicit DiskCollection(const DiskOptions& options);

    /// Calls `visit` for each disk in turn. A disk that cannot be read, or for which `visit` throws
    /// an Error with the cause, is reported to the user and to `failed`.
    void for_each(const Visit& visit, const Failed& failed = {});

    /// Returns a line such as "12 disks, 340 files; 1 could not be read", around `details`.
    std::string summary(const std::string& details) const;
    /// Returns `status`, or the status for bad input if something could not be read.
    int worst_status(int status) const;

private:
    struct Source {
        Path path;
        bool was_named; ///< A file that was only found in a folder need not be a disk.
    };

    void visit_source(const Source& source, const Visit& visit, const Failed& failed);
    void attempt(const Path& path, const std::function<void()>& action, const Failed& failed);

    const DiskOptions& options_;
    std::vector<Source> sources_;
    std::size_t disks_ = 0;
    std::size_t failures_ = 0;
};

} // namespace acolyte::cli
