// Finds where a run first differs from its recording.
#pragma once

#include "acolyte/replay/player.hpp"

namespace acolyte::replay {

struct TimedCommand {
    TStates at;
    u64 frame;
    Command command;
};

struct Difference {
    u64 frame = 0;
    u64 line = 0;
    /// From `part_names`, and "commands".
    std::vector<std::string_view> parts;
    spectrum::Picture picture;
};

class Comparer : public Audience {
public:
    void read(const Line& line, const machine::Machine& machine) override;
    void see(const Entry& entry, const machine::Machine& machine) override;

    /// Known from the end of the frame in which it arises.
    const std::optional<Difference>& difference() const { return difference_; }

    /// The commands may part much later than the rest, or never. Either of the first two that
    /// differ is null until there is one.
    const std::optional<TimedCommand>& last_matching() const { return last_matching_; }
    const TimedCommand* first_expected() const { return front_of(commands_[expected]); }
    const TimedCommand* first_actual() const { return front_of(commands_[actual]); }
    /// True if running on could tell no more.
    bool settled() const {
        return difference_ && first_expected() != nullptr && first_actual() != nullptr;
    }

private:
    enum Side { expected, actual };

    static const TimedCommand* front_of(const std::deque<TimedCommand>& commands) {
        return commands.empty() ? nullptr : &commands.front();
    }
    void take(Side side, const Entry& entry, const machine::Machine& machine);
    void compare_checkpoints(const machine::Machine& machine);

    // What has no partner yet
    std::array<std::deque<TimedCommand>, 2> commands_;
    std::array<std::deque<std::pair<TStates, Checkpoint>>, 2> checkpoints_;
    u64 line_ = 0;
    std::optional<TimedCommand> last_matching_;
    std::optional<Difference> difference_;
};

} // namespace acolyte::replay
