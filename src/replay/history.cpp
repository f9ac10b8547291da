#include "acolyte/replay/history.hpp"

#include <algorithm>

namespace acolyte::replay {

using machine::Machine;
using machine::TimedEvent;

History::History(const Machine& start) : copies_{{{start, nullptr}, 0}} {}

void History::add_event(TimedEvent event) {
    events_.push_back(std::move(event));
}

void History::add_frame(const Machine& machine) {
    if (machine.frame() < copies_.back().machine.frame() + frames_between_copies)
        return;
    copies_.push_back({{machine, &copies_.back().machine}, events_dropped_ + events_.size()});
    if (copies_.size() > most_copies)
        copies_.pop_front();
    for (; events_dropped_ < copies_.front().next_event; ++events_dropped_)
        events_.pop_front();
}

void History::forget_after(TStates time) {
    while (copies_.size() > 1 && copies_.back().machine.now() > time)
        copies_.pop_back();
    while (!events_.empty() && events_.back().at > time)
        events_.pop_back();
}

const History::Copy& History::latest_copy(TStates time) const {
    const auto after = std::ranges::upper_bound(
        copies_, time, {}, [](const Copy& copy) { return copy.machine.now(); });
    return after == copies_.begin() ? *after : *std::prev(after);
}

TStates History::copy_before(TStates time) const {
    return time.count == 0 ? start() : latest_copy(time - TStates{1}).machine.now();
}

Machine History::at(TStates time) const {
    const Copy& copy = latest_copy(time);
    Machine machine = copy.machine.thaw();
    for (auto i = copy.next_event - events_dropped_;
         i < events_.size() && events_[i].at <= machine.now(); ++i)
        machine.apply(events_[i].event);
    run(machine, time);
    return machine;
}

bool History::run(Machine& machine, TStates time, machine::Hooks* hooks) const {
    auto next = std::ranges::upper_bound(events_, machine.now(), {}, &TimedEvent::at);
    bool finished = true;
    while (finished && machine.now() < time) {
        finished =
            machine.run_until(next != events_.end() ? std::min(time, next->at) : time, hooks);
        for (; next != events_.end() && next->at <= machine.now(); ++next)
            machine.apply(next->event);
    }
    return finished;
}

} // namespace acolyte::replay
