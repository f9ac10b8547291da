// Gives a recording's inputs to a machine at their times. It holds one line at a time, so a long
// recording needs no more memory than a short one.
#pragma once

#include "acolyte/replay/survey.hpp"
#include "acolyte/replay/witness.hpp"

namespace acolyte::replay {

/// Whoever owns the machine.
class Stage {
public:
    virtual ~Stage() = default;
    virtual const machine::Machine& machine() const = 0;
    virtual void start(machine::Machine machine) = 0;
    virtual void apply(const machine::Event& event) = 0;
};

/// Is given the recording's lines and what the run really does, both in order of time.
class Audience {
public:
    virtual ~Audience() = default;
    /// The machine has reached the line's time, and has not yet had its event.
    virtual void read(const Line& line, const machine::Machine& machine) = 0;
    virtual void see(const Entry& entry, const machine::Machine& machine) = 0;
};

class Player {
public:
    Player(const media::Path& path, const Sources& sources,
           Survey::Checkpoints checkpoints = Survey::Checkpoints::required);

    const Survey& survey() const { return survey_; }
    bool finished() const { return !line_; }
    u64 frames_played() const { return frames_played_; }
    /// When the present machine's run ends.
    TStates end() const { return survey_.ends().at(machines_ - 1); }

    /// Does all that is due. Call it first, and after each run.
    void catch_up(Stage& stage, Audience& audience);
    /// The next run must end by then.
    TStates next_time() const { return std::get<Entry>(line_.value().content).at; }
    /// The hooks for that run.
    machine::Hooks* watch(const machine::Machine& machine, machine::Hooks* others) {
        return witness_.value().watch(machine, others);
    }

private:
    void perform(const Entry& entry, Stage& stage);
    void show(Audience& audience, const machine::Machine& machine, TStates until);

    Survey survey_;
    Reader reader_;
    std::optional<Line> line_;
    std::optional<Witness> witness_;
    std::size_t machines_ = 0;
    u64 frames_played_ = 0;
};

} // namespace acolyte::replay
