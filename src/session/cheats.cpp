#include "session/cheats.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::session {
namespace {

u8 byte_at(const media::Cheat::Poke& place, const machine::Machine& machine) {
    return machine.memory().bank(place.bank.value())[place.address % spectrum::bank_size];
}

void write_byte_at(const media::Cheat::Poke& place, u8 value, Session& session) {
    session.apply(
        machine::Poke{place.address, {value}, machine::Poke::Target::ram, place.bank.value()});
}

/// Returns a poke's place with the bank filled in, so that it can be found again after paging.
media::Cheat::Poke with_bank(media::Cheat::Poke poke, const machine::Machine& machine) {
    if (poke.address < spectrum::bank_size)
        throw Error(fmt::format("it pokes {}, which is in the ROM", poke.address));
    // Bank 0 is the one that a 48K has at C000.
    if (poke.bank > 0 && !machine.model().has_128k())
        throw Error("it is for the 128K version of the game");
    poke.bank = poke.bank.value_or(machine.memory().bank_at(poke.address));
    return poke;
}

} // namespace

bool Cheats::is_on(std::size_t index, const machine::Machine& machine) const {
    const auto found = changes_.find(index);
    return found != changes_.end() && std::ranges::all_of(found->second, [&](const Change& change) {
               return byte_at(change.place, machine) == change.after;
           });
}

void Cheats::switch_on(std::size_t index, u8 value, Session& session) {
    switch_off(index, session);
    const media::Cheat& cheat = all_.at(index);
    std::vector<Change> changes;
    for (const media::Cheat::Poke& poke : cheat.pokes) {
        const media::Cheat::Poke place =
            with_error_context(cheat.name, [&] { return with_bank(poke, session.machine()); });
        const u8 after = poke.value.value_or(value);
        const u8 found = byte_at(place, session.machine());
        // A snapshot may have the cheat in it already, and then only the file knows the old byte.
        const u8 before = found == after && poke.original != 0 ? poke.original : found;
        // If a cheat pokes one byte twice, only the last value stays.
        std::erase_if(changes, [&](const Change& earlier) {
            return earlier.place.address == place.address && earlier.place.bank == place.bank;
        });
        changes.push_back({place, before, after});
    }
    for (const Change& change : changes)
        write_byte_at(change.place, change.after, session);
    changes_[index] = std::move(changes);
}

void Cheats::switch_off(std::size_t index, Session& session) {
    if (is_on(index, session.machine()))
        for (const Change& change : changes_.at(index))
            write_byte_at(change.place, change.before, session);
    changes_.erase(index);
}

} // namespace acolyte::session
