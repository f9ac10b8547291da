// The checks before and after an edit of an MGT disk's files. An edit works on a copy of the
// volume, and keeps that copy only if it passes.
#pragma once

#include "directory_layout.hpp"

#include <set>

namespace acolyte::filesystem {

/// Returns the directory's layout. Throws an Error if it is not understood well enough to change.
DirectoryLayout layout_for_editing(const Volume& volume);

/// Throws an Error unless all of the directory can be read. Without that, nothing shows which
/// sectors are free.
void check_directory_is_readable(const Volume& volume, const DirectoryLayout& layout);

/// Throws an Error unless both volumes list the same files, with the same bytes in their entries
/// and their sectors. `touched` holds the numbers of the entries that the edit was meant to change.
/// Those are not compared, and nor are the files in them if they are subdirectories.
void check_other_files(const Volume& before, const Volume& after, const std::set<int>& touched);

/// Throws the Error for an edit that did not read back as it should.
[[noreturn]] void refuse_edit(const std::string& reason);

} // namespace acolyte::filesystem
