// Acorn's DFS. Each side is a disk of its own, with a catalogue in its first two sectors, and a
// file's sectors follow one another.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"

namespace acolyte::filesystem {

Catalogue read_dfs_catalogue(const Volume& volume);
std::size_t evidence_for_dfs(const Volume& volume);

} // namespace acolyte::filesystem
