// Reads and writes the memory at a Location, whether or not it is paged in.
//
// A location whose space is `any` means whatever the Z80 finds at its address now.
#pragma once

#include "acolyte/debug/location.hpp"

#include <string>
#include <vector>

namespace acolyte::debug {

/// Returns the start of each bank that the machine has: the RAM, the ROMs and then the board. A RAM
/// bank is given at the address where it is usually paged in.
std::vector<Location> banks_of(const machine::Machine& machine);
/// Returns the name of a location's bank, such as "ram3" or "shadow". It is empty for `any`.
std::string bank_name(const Location& location);
/// Throws an Error if the machine lacks the location's bank.
void require_bank(const Location& location, const machine::Machine& machine);

/// Returns how many bytes there are from the location to the end of its bank, or of all memory.
std::size_t room_at(const Location& location);
/// Returns the location that is `distance` bytes further on in the same bank.
Location offset_by(Location location, std::size_t distance);
/// Returns the same byte as a `rom`, `ram` or `shadow` location, as the machine is paged now.
Location pinned(const Location& location, const machine::Machine& machine);
/// Works like `pinned`, but gives a RAM bank's byte at the address that `banks_of` has for it.
Location usual_address_of(const Location& location, const machine::Machine& machine);
/// Returns a copy of the machine in which code finds the location's bank at that usual address, for
/// a listing or a symbol table to look at. The copy is not fit to run.
machine::Machine with_bank_paged_in(const Location& location, const machine::Machine& machine);

/// Returns true if the location is in the Spectrum's ROM or in the board's.
bool is_rom(const Location& location, const machine::Machine& machine);
/// Returns the byte at a location, whose bank the machine must have.
u8 peek_at(const Location& location, const machine::Machine& machine);
/// Returns the event that writes `bytes` from a location on. If the location names a bank, it is an
/// Error for any of the bytes to fall in ROM or beyond that bank.
machine::Poke poke_at(const Location& location, Bytes bytes, const machine::Machine& machine);

} // namespace acolyte::debug
