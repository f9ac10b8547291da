// A disk with a fault that can be repaired, for the tests of the disk panel.
#pragma once

#include "acolyte/filesystem/basic.hpp"
#include "support/files.hpp"

namespace acolyte::test {

inline const Bytes data_of_broken_disk = random_bytes(3000, 1);

/// Writes a disk with the files "red", "data" and "a/../b". The chain of "data" ends too early.
inline Path broken_disk(const std::string& name) {
    using filesystem::NewFile;
    filesystem::Volume volume;
    add_file(volume, NewFile::basic("red", filesystem::encode_program("1 BORDER 2"), 1));
    add_file(volume, NewFile::code("data", data_of_broken_disk, 40000));
    add_file(volume, NewFile::code("a/../b", {1, 2, 3}, 50000));
    std::ranges::fill(volume.sector({4, 3}).last(2), 0);
    return temp_file(name, volume.image(filesystem::SideOrder::alternating));
}

} // namespace acolyte::test
