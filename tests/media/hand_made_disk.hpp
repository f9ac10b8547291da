// Writes and reads MGT disks byte by byte, as the DOSes' formats are documented. It uses nothing of
// the filesystem library but a Volume's sectors, so tests can judge that library by it.
#pragma once

#include "acolyte/filesystem/volume.hpp"

#include <map>

namespace acolyte::test {

class HandMadeDisk {
public:
    using Place = filesystem::Place;

    /// The position of an entry.
    struct Slot {
        Place place;
        std::size_t offset = 0;
    };

    /// A file as its entry and its sectors have it.
    struct Stored {
        Slot slot;
        Bytes entry;
        std::vector<Place> sectors;
        Bytes data; ///< This includes any header and the padding.
    };

    /// MasterDOS labels the disk, and leaves track 4 sector 1 out of the directory.
    HandMadeDisk(const filesystem::Geometry& geometry, int directory_tracks, bool masterdos);

    // Each of these adds a file, and notes in `contents` what a user should get from it.
    void add_code(const std::string& name, const Bytes& bytes);
    void add_special(const std::string& name, const Bytes& bytes);
    /// Adds one record of two sectors, with an entry that has only the first.
    void add_unidos_microdrive(const std::string& name, const Bytes& bytes);
    /// Adds a subdirectory of one sector, with two CODE files called "a" and "b" in it.
    void add_unidos_subdirectory(const std::string& name, const Bytes& a, const Bytes& b);
    /// `stated_length` is more than the size of `bytes` if the file is compressed.
    void add_sam_code(const std::string& name, const Bytes& bytes, std::size_t stated_length);

    /// Returns the files on `disk`, which has this disk's layout, by their paths.
    std::map<std::string, Stored> files_on(const filesystem::Volume& disk) const;

    filesystem::Volume volume;
    std::map<std::string, Bytes> contents;
    std::vector<Place> mapped; ///< The sectors that a map has bits for, in their order.

private:
    std::vector<Place> take_sectors(std::size_t count);
    std::vector<Place> write_chain(const Bytes& data);
    std::span<u8> write_entry(Slot slot, u8 type, const std::string& name,
                              const std::vector<Place>& sectors);
    std::vector<Place> write_code(Slot slot, const std::string& name, const Bytes& bytes);
    Stored read_file(const filesystem::Volume& disk, Slot slot) const;

    std::size_t sector_size_;
    std::vector<Slot> slots_;
    std::vector<Place> free_;
    std::size_t next_slot_ = 0;
};

} // namespace acolyte::test
