#include "launch_commands.hpp"

#include "acolyte/core/text.hpp"

namespace acolyte::dap {
namespace {

/// Gives a variable another value until the end of a scope.
template <class Value>
class ScopedValue {
public:
    ScopedValue(Value& variable, Value value)
        : variable_(variable), before_(std::exchange(variable, std::move(value))) {}
    ScopedValue(const ScopedValue&) = delete;
    ScopedValue& operator=(const ScopedValue&) = delete;
    ~ScopedValue() { variable_ = std::move(before_); }

private:
    Value& variable_;
    Value before_;
};

} // namespace

LaunchCommands::LaunchCommands(debug::Context& context, const std::vector<std::string>& lines)
    : context_(context), lines_(lines.begin(), lines.end()) {}

bool LaunchCommands::due() const {
    // What happened then is repeated from the history, and a command would start another future.
    const bool held = held_in_the_past_ && context_.session.in_the_past();
    return started_ && !lines_.empty() && !awaiting_stop_ && !held;
}

bool LaunchCommands::about_to_call_program() const {
    if (lines_.size() != 1 || run_)
        return false;
    const std::string line = lower_case(trim(lines_.front()));
    return line.starts_with("basic") && line.find("usr") != std::string::npos;
}

std::optional<debug::Stop> LaunchCommands::advance() {
    held_in_the_past_ = false;
    std::optional<debug::Stop> stop;
    const ScopedValue<std::function<void()>> resume(context_.resume,
                                                    [this] { awaiting_stop_ = true; });
    const ScopedValue<std::function<bool(const debug::Stop&)>> hold(context_.hold_at_stop,
                                                                    [&](const debug::Stop& met) {
                                                                        stop = met;
                                                                        return true;
                                                                    });
    if (!run_)
        run_.emplace(context_, lines_.front());
    try {
        if (!run_->advance())
            return stop;
    } catch (const std::runtime_error& failure) {
        const std::string message = lines_.front() + ": " + failure.what();
        run_.reset();
        lines_.clear();
        throw Error(message);
    }
    stop = run_->stop();
    run_.reset();
    lines_.pop_front();
    return stop;
}

bool LaunchCommands::pass_over(const debug::Stop& stop) {
    const bool reached_goal = !stop.breakpoint && stop.reason.empty();
    return std::exchange(awaiting_stop_, false) && reached_goal && !lines_.empty();
}

} // namespace acolyte::dap
