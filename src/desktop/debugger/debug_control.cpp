#include "desktop/debugger/debug_control.hpp"

#include <chrono>
#include <utility>

namespace acolyte::desktop {

DebugControl::DebugControl(session::Session& session)
    : context_{session, command_output_, [this](const std::string& message) { notify(message); }},
      run_control_(session, [this] {
          cancel_command();
          debugger().aim_nowhere();
      }) {
    context_.resume = [this] {
        run_control_.resume();
        status_.clear();
    };
    debugger().attach();
    log_.add("Type `help` for the commands.");
}

void DebugControl::notify(const std::string& message) {
    status_ = message;
    log_.add(message);
}

void DebugControl::pause_or_resume() {
    status_.clear();
    debugger().aim_nowhere();
    if (paused())
        run_control_.resume();
    else
        run_control_.pause();
}

void DebugControl::go_to(TStates time) {
    run_control_.pause();
    status_.clear();
    debugger().go_to(time);
}

void DebugControl::report_stop(const debug::Stop& stop) {
    if (!stop.reason.empty())
        notify(debugger().describe(stop));
}

bool DebugControl::execute(const std::string& line) {
    if (debug::is_command(line) && debug::runs_in_slices(line))
        cancel_command();
    log_.add(std::string(ConsoleLog::prompt) + line);
    status_.clear();
    const TStates before = machine().now();
    auto command = std::make_unique<debug::CommandRun>(context_, line);
    const Progress progress = advance(*command);
    if (progress != Progress::under_way) {
        if (command->stop() || machine().now() != before)
            run_control_.pause();
        return progress == Progress::done;
    }
    if (command->paced())
        run_control_.resume();
    else
        run_control_.pause();
    command_ = std::move(command);
    running_status_ = line + " is running. F9 stops it.";
    return true;
}

DebugControl::Progress DebugControl::advance(debug::CommandRun& command) {
    Progress progress = Progress::failed;
    try {
        progress = command.advance() ? Progress::done : Progress::under_way;
    } catch (const Error& error) {
        notify(error.what());
    } catch (const debug::CheckFailed& failure) {
        notify(failure.what());
    }
    if (const std::string output = command_output_.str(); !output.empty()) {
        log_.add(output);
        command_output_.str("");
    }
    if (progress == Progress::under_way)
        searched_history_ = history_identity();
    return progress;
}

std::array<u64, 3> DebugControl::history_identity() const {
    return {session().machine_number(), session().branches(), session().history()->start().count};
}

void DebugControl::cancel_command() {
    if (!command_)
        return;
    command_.reset();
    log_.add("The command was stopped.");
}

void DebugControl::search() {
    using Clock = std::chrono::steady_clock;
    if (history_identity() != searched_history_)
        return cancel_command();
    const Clock::time_point end = Clock::now() + std::chrono::milliseconds(20);
    while (searching() && Clock::now() < end)
        if (run_frame())
            return run_control_.pause();
    if (!searching())
        run_control_.resume();
}

std::optional<debug::Stop> DebugControl::run_frame() {
    if (!command_)
        return debugger().run_frame();
    if (advance(*command_) == Progress::under_way)
        return std::nullopt;
    // The command has told the user of its own reason for stopping.
    command_.reset();
    return debug::Stop{};
}

} // namespace acolyte::desktop
