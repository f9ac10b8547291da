// The disk panel's list of the kept versions of an image, with the latest at the top.
#pragma once

#include "acolyte/media/disk_file.hpp"
#include "desktop/widgets/list_selection.hpp"
#include "host/restoring.hpp"

#include <map>

namespace acolyte::desktop {

class VersionTable {
public:
    /// Makes the next `draw` read the list again.
    void refresh() { listed_for_.reset(); }
    /// Returns the number of the version whose Restore button is pressed, if one is. While the
    /// table `has_keyboard`, the arrows choose a button and Enter presses it.
    std::optional<int> draw(const media::UserFiles& files, const media::DiskFile& image,
                            bool has_keyboard);

private:
    void read_list(const media::UserFiles& files, const media::DiskFile& image);
    /// Returns true if the row's button is pressed.
    bool draw_row(const media::KeptVersion& version, const media::VersionSummary& summary,
                  bool outlined);

    /// The image's path and checksum when the list was read. Saving it adds a version.
    std::optional<std::pair<media::Path, u32>> listed_for_;
    media::VersionIndex versions_;
    ListSelection selection_;
    std::string message_; ///< What is shown if there are no versions.
    /// A summary needs the version to be unpacked, so each is made when its row comes into view.
    std::map<int, media::VersionSummary> summaries_;
};

} // namespace acolyte::desktop
