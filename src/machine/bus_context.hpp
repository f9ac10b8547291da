// The data that the bus uses during one slice of a run.
#pragma once

#include "run_loops.hpp"

namespace acolyte::machine {

/// Points to a page of memory, or to none. It is indexed by the Z80's whole address, so that
/// finding a byte takes one addition.
class MappedPage {
public:
    MappedPage() = default;
    MappedPage(const u8* bytes, std::size_t first_address)
        : origin_(bytes != nullptr ? reinterpret_cast<std::uintptr_t>(bytes) - first_address : 0) {}

    explicit operator bool() const { return origin_ != 0; }
    // NOLINTNEXTLINE(performance-no-int-to-ptr): as a pointer, the origin would be out of bounds.
    u8& operator[](u16 address) const { return *reinterpret_cast<u8*>(origin_ + address); }

private:
    std::uintptr_t origin_ = 0; ///< The host address at which Z80 address 0 would be.
};

using MappedPages = std::array<MappedPage, spectrum::MemoryMap::page_count>;

/// Holds everything that the bus needs but its clock. The bus itself holds only the clock and a
/// pointer to this, so that it fits in host registers.
struct BusContext {
    Machine& machine;
    Watching watching;
    const u8* memory_delays;
    const u8* other_delays;
    u8 refresh_page; ///< The I register.

    /// Setting this to 0 ends the loop after the present instruction.
    u64 end_tstate = 0;
    spectrum::MemoryMap map{};
    MappedPages readable{};
    // These leave out the contended pages, so that one test finds the usual case.
    MappedPages plain_readable{};
    MappedPages plain_writable{};
    const u8* screen = nullptr;
    /// In each page, a fetch from below this address takes the slow path, because it may page the
    /// board in, make snow, or start a jump into a board that is being watched.
    std::array<u32, spectrum::MemoryMap::page_count> special_fetches_below{};
    /// The address of the last instruction, if it looked like a jump into the board.
    BoardJump board_jump{};

    // These describe the last access to contended memory. The time is 0 if the slice has had none.
    u32 contended_tstate = 0;
    u8 contended_value = 0;

    /// The guarded loop reports each write to this byte, if there is one. See ByteHooks.
    const u8* watched_byte = nullptr;
};

} // namespace acolyte::machine
