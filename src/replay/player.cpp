#include "acolyte/replay/player.hpp"

#include "acolyte/core/error.hpp"

namespace acolyte::replay {
namespace {

/// In a run that differs, a frame's last instruction may end sooner than it was recorded to.
bool is_due(const Entry& entry, const machine::Machine& machine) {
    const auto* checkpoint = std::get_if<Checkpoint>(&entry.what);
    return entry.at <= machine.now() ||
           (checkpoint != nullptr && checkpoint->frame && *checkpoint->frame < machine.frame());
}

} // namespace

Player::Player(const media::Path& path, const Sources& sources, Survey::Checkpoints checkpoints)
    : survey_(path, sources, checkpoints), reader_(path), line_(reader_.next()) {}

void Player::catch_up(Stage& stage, Audience& audience) {
    constexpr TStates ever{~u64{0}};
    for (; line_; line_ = reader_.next()) {
        const auto* entry = std::get_if<Entry>(&line_->content);
        const bool has_time = entry != nullptr && !std::holds_alternative<Start>(entry->what);
        if (has_time && !is_due(*entry, stage.machine()))
            break;
        show(audience, stage.machine(), has_time ? entry->at : ever);
        try {
            audience.read(*line_, stage.machine());
            if (entry != nullptr)
                perform(*entry, stage);
        } catch (const Error& error) {
            throw Error(reader_.place(line_->number) + ": " + error.what());
        }
    }
    show(audience, stage.machine(), ever);
}

void Player::show(Audience& audience, const machine::Machine& machine, TStates until) {
    for (; witness_ && !witness_->seen.empty() && witness_->seen.front().at <= until;
         witness_->seen.pop_front()) {
        const auto* checkpoint = std::get_if<Checkpoint>(&witness_->seen.front().what);
        frames_played_ += checkpoint != nullptr && checkpoint->frame ? 1 : 0;
        audience.see(witness_->seen.front(), machine);
    }
}

void Player::perform(const Entry& entry, Stage& stage) {
    const auto apply = [&](const machine::Event& event) {
        stage.apply(event);
        witness_.value().after_event(stage.machine());
    };
    if (const auto* start = std::get_if<Start>(&entry.what)) {
        stage.start(survey_.machine_for(*start));
        witness_.emplace(stage.machine(), entry.at);
        ++machines_;
    } else if (const auto* event = std::get_if<machine::Event>(&entry.what)) {
        apply(*event);
    } else if (const auto* medium = std::get_if<Medium>(&entry.what)) {
        apply(survey_.event_for(*medium));
    } else if (const auto* checkpoint = std::get_if<Checkpoint>(&entry.what);
               checkpoint != nullptr && !checkpoint->frame) {
        // At the line's own time, and so before whatever else the witness has seen since.
        witness_.value().seen.push_front({entry.at, witness_->look(stage.machine())});
    }
}

} // namespace acolyte::replay
