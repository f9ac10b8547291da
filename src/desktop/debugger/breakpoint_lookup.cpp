#include "desktop/debugger/breakpoint_lookup.hpp"

namespace acolyte::desktop {

const debug::Breakpoint* breakpoint_on(const debug::Breakpoints& breakpoints,
                                       debug::Breakpoint::Kind kind, u16 address,
                                       const machine::Machine& machine) {
    using Kind = debug::Breakpoint::Kind;
    for (const debug::Breakpoint& point : breakpoints.all()) {
        const bool same_kind =
            point.kind == kind || (point.kind == Kind::read_or_write && kind != Kind::address);
        if (same_kind && point.covers(address, machine))
            return &point;
    }
    return nullptr;
}

} // namespace acolyte::desktop
