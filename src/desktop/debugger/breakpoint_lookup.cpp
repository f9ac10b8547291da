#include "desktop/debugger/breakpoint_lookup.hpp"

namespace acolyte::desktop {

const debug::Breakpoint* breakpoint_on(const debug::Breakpoints& breakpoints,
                                       debug::Breakpoint::Kind kind, u16 address,
                                       const machine::Machine& machine) {
    using Kind = debug::Breakpoint::Kind;
    for (const debug::Breakpoint& point : breakpoints.all()) {
        if (point.kind != kind && (point.kind != Kind::read_or_write || kind == Kind::address))
            continue;
        for (debug::Location location : point.locations) {
            // A RAM bank may be paged in at any multiple of 16K.
            const u16 mask = location.space == debug::Location::Space::ram ? 0x3FFF : 0xFFFF;
            const u16 offset = kind == Kind::address ? 0 : (address - location.address) & mask;
            location.address += offset;
            if (offset < point.length && location.is_at(address, machine))
                return &point;
        }
    }
    return nullptr;
}

} // namespace acolyte::desktop
