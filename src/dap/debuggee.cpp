#include "debuggee.hpp"

#include "acolyte/core/text.hpp"

#include <algorithm>

namespace acolyte::dap {
namespace {

using Clock = session::RunControl::Clock;

/// Returns the body of the response to a console command that printed this.
json console_result(std::string output) {
    if (output.ends_with('\n'))
        output.pop_back();
    return {{"result", output}, {"variablesReference", 0}};
}

} // namespace

Debuggee::Debuggee(Launch launch, Connection& connection)
    : connection_(connection),
      session_(std::move(launch.options),
               [this](const std::string& message) { say(printable(message) + "\n"); }),
      context_{session_, output_,
               [this](const std::string& message) { say(printable(message) + "\n"); }},
      run_control_(session_, [this] { debugger().aim_nowhere(); }),
      launch_commands_(context_, launch.commands), no_debug_(launch.no_debug),
      stop_on_entry_(launch.stop_on_entry && !launch.no_debug),
      stop_at_usr_(launch.stop_at_usr && !launch.no_debug) {
    context_.resume = [this] { running_ = true; };
    debugger().attach();
    debugger().stop_at_difference = !no_debug_;
    for (const std::string& file : launch.symbol_files)
        debugger().symbols().load(file);
    run_control_.pause();
}

// What the editor asks for

void Debuggee::start() {
    launch_commands_.start();
    running_ = true;
    run_control_.resume();
}

void Debuggee::step(const std::string& line) {
    cancel_user_commands();
    running_ = false;
    run_control_.pause();
    // The editor takes it from its own request that the machine runs, and needs no event.
    run_control_.resume();
    known_position_ = position();
    advance_user_command(commands_.insert(commands_.end(), UserCommand{line, std::nullopt}));
}

void Debuggee::run_console_command(const std::string& line, const json& request) {
    // An edit to a machine that the user is looking at does not put it down on a breakpoint.
    if (run_control_.paused() && has_stopped_)
        known_position_ = position();
    if (debug::runs_in_slices(line)) {
        commands_.push_back({line, std::optional<json>(std::in_place, request)});
        if (const auto command = current_command(); !command->run)
            advance_user_command(command);
        return;
    }
    const u64 before = position();
    connection_.respond(request, console_result(execute(line)));
    launch_commands_.hold_in_the_past();
    if (run_control_.paused() && position() != before)
        stopped("step");
}

std::string Debuggee::execute(const std::string& line) {
    take_output();
    debug::execute(context_, line);
    return take_output();
}

void Debuggee::shut_down() {
    cancel_user_commands();
    run_control_.shut_down();
}

// Running in slices

std::optional<Clock::time_point> Debuggee::next_slice_time() {
    if (run_control_.paused())
        return std::nullopt;
    return next_slice_is_paced() ? run_control_.next_frame_time() : Clock::now();
}

void Debuggee::run_due_slices() {
    constexpr std::chrono::milliseconds longest_work{10};
    try {
        if (next_slice_is_paced()) {
            run_control_.run_due_frames([this] {
                run_slice();
                return true;
            });
        }
        for (const auto end = Clock::now() + longest_work;
             !run_control_.paused() && !next_slice_is_paced() && Clock::now() < end;)
            run_slice();
    } catch (const Error& error) {
        fail(error.what());
    }
}

/// A command that is typing keeps later ones waiting, so that lines are entered in order. Otherwise
/// the latest goes first, because an earlier one may be waiting for it, as `basic RUN` for a `key`.
std::list<Debuggee::UserCommand>::iterator Debuggee::current_command() {
    const auto waiting =
        std::ranges::find_if(commands_, [](const UserCommand& command) { return !command.run; });
    const bool typing = session_.typing() != session::Typist::Stage::idle;
    if (waiting == commands_.begin() || (waiting != commands_.end() && !typing))
        return waiting;
    return std::prev(waiting);
}

bool Debuggee::next_slice_is_paced() {
    if (const auto command = current_command(); command != commands_.end())
        return command->run && command->run->paced();
    return !launch_commands_.due() || launch_commands_.paced();
}

void Debuggee::run_slice() {
    if (no_debug_)
        debugger().breakpoints().clear();
    const bool runs_frame = next_slice_is_paced();
    if (runs_frame && stops_where_it_was_put())
        return;
    if (const auto command = current_command(); command != commands_.end())
        advance_user_command(command);
    else if (launch_commands_.due())
        advance_launch_commands();
    else if (stop_on_entry_ && launch_commands_.finished())
        stopped("entry");
    else if (const auto stop = debugger().run_frame(); stop && !launch_commands_.pass_over(*stop))
        on_stop(*stop);
    if (runs_frame)
        known_position_ = position();
}

void Debuggee::advance_user_command(std::list<UserCommand>::iterator command) {
    if (!command->run)
        command->run.emplace(context_, command->line);
    const u64 before = position();
    std::optional<std::string> failure;
    try {
        const bool over = command->run->advance();
        command->output += take_output();
        if (!over)
            return continued();
    } catch (const std::runtime_error& error) {
        failure = error.what();
    }
    if (command->request && failure)
        connection_.refuse(*command->request, *failure);
    else if (command->request)
        connection_.respond(*command->request, console_result(command->output));
    else if (failure)
        say(printable(*failure) + "\n", "stderr");
    const std::optional<debug::Stop> stop = command->run->stop();
    commands_.erase(command);
    launch_commands_.hold_in_the_past();

    if (stop)
        stopped("step", *stop);
    else if (running_ || !commands_.empty())
        continued();
    else if (!run_control_.paused() || position() != before)
        stopped("step");
}

void Debuggee::advance_launch_commands() {
    if (stop_at_usr_ && launch_commands_.about_to_call_program())
        debugger().aim_at_usr_code();
    const TStates before = session_.machine().now();
    const u64 machine_before = session_.machine_number();
    const auto stop = launch_commands_.advance();
    say(take_output());
    // A command such as `step` has checked the breakpoints on its way.
    if (session_.machine_number() == machine_before && session_.machine().now() != before)
        known_position_ = position();
    if (stop)
        on_stop(*stop);
}

void Debuggee::cancel_user_commands() {
    for (const UserCommand& command : commands_)
        if (command.request)
            connection_.respond(*command.request,
                                console_result(command.output + "interrupted: " + command.line));
    commands_.clear();
}

u64 Debuggee::position() const {
    return hash_of(session_.machine().registers()) ^ session_.machine().now().count;
}

bool Debuggee::stops_where_it_was_put() {
    if (std::exchange(known_position_, position()) == position())
        return false;
    const auto stop = debugger().check_breakpoints_here();
    if (stop)
        on_stop(*stop);
    return stop.has_value();
}

// What the editor is told

void Debuggee::on_stop(const debug::Stop& stop) {
    // Without debugging, only a goal that the user has set after a pause counts.
    if (no_debug_ && !has_stopped_)
        return;
    stopped(has_stopped_ ? "step" : "entry", stop);
}

void Debuggee::fail(const std::string& message) {
    say(printable(message) + "\n", "stderr");
    if (!no_debug_)
        return stopped("exception", {std::nullopt, printable(message)});
    running_ = false;
    cancel_user_commands();
    run_control_.pause();
    connection_.queue_event("terminated");
}

void Debuggee::stopped(const std::string& reason, const debug::Stop& stop) {
    cancel_user_commands();
    launch_commands_.forget_goal();
    running_ = false;
    stop_on_entry_ = stop_at_usr_ = false;
    has_stopped_ = true;
    breakpoint_hit_ = stop.breakpoint;
    known_position_ = position();
    run_control_.pause();
    json body{{"reason", stop.breakpoint ? "breakpoint" : reason},
              {"threadId", thread_id},
              {"allThreadsStopped", true}};
    if (stop.breakpoint)
        body["hitBreakpointIds"] = {*stop.breakpoint};
    if (!stop.reason.empty())
        body[reason == "exception" ? "text" : "description"] = stop.reason;
    connection_.queue_event("stopped", body);
}

void Debuggee::continued() {
    if (run_control_.paused())
        connection_.queue_event("continued", {{"threadId", thread_id}});
    run_control_.resume();
}

void Debuggee::say(const std::string& text, const char* category) {
    if (!text.empty())
        connection_.queue_event("output", {{"category", category}, {"output", text}});
}

std::string Debuggee::take_output() {
    std::string text = output_.str();
    output_.str("");
    return text;
}

} // namespace acolyte::dap
