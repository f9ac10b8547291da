#include "acolyte/debug/breakpoints.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/debug/command_codes.hpp"
#include "acolyte/debug/expression.hpp"
#include "debug/dos/disk_controller.hpp"
#include "debug/engine/hit_condition.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {

using machine::Access;
using machine::Machine;

namespace {

bool matches_port_access(const Breakpoint& point, const Access& access) {
    using Kind = Breakpoint::Kind;
    const bool same_direction = (point.kind == Kind::port_in && access.kind == Access::Kind::in) ||
                                (point.kind == Kind::port_out && access.kind == Access::Kind::out);
    if (!same_direction || !point.value)
        return same_direction;
    return *point.value == (*point.value < 0x100 ? low(access.address) : access.address);
}

/// `point` is a memory watchpoint. An opcode fetch does not count as a read.
bool matches_memory_access(const Breakpoint& point, const Access& access, const Machine& machine) {
    using Kind = Breakpoint::Kind;
    const bool same_direction = (access.kind == Access::Kind::read && point.kind != Kind::write) ||
                                (access.kind == Access::Kind::write && point.kind != Kind::read);
    return same_direction && point.covers(access.address, machine);
}

/// Returns true if the breakpoint's event has just happened, or is about to for the kinds that stop
/// before an instruction. Its condition and its count of hits are not considered.
bool is_triggered(const Breakpoint& point, const Step& step, const Machine& machine) {
    using Kind = Breakpoint::Kind;
    const auto matches_value = [&](std::optional<u16> value) {
        return value && (!point.value || point.value == value);
    };
    const std::optional<u8> command = step.controller_command;
    switch (point.kind) {
    case Kind::address:
        return machine.about_to_execute() &&
               std::ranges::any_of(point.locations, [&](const Location& location) {
                   return location.is_at(machine.registers().pc, machine);
               });
    case Kind::command_code: return matches_value(code_about_to_be_called(machine));
    case Kind::dos_error: return matches_value(error_being_raised(machine));
    case Kind::read:
    case Kind::write:
    case Kind::read_or_write:
        return std::ranges::any_of(step.accesses, [&](const Access& access) {
            return matches_memory_access(point, access, machine);
        });
    case Kind::port_in:
    case Kind::port_out:
        return std::ranges::any_of(step.accesses, [&](const Access& access) {
            return matches_port_access(point, access);
        });
    case Kind::page_in: return machine.shadow() && !step.was_shadow;
    case Kind::page_out: return !machine.shadow() && step.was_shadow;
    case Kind::controller_command:
        return command && (!point.value || controller_command_is(*command, *point.value));
    case Kind::sector: {
        const auto access = command ? sector_accessed_by(*command, machine) : std::nullopt;
        return access && matches_value(word(access->place.track, access->place.sector));
    }
    }
    return false;
}

/// Returns true if the hit that has just been counted is one that stops the machine.
bool latest_hit_stops(const Breakpoint& point) {
    return point.hits >= point.first_hit && point.hits <= point.last_hit.value_or(point.hits) &&
           (point.hit_interval <= 1 || point.hits % point.hit_interval == 0);
}

} // namespace

std::string Breakpoint::describe() const {
    const std::string which_hits = hit_condition_text(*this);
    return fmt::format("{}{}{}", text, which_hits.empty() ? "" : " hits " + which_hits,
                       condition.empty() ? "" : " if " + condition);
}

bool Breakpoint::covers(u16 address, const Machine& machine) const {
    return std::ranges::any_of(locations, [&](Location location) {
        // A RAM bank may be paged in at any multiple of 16K.
        const u16 mask = location.space == Location::Space::ram ? 0x3FFF : 0xFFFF;
        const u16 offset = kind == Kind::address ? 0 : (address - location.address) & mask;
        location.address += offset;
        return offset < length && location.is_at(address, machine);
    });
}

int Breakpoints::add(Breakpoint breakpoint) {
    breakpoint.id = ++last_id_;
    all_.push_back(std::move(breakpoint));
    return last_id_;
}

std::vector<Breakpoint>::iterator Breakpoints::find(int id) {
    const auto found = std::ranges::find(all_, id, &Breakpoint::id);
    if (found == all_.end())
        throw Error(fmt::format("there is no breakpoint {}", id));
    return found;
}

void Breakpoints::remove(int id) {
    all_.erase(find(id));
}

void Breakpoints::enable(int id, bool enabled) {
    find(id)->enabled = enabled;
}

bool Breakpoints::watch_memory() const {
    using Kind = Breakpoint::Kind;
    return std::ranges::any_of(all_, [](const Breakpoint& point) {
        return point.enabled && (point.kind == Kind::read || point.kind == Kind::write ||
                                 point.kind == Kind::read_or_write);
    });
}

bool Breakpoints::watch_port(const Access& access) const {
    return std::ranges::any_of(all_, [&](const Breakpoint& point) {
        return point.enabled && matches_port_access(point, access);
    });
}

void Breakpoints::mark_addresses(machine::AddressSet& addresses) const {
    for (const Breakpoint& point : all_) {
        if (!point.enabled || point.kind != Breakpoint::Kind::address)
            continue;
        for (const Location& location : point.locations) {
            // Paging can move a RAM bank, or half of the board, by a multiple of 8K.
            const bool can_move = location.space == Location::Space::ram ||
                                  location.space == Location::Space::acolyte_dos;
            const std::size_t stride = can_move ? mgt::rom_size : addresses.size();
            for (std::size_t offset = 0; offset < addresses.size(); offset += stride)
                addresses[(location.address + offset) % addresses.size()] = true;
        }
    }
}

bool Breakpoints::condition_holds(Breakpoint& point, const Machine& machine,
                                  const Symbols& symbols) {
    try {
        return point.condition.empty() || evaluate(point.condition, machine, &symbols) != 0;
    } catch (const Error& error) {
        // The same failure may come a million times a second, so only the first is reported.
        if (point.condition_error.empty()) {
            point.condition_error = error.what();
            condition_errors_.push_back(fmt::format(
                "breakpoint {} ({}): {} at {}; it does not stop when its condition has an error",
                point.id, point.describe(), error.what(),
                location_of(machine.registers().pc, machine).text()));
        }
        return false;
    }
}

std::vector<std::string> Breakpoints::take_condition_errors() {
    return std::exchange(condition_errors_, {});
}

const Breakpoint* Breakpoints::check(const Step& step, const Machine& machine,
                                     const Symbols& symbols, bool count_hits) {
    // The loop goes on after the first breakpoint that stops, so that the others count their hits.
    const Breakpoint* first = nullptr;
    for (Breakpoint& point : all_) {
        if (!point.enabled || !is_triggered(point, step, machine) ||
            !condition_holds(point, machine, symbols))
            continue;
        if (count_hits)
            ++point.hits;
        const bool stops = !count_hits || latest_hit_stops(point);
        if (stops && first == nullptr)
            first = &point;
    }
    return first;
}

} // namespace acolyte::debug
