#include "adapter.hpp"

#include "acolyte/core/text.hpp"

namespace acolyte::dap {
namespace {

constexpr int thread_id = 1;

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
        if (run_control_)
            run_control_->shut_down();
        throw;
    }
}

void Adapter::serve_until_done() {
    while (!done_) {
        const auto deadline = running() ? run_control_->next_frame_time()
                                        : std::chrono::steady_clock::now() + std::chrono::hours(1);
        if (const auto request = connection_.receive(deadline))
            handle(*request);
        else if (running())
            run_due_frames();
        for (const auto& [name, body] : std::exchange(events_, {}))
            connection_.event(name, body);
    }
}

void Adapter::handle(const json& request) {
    try {
        connection_.respond(
            request, dispatch(request["command"], request.value("arguments", json::object())));
    } catch (const std::exception& problem) {
        connection_.refuse(request, problem.what());
    }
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
    if (const auto step = steps.find(command); step != steps.end()) {
        // A command that runs to a goal resumes the machine, and any other is over at once.
        run_control().pause();
        const auto stop = execute(step->second);
        if (!running())
            stopped("step", stop.value_or(debug::Stop()));
    } else if (command == "configurationDone") {
        start();
    } else if (command == "pause") {
        stopped("pause");
    } else if (command == "disconnect") {
        done_ = true;
        if (run_control_)
            run_control_->shut_down();
    } else {
        throw Error("Acolyte does not take the request \"" + command + "\"");
    }
    return {};
}

json Adapter::launch(const json& arguments) {
    if (context_)
        throw Error("a machine has been launched already");
    if (arguments.contains("cwd"))
        std::filesystem::current_path(arguments["cwd"].get<std::string>());
    std::vector<std::string> line = strings_in(arguments, "program");
    for (std::string& argument : strings_in(arguments, "args"))
        line.push_back(std::move(argument));
    first_commands_ = strings_in(arguments, "commands");
    for (const std::string& command : first_commands_)
        debug::needs_debugger(command);
    stop_on_entry_ = arguments.value("stopOnEntry", false);

    const auto notify = [this](const std::string& message) { say(printable(message) + "\n"); };
    session_.emplace(parse_(std::move(line)), notify);
    debug::Context context{*session_, output_, notify};
    context.debugger.attach();
    for (const std::string& file : strings_in(arguments, "symbols"))
        context.debugger.symbols().load(file);
    context_.emplace(std::move(context));
    run_control_.emplace(*session_, [this] { debugger().aim_nowhere(); });
    run_control_->pause();
    events_.emplace_back("initialized", json::object());
    return {};
}

void Adapter::start() {
    require_launch();
    std::optional<debug::Stop> stop;
    for (const std::string& command : std::exchange(first_commands_, {})) {
        stop = with_error_context(command, [&] { return execute(command); });
        say(output_.str());
        if (stop)
            break;
    }
    context_.value().resume = [this] { run_control().resume(); };
    if (stop || stop_on_entry_)
        stopped("entry", stop.value_or(debug::Stop()));
    else
        run_control().resume();
}

/// The machine is paced as in the window, or a minute at a prompt would fill the whole history.
void Adapter::run_due_frames() {
    try {
        std::optional<debug::Stop> stop;
        const auto run_frame = [&] {
            stop = debugger().run_frame();
            return !stop;
        };
        if (run_control().run_due_frames(run_frame))
            stopped("step", stop.value_or(debug::Stop()));
    } catch (const Error& error) {
        say(printable(error.what()) + "\n");
        stopped("exception");
    }
}

void Adapter::stopped(const std::string& reason, const debug::Stop& stop) {
    run_control().pause();
    json body{{"reason", stop.breakpoint ? "breakpoint" : reason},
              {"threadId", thread_id},
              {"allThreadsStopped", true}};
    if (stop.breakpoint)
        body["hitBreakpointIds"] = {*stop.breakpoint};
    if (!stop.reason.empty())
        body["description"] = stop.reason;
    events_.emplace_back("stopped", body);
}

void Adapter::say(const std::string& text) {
    if (!text.empty())
        events_.emplace_back("output", json{{"category", "console"}, {"output", text}});
}

std::optional<debug::Stop> Adapter::execute(const std::string& line) {
    require_launch();
    output_.str("");
    return debug::execute(context_.value(), line);
}

void Adapter::require_launch() const {
    if (!context_)
        throw Error("no machine has been launched");
}

debug::Debugger& Adapter::debugger() {
    require_launch();
    return context_.value().debugger;
}

session::RunControl& Adapter::run_control() {
    require_launch();
    return run_control_.value();
}

} // namespace acolyte::dap
