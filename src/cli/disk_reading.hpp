// What the subcommands of `acolyte disk` that only read have in common.
#pragma once

#include "disk.hpp"

namespace acolyte::cli {

/// Reads the catalogue. With `--erased`, it lists the erased files instead of the others.
filesystem::Catalogue catalogue_for(const DiskOptions& options, const filesystem::Volume& volume);

/// `acolyte disk report`, which is in disk_report.cpp.
int write_report(const DiskOptions& options);

} // namespace acolyte::cli
