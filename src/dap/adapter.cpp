#include "adapter.hpp"

namespace acolyte::dap {
namespace {

json capabilities() {
    json body{{"exceptionBreakpointFilters",
               {{{"filter", "error"}, {"label", "DOS errors"}},
                {{"filter", "code"}, {"label", "Command codes"}}}}};
    for (const char* feature :
         {"ConfigurationDoneRequest", "ConditionalBreakpoints", "HitConditionalBreakpoints",
          "FunctionBreakpoints", "InstructionBreakpoints", "StepBack", "SteppingGranularity",
          "DisassembleRequest", "ReadMemoryRequest", "WriteMemoryRequest", "SetVariable",
          "EvaluateForHovers"})
        body[std::string("supports") + feature] = true;
    return body;
}

/// Reads an argument that may be one string or a list of them.
std::vector<std::string> strings_in(const json& arguments, const char* name) {
    const json value = arguments.value(name, json::array());
    return value.is_string() ? std::vector{value.get<std::string>()}
                             : value.get<std::vector<std::string>>();
}

/// Returns true if the request is a script command that was typed into the debug console.
bool is_console_command(const std::string& command, const json& arguments) {
    return command == "evaluate" && arguments.value("context", "") == "repl" &&
           debug::is_command(arguments.at("expression").get<std::string>());
}

} // namespace

void serve(std::istream& input, std::ostream& output, const ParseArguments& parse) {
    Connection connection(input, output);
    Adapter(connection, parse).serve();
}

void Adapter::serve() {
    try {
        serve_until_done();
    } catch (const Error&) {
        // An editor that has broken the protocol will send no disconnect request.
        if (debuggee_ && !done_)
            debuggee_->shut_down();
        throw;
    }
}

void Adapter::serve_until_done() {
    while (!done_) {
        const auto due = debuggee_ ? debuggee_->next_slice_time() : std::nullopt;
        const auto much_later = std::chrono::steady_clock::now() + std::chrono::hours(1);
        if (const auto request = connection_.receive(due.value_or(much_later)))
            handle(*request);
        else if (due)
            debuggee_->run_due_slices();
        connection_.send_events();
    }
}

void Adapter::handle(const json& request) {
    const std::string command = request["command"];
    if (command == "disconnect")
        return disconnect(request);
    try {
        const json arguments = request.value("arguments", json::object());
        if (is_console_command(command, arguments))
            debuggee().run_console_command(arguments["expression"], request);
        else
            connection_.respond(request, dispatch(command, arguments));
    } catch (const std::exception& problem) {
        connection_.refuse(request, problem.what());
    }
}

void Adapter::disconnect(const json& request) {
    done_ = true;
    // The end of the input, or a signal, stands for a request that has no number.
    const bool editor_asked = request.contains("seq");
    try {
        if (debuggee_)
            debuggee_->shut_down();
    } catch (const Error& error) {
        if (!editor_asked)
            throw;
        return connection_.refuse(request, error.what());
    }
    if (debuggee_ && !editor_asked)
        connection_.queue_event("terminated");
    // An editor may stop listening once it has the response, and these say where disks were saved.
    connection_.send_events();
    connection_.respond(request, {});
}

json Adapter::dispatch(const std::string& command, const json& arguments) {
    using Handler = json (Adapter::*)(const json&);
    const std::map<std::string_view, Handler> handlers{
        {"launch", &Adapter::launch},
        {"setBreakpoints", &Adapter::set_source_breakpoints},
        {"setInstructionBreakpoints", &Adapter::set_instruction_breakpoints},
        {"setFunctionBreakpoints", &Adapter::set_function_breakpoints},
        {"setExceptionBreakpoints", &Adapter::set_exception_breakpoints},
        {"stackTrace", &Adapter::stack_trace},
        {"scopes", &Adapter::scopes},
        {"variables", &Adapter::variables},
        {"setVariable", &Adapter::set_variable},
        {"evaluate", &Adapter::evaluate},
        {"readMemory", &Adapter::read_memory},
        {"writeMemory", &Adapter::write_memory},
        {"disassemble", &Adapter::disassemble},
        {"source", &Adapter::source}};
    const std::map<std::string_view, const char*> steps{
        {"continue", "continue"}, {"stepIn", "step"},   {"next", "next"},
        {"stepOut", "finish"},    {"stepBack", "back"}, {"reverseContinue", "reverse-continue"}};

    if (const auto handler = handlers.find(command); handler != handlers.end())
        return (this->*handler->second)(arguments);
    if (command == "initialize")
        return capabilities();
    if (command == "threads")
        return {{"threads", {{{"id", thread_id}, {"name", "Z80"}}}}};
    if (const auto step = steps.find(command); step != steps.end())
        debuggee().step(step->second);
    else if (command == "configurationDone")
        debuggee().start();
    else if (command == "pause")
        debuggee().pause();
    else
        throw Error("Acolyte does not take the request \"" + command + "\"");
    return {};
}

json Adapter::launch(const json& arguments) {
    if (debuggee_)
        throw Error("a machine has been launched already");
    if (arguments.contains("cwd")) {
        const std::string folder = arguments["cwd"];
        std::error_code failure;
        std::filesystem::current_path(folder, failure);
        if (failure)
            throw Error(folder + ": cannot work in this folder: " + failure.message());
    }
    std::vector<std::string> line = strings_in(arguments, "program");
    for (std::string& argument : strings_in(arguments, "args"))
        line.push_back(std::move(argument));
    // A misspelt command should refuse the launch, and not show only after a long run.
    const std::vector<std::string> commands = strings_in(arguments, "commands");
    for (const std::string& command : commands)
        debug::needs_debugger(command);
    debuggee_.emplace(Launch{.options = parse_(std::move(line)),
                             .symbol_files = strings_in(arguments, "symbols"),
                             .commands = commands,
                             .stop_on_entry = arguments.value("stopOnEntry", false),
                             .stop_at_usr = arguments.value("stopAtUsr", false),
                             .no_debug = arguments.value("noDebug", false)},
                      connection_);
    connection_.queue_event("initialized");
    return {};
}

Debuggee& Adapter::debuggee() {
    if (!debuggee_)
        throw Error("no machine has been launched");
    return *debuggee_;
}

} // namespace acolyte::dap
