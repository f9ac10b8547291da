// Hashes of what the hardware shows. docs/recordings.md defines each of them byte for byte, so that
// they outlive any change to the emulator's own structures.
#pragma once

#include "acolyte/machine/machine.hpp"

namespace acolyte::replay {

inline constexpr std::array<std::string_view, 8> part_names{
    "cpu", "memory", "picture", "sound", "paging", "wd1772", "disks", "printer"};

/// One for each of `part_names`.
using PartHashes = std::array<u32, part_names.size()>;

/// XXH3.
u64 fingerprint(ByteView bytes);

/// It remembers the picture and the tracks that it last hashed, which seldom change.
class Checkpointer {
public:
    /// Sounds and printing up to `start` do not count, since a saved state leaves them out.
    explicit Checkpointer(TStates start) : start_(start) {}

    PartHashes hashes(const machine::Machine& machine);

private:
    struct HashedDisk {
        floppy::Disk disk;
        std::array<u64, std::size_t{floppy::Disk::cylinders} * floppy::Disk::sides> tracks{};
    };

    u64 hash_picture(const spectrum::Picture& picture);
    u64 hash_disks(const machine::Machine& machine);
    Bytes changes(const machine::Machine& machine, spectrum::Output::Kind kind) const;

    TStates start_;
    std::optional<spectrum::Picture> picture_;
    u64 picture_hash_ = 0;
    std::array<HashedDisk, floppy::Wd1772::drive_count> disks_{};
};

} // namespace acolyte::replay
