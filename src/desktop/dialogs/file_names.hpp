// What the file dialog makes of the text that the user types.
#pragma once

#include "acolyte/media/host.hpp"

#include <string>

namespace acolyte::desktop {

/// Returns the path that `typed` stands for in `folder`. A leading ~ is the user's home.
media::Path typed_path(const media::Path& folder, const std::string& typed);

bool has_wildcards(const std::string& typed);

/// Returns true if the name has the filter in it. A filter with * or ? must match the whole name
/// instead. Letter case is ignored.
bool matches_typed_filter(const std::string& name, const std::string& filter);

/// Adds the extension of the suggested name to a name that has none. Where the extension chooses
/// the format, as for a disk, only one that Acolyte knows counts, so "game v1.b" gets one too.
media::Path with_fitting_extension(const media::Path& path, const std::string& suggested_name);

} // namespace acolyte::desktop
