// Helpers for tests in which a session saves its disks.
#pragma once

#include "host/restoring.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

namespace acolyte::test {

constexpr Hardware plusd_48k{spectrum::Model::zx48k, mgt::Interface::plusd};

/// Returns the options for a session that opens `file` and saves its disks.
inline session::Options writing(const Path& file) {
    session::Options options = free_firmware(plusd_48k, {file});
    options.write_back = true;
    return options;
}

inline std::vector<std::string> names_on(const filesystem::Volume& volume) {
    std::vector<std::string> names;
    for (const filesystem::Entry& entry : read_directory(volume))
        names.push_back(entry.name);
    return names;
}

inline filesystem::Volume volume_of(const media::KeptVersion& version) {
    const media::Unpacked contents = unpack_version(media::VersionStore(), version, version.file);
    return media::DiskFile(version.file, contents).volume();
}

inline std::vector<std::string> names_in_version(const Path& image, int number) {
    return names_on(volume_of(find_version(media::VersionStore(), image, number)));
}

} // namespace acolyte::test
