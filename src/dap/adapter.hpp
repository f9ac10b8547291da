// Answers an editor's Debug Adapter Protocol requests, and runs the machine between them.
#pragma once

#include "acolyte/dap/server.hpp"
#include "acolyte/debug/interpreter.hpp"
#include "connection.hpp"
#include "session/run_control.hpp"

#include <sstream>

namespace acolyte::dap {

/// Each request has a function that takes its arguments and returns the body of its response.
class Adapter {
public:
    Adapter(Connection& connection, ParseArguments parse)
        : connection_(connection), parse_(std::move(parse)) {}

    /// Answers requests until the editor disconnects.
    void serve();

private:
    // adapter.cpp: launching and running
    void serve_until_done();
    void handle(const json& request);
    json dispatch(const std::string& command, const json& arguments);
    json launch(const json& arguments);
    /// Runs the launch request's commands, and then lets the machine run.
    void start();
    void run_due_frames();
    bool running() const { return run_control_ && !run_control_->paused(); }
    // These two queue events, which follow the response to the request that caused them.
    void stopped(const std::string& reason, const debug::Stop& stop = {});
    void say(const std::string& text);
    std::optional<debug::Stop> execute(const std::string& line);
    // Before a launch, these three throw an Error.
    void require_launch() const;
    debug::Debugger& debugger();
    session::RunControl& run_control();
    const machine::Machine& machine() { return debugger().session().machine(); }

    // breakpoint_requests.cpp
    json set_source_breakpoints(const json& arguments);
    json set_instruction_breakpoints(const json& arguments);
    json set_function_breakpoints(const json& arguments);
    json set_exception_breakpoints(const json& arguments);
    /// Replaces the breakpoints of `group` with one for each of `wanted`. `add` makes the plain
    /// breakpoint, and returns its description for the editor.
    json replace_breakpoints(const std::string& group, const json& wanted,
                             const std::function<json(const json&)>& add);

    // inspection_requests.cpp
    json stack_trace(const json& arguments);
    json scopes(const json& arguments);
    json variables(const json& arguments);
    json set_variable(const json& arguments);
    json evaluate(const json& arguments);
    json read_memory(const json& arguments);
    json write_memory(const json& arguments);
    json disassemble(const json& arguments);
    json source(const json& arguments);
    json source_of(const debug::SourceLine& line);
    /// Returns the address that a reference and an offset give, which may be outside memory.
    std::int64_t address_in(const json& arguments, const char* reference);

    Connection& connection_;
    ParseArguments parse_;
    std::optional<session::Session> session_;
    std::optional<session::RunControl> run_control_;
    std::optional<debug::Context> context_;
    std::ostringstream output_;
    std::vector<std::string> first_commands_;
    bool stop_on_entry_ = false;
    bool done_ = false;
    std::vector<std::pair<std::string, json>> events_;
    std::map<std::string, std::vector<int>> groups_; ///< The ids of the breakpoints in each.
    std::vector<std::string> built_in_files_;        ///< Source reference 1 is the first.
};

} // namespace acolyte::dap
