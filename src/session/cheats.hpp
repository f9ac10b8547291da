// The cheats of a POK file, which can be switched on and off in a running game. They are ordinary
// pokes, so the history and recordings hold them.
#pragma once

#include "acolyte/session/session.hpp"
#include "media/pok_file.hpp"

#include <map>

namespace acolyte::session {

class Cheats {
public:
    /// An Error starts with the file's name.
    explicit Cheats(const Path& path) : path_(path), all_(media::read_pok_file(path)) {}

    const Path& path() const { return path_; }
    const std::vector<media::Cheat>& all() const { return all_; }

    /// Returns true if the cheat was switched on and memory still holds it. It may have been lost
    /// to a rewind, a restart or the game's own writing.
    bool is_on(std::size_t index, const machine::Machine& machine) const;
    /// `value` is for a cheat that asks for one. A cheat that the machine has no RAM for is an
    /// Error, and changes nothing.
    void switch_on(std::size_t index, u8 value, Session& session);
    /// Puts back the bytes that the cheat replaced, if it is on.
    void switch_off(std::size_t index, Session& session);

private:
    /// A byte that a cheat has written.
    struct Change {
        media::Cheat::Poke place;
        u8 before;
        u8 after;
    };

    Path path_;
    std::vector<media::Cheat> all_;
    std::map<std::size_t, std::vector<Change>> changes_; ///< The key is the cheat's index.
};

} // namespace acolyte::session
