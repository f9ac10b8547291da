#include "debug/engine/history_search.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>

namespace acolyte::debug {
namespace {

/// Notes the time at which each step of a run ends.
struct StepTimes : machine::Hooks {
    bool stop_after_step(const machine::Machine& machine) override {
        times.push_back(machine.now());
        return false;
    }

    std::vector<TStates> times;
};

/// Returns the starting times, in order, of the steps in a stretch of history that ends at `end`.
/// The stretch is long enough for `wanted` ordinary steps, so there may be more or fewer than that.
/// There are none only if no step comes before `end`.
std::vector<TStates> step_starts_before(const replay::History& history, TStates end, u64 wanted) {
    constexpr u64 most_steps_at_once = 30'000;
    constexpr u64 usual_step_tstates = 16;
    constexpr u64 longest_step_tstates = 256;
    const TStates stretch{std::min(wanted, most_steps_at_once) * usual_step_tstates +
                          longest_step_tstates};
    StepTimes steps;
    TStates from = end;
    do {
        from = from - std::min(stretch, from - history.start());
        machine::Machine past = history.at(from);
        steps.times = {past.now()};
        history.run(past, end, &steps);
        // The last time is `end` itself, where no step of this stretch starts.
        steps.times.pop_back();
    } while (steps.times.empty() && from > history.start());
    return steps.times;
}

} // namespace

SearchOrigin::SearchOrigin(Debugger& debugger)
    : session_(debugger.session()), time_(session_.machine().now()),
      machine_number_(session_.machine_number()) {
    debugger.attach();
    history_start_ = session_.history()->start();
}

const replay::History& SearchOrigin::history() const {
    if (session_.machine_number() != machine_number_ || session_.machine().now() != time_ ||
        session_.history()->start() != history_start_)
        throw Error("the machine changed while its history was being searched");
    return *session_.history();
}

StepSearch::StepSearch(Debugger& debugger, u64 steps)
    : debugger_(debugger), origin_(debugger), target_(origin_.time()), steps_left_(steps) {}

bool StepSearch::advance() {
    const replay::History& history = origin_.history();
    if (steps_left_ > 0 && target_ > history.start()) {
        const std::vector<TStates> starts = step_starts_before(history, target_, steps_left_);
        const u64 taken = std::min<u64>(steps_left_, starts.size());
        if (taken > 0)
            target_ = starts[starts.size() - taken];
        steps_left_ -= taken;
        if (taken > 0 && steps_left_ > 0 && target_ > history.start())
            return false;
    }
    debugger_.go_to(target_);
    return true;
}

BreakpointSearch::BreakpointSearch(Debugger& debugger)
    : debugger_(debugger), origin_(debugger), interval_end_(origin_.time()) {
    debugger.update_tracer();
    debugger.update_symbols();
    debugger.aim_nowhere();
}

bool BreakpointSearch::advance() {
    const replay::History& history = origin_.history();
    if (!past_) {
        if (interval_end_ <= history.start() || debugger_.breakpoints().all().empty()) {
            stop_ = {std::nullopt, "the start of the history"};
            debugger_.go_to(history.start());
            return true;
        }
        past_.emplace(history.at(history.copy_before(interval_end_)));
        hooks_.emplace(debugger_, *past_, origin_.time());
    }
    // A slice is less than a frame, because a condition may be tested at every step.
    constexpr TStates slice_length{10'000};
    history.run(*past_, std::min(past_->now() + slice_length, interval_end_), &*hooks_);
    debugger_.report_condition_errors();
    if (past_->now() < interval_end_)
        return false;
    if (hooks_->stop) {
        stop_ = *hooks_->stop;
        debugger_.go_to(hooks_->stop_time);
        return true;
    }
    hooks_.reset();
    past_.reset();
    interval_end_ = history.copy_before(interval_end_);
    return false;
}

} // namespace acolyte::debug
