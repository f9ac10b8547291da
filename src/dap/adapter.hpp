// Answers an editor's Debug Adapter Protocol requests, and runs the machine between them.
#pragma once

#include "acolyte/dap/server.hpp"
#include "debuggee.hpp"

namespace acolyte::dap {

/// Returns a name such as "main.asm:12", which is also the text of a breakpoint on that line.
std::string source_line_name(const std::string& file, int number);

/// Each request has a function that takes its arguments and returns the body of its response.
class Adapter {
public:
    Adapter(Connection& connection, ParseArguments parse)
        : connection_(connection), parse_(std::move(parse)) {}

    /// Answers requests until the editor disconnects.
    void serve();

private:
    // adapter.cpp: the session with the editor
    void serve_until_done();
    void handle(const json& request);
    json dispatch(const std::string& command, const json& arguments);
    json launch(const json& arguments);
    void disconnect(const json& request);
    /// Before a launch, this throws an Error.
    Debuggee& debuggee();
    debug::Debugger& debugger() { return debuggee().debugger(); }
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
    json source_of(const std::string& file);
    /// Returns true if the stack should show the line in a macro that an instruction comes from.
    bool is_inside_macro(const debug::SourceLine& line, bool is_next_instruction);
    /// Returns the address that a reference and an offset give, which may be outside memory.
    std::int64_t address_in(const json& arguments, const char* reference);

    Connection& connection_;
    ParseArguments parse_;
    std::optional<Debuggee> debuggee_;
    bool done_ = false;
    std::map<std::string, std::vector<int>> groups_; ///< The ids of the breakpoints in each.
    std::vector<std::string> built_in_files_;        ///< Source reference 1 is the first.
};

} // namespace acolyte::dap
