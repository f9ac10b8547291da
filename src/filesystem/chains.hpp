// Finds the sectors of a file. An entry names them twice, by a chain of links and by its map, and
// either may be damaged. A special file has only the map.
#pragma once

#include "entry_layout.hpp"

namespace acolyte::filesystem {

struct Chain {
    std::vector<Place> places;
    std::string fault; ///< Says how the chain is broken. It is empty if the last link is 0 0.
};

/// Returns false for a MasterDOS subdirectory, which has no sectors, and for a special file unless
/// its sectors do form a chain. They do if a program wrote it through the DOS's command codes.
bool has_links(const Volume& volume, const Entry& entry);

/// Follows the links and ignores the map, as the DOS does when it reads a file. For a file with no
/// links, it returns the sectors in the map.
Chain walk_chain(const Volume& volume, const Entry& entry);

/// Returns the sectors that most likely were the file's. `others` holds the sectors of all other
/// files.
std::vector<Place> likeliest_chain(const Volume& volume, const Entry& entry,
                                   const SectorMap& others);

/// Returns the sectors that are in the file's map or on its chain.
SectorMap sectors_claimed_by(const Volume& volume, const Entry& entry);

/// Says how an entry disagrees with its chain, or returns an empty string. The file may still be
/// readable.
std::string inconsistency(const Volume& volume, const Entry& entry);

/// Returns true for a Microdrive file whose entry leaves out the second sector of a record, as
/// Uni-DOS's may.
bool omits_half_a_record(const Entry& entry, const Chain& chain);

/// Returns the data in the sectors, without their links if they have any.
Bytes data_in(const Volume& volume, const std::vector<Place>& chain, bool linked);
/// Returns how many sectors hold this many bytes. An empty file takes one.
std::size_t sectors_for(const Volume& volume, std::size_t bytes, bool linked = true);

/// Returns true if the entry has an impossible sector count, and a map that does not start with its
/// first sector. Such a map is no guide to a file that has no links.
bool is_noise(const Volume& volume, const Entry& entry);
/// Returns true if the entry's sector count, map and first sector agree with one another.
bool is_self_consistent(const Entry& entry);

} // namespace acolyte::filesystem
