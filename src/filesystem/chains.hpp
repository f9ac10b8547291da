// An entry names its sectors twice, by their links and by its map. Either may be damaged.
#pragma once

#include "entry_layout.hpp"

namespace acolyte::filesystem {

struct Chain {
    std::vector<Place> places;
    std::string fault; ///< Empty if the last link is 0 0.
};

/// By the links alone, as the DOS reads a file.
Chain walk_chain(const Volume& volume, const Entry& entry);

/// The sectors that most likely were the file's. `others` is what other files own.
std::vector<Place> likeliest_chain(const Volume& volume, const Entry& entry,
                                   const SectorMap& others);

/// What is in any file's map or on its chain.
SectorMap sectors_in_use(const Volume& volume);

/// Without the links.
Bytes data_in(const Volume& volume, const std::vector<Place>& chain);
/// An empty file takes one.
std::size_t sectors_for(const Volume& volume, std::size_t bytes);

/// Its count, its map and its first sector agree.
bool makes_sense(const Entry& entry);

} // namespace acolyte::filesystem
