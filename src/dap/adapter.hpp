#pragma once

#include "acolyte/dap/server.hpp"
#include "acolyte/debug/interpreter.hpp"
#include "connection.hpp"

#include <sstream>

namespace acolyte::dap {

/// Each request is a function from its arguments to its response's body.
class Adapter {
public:
    Adapter(Connection& connection, ParseArguments parse)
        : connection_(connection), parse_(std::move(parse)) {}

    void serve();

private:
    using Clock = std::chrono::steady_clock;

    // adapter.cpp: launching and running
    void handle(const json& request);
    json dispatch(const std::string& command, const json& arguments);
    json launch(const json& arguments);
    void start();
    void run_frame();
    void resume();
    /// These events follow the response to the request that caused them.
    void stopped(const std::string& reason, const debug::Stop& stop = {});
    void say(const std::string& text);
    std::optional<debug::Stop> execute(const std::string& line);
    debug::Debugger& debugger();
    const machine::Machine& machine() { return debugger().session().machine(); }

    // breakpoint_requests.cpp
    json set_source_breakpoints(const json& arguments);
    json set_instruction_breakpoints(const json& arguments);
    json set_function_breakpoints(const json& arguments);
    json set_exception_breakpoints(const json& arguments);
    /// Replaces the breakpoints of `group` with one for each of `wanted`. `add` makes the plain
    /// breakpoint and gives what to say of it.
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
    /// The address that a reference and an offset give, which may be outside memory.
    std::int64_t address_in(const json& arguments, const char* reference);

    Connection& connection_;
    ParseArguments parse_;
    std::optional<session::Session> session_;
    std::optional<debug::Context> context_;
    std::ostringstream output_;
    std::vector<std::string> first_commands_;
    bool stop_on_entry_ = false;
    bool running_ = false;
    bool done_ = false;
    Clock::time_point next_frame_;
    std::vector<std::pair<std::string, json>> events_;
    std::map<std::string, std::vector<int>> groups_;
    std::vector<std::string> built_in_files_; ///< By source reference, less 1.
};

} // namespace acolyte::dap
