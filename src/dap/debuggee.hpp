// The machine that an editor has launched. This runs it and its commands in slices, between which
// the adapter answers requests, and tells the editor whenever it stops or starts.
//
// The machine is paced as in the window, or a minute at a prompt would fill the whole history.
#pragma once

#include "connection.hpp"
#include "launch_commands.hpp"
#include "session/run_control.hpp"

#include <list>
#include <sstream>

namespace acolyte::dap {

/// The protocol wants threads, and the Z80 is the only one.
constexpr int thread_id = 1;

/// What a launch request asks for.
struct Launch {
    session::Options options;
    std::vector<std::string> symbol_files;
    std::vector<std::string> commands;
    bool stop_on_entry = false;
    /// If true, the machine stops at the code that the last command calls with USR.
    bool stop_at_usr = false;
    /// If true, only the user's pause stops the machine.
    bool no_debug = false;
};

class Debuggee {
public:
    /// Switches the machine on, but runs nothing until `start`. Throws an Error for a bad file.
    Debuggee(Launch launch, Connection& connection);

    debug::Debugger& debugger() { return context_.debugger; }
    bool ignores_breakpoints() const { return no_debug_; }
    /// Returns the breakpoint that caused the latest stop, if one did.
    std::optional<int> breakpoint_hit() const { return breakpoint_hit_; }

    /// Starts the launch commands, after which the machine runs on.
    void start();
    /// Carries out one of the editor's buttons, such as `next`. Unless the machine is left running,
    /// a stopped event follows.
    void step(const std::string& line);
    /// Stops the machine, and cancels the console's commands.
    void pause() { stopped("pause"); }
    /// Runs a command from the console, and answers its request when it is over. If it
    /// throws instead, the request has not been answered.
    void run_console_command(const std::string& line, const json& request);
    /// Runs a command that takes no time, and returns what it prints.
    std::string execute(const std::string& line);

    /// Returns when `run_due_slices` will next have work, or nothing if the machine is stopped.
    std::optional<session::RunControl::Clock::time_point> next_slice_time();
    /// Does the work that is due, for no more than about a frame's time.
    void run_due_slices();
    /// Cancels the console's commands, and then ends as `RunControl::shut_down` does.
    void shut_down();

private:
    /// A command from the console, or from a button if it has no request.
    struct UserCommand {
        std::string line;
        std::optional<json> request;
        std::optional<debug::CommandRun> run{};
        std::string output{};
    };

    /// Returns the command that the next slice belongs to, or the end of `commands_`.
    std::list<UserCommand>::iterator current_command();
    bool next_slice_is_paced();
    void run_slice();
    void advance_user_command(std::list<UserCommand>::iterator command);
    void advance_launch_commands();
    void cancel_user_commands();
    /// Returns a value that changes whenever the machine moves or its registers are edited.
    u64 position() const;
    /// Returns true, and reports the stop, if the machine has been put down on a breakpoint.
    bool stops_where_it_was_put();

    void on_stop(const debug::Stop& stop);
    void fail(const std::string& message);
    void stopped(const std::string& reason, const debug::Stop& stop = {});
    void continued();
    void say(const std::string& text, const char* category = "console");
    std::string take_output();

    Connection& connection_;
    session::Session session_;
    std::ostringstream output_;
    debug::Context context_;
    /// This is paused exactly while the editor has been told that the machine is stopped.
    session::RunControl run_control_;
    LaunchCommands launch_commands_;
    std::list<UserCommand> commands_; ///< The oldest comes first.
    bool no_debug_;
    bool stop_on_entry_;
    bool stop_at_usr_;
    bool has_stopped_ = false;
    /// The breakpoint of the latest stop, if it had one.
    std::optional<int> breakpoint_hit_;
    /// If true, the machine runs on once the user's commands are over.
    bool running_ = false;
    /// The latest position that a run has reached or that the editor has been shown.
    std::optional<u64> known_position_;
};

} // namespace acolyte::dap
