#include "exec.hpp"

#include "acolyte/debug/interpreter.hpp"
#include "flux_progress.hpp"
#include "report.hpp"
#include "session/run_control.hpp"

#include <fmt/core.h>
#include <memory>

namespace acolyte::cli {
namespace {

constexpr std::size_t script_limit = 16 * mib;

/// A line of a script.
struct ScriptLine {
    std::string place; ///< Where it came from, for messages.
    std::string text;
};

std::vector<ScriptLine> lines_of(const Script& script) {
    std::vector<ScriptLine> lines;
    for (const std::string& command : script.commands) {
        constexpr std::size_t shown = 60;
        lines.push_back({fmt::format("-c '{}'", command.substr(0, shown)), command});
    }
    if (script.file) {
        const std::string name = script.file->string();
        const std::string text = with_error_context(
            name, [&] { return decode_text(media::read_file(*script.file, script_limit)); });
        int number = 0;
        for (const std::string_view line : split(text, '\n'))
            lines.push_back({fmt::format("{}:{}", name, ++number), std::string(line)});
    }
    return lines;
}

int run_line(debug::Context& context, const ScriptLine& line) {
    const auto tell = [&line](const std::string& message) {
        report(line.place.empty() ? message : line.place + ": " + message);
    };
    context.notify = tell;
    try {
        debug::execute(context, line.text);
        std::cout.flush();
        return exit_status::success;
    } catch (const debug::CheckFailed& failure) {
        tell(failure.what());
        return exit_status::check_failed;
    } catch (const Error& error) {
        tell(error.what());
        return exit_status::bad_input;
    }
}

int run_lines(debug::Context& context, const std::vector<ScriptLine>& lines) {
    for (const ScriptLine& line : lines)
        if (const int status = run_line(context, line); status != exit_status::success)
            return status;
    return exit_status::success;
}

/// Returns the next line of standard input as soon as it is whole, so that another program can wait
/// for each answer. UTF-16 cannot be cut at a newline byte, so of that it returns all the rest.
std::optional<std::string> next_input() {
    std::string bytes;
    bool utf16 = false;
    for (char c = 0; std::cin.get(c);) {
        bytes += c;
        utf16 = utf16 || c == '\0' || c == '\xFF';
        if (c == '\n' && !utf16)
            break;
        if (bytes.size() > script_limit)
            throw Error("standard input: larger than the limit of 16 MiB");
    }
    if (bytes.empty())
        return std::nullopt;
    return with_error_context("standard input", [&] { return decode_text(bytes_of(bytes)); });
}

/// No frames pass while a command is awaited, and the wait may end with Ctrl+C.
void save_before_waiting(session::Session& session) {
    try {
        if (!session.loading() && !session.machine().shadow())
            session.save_disks();
    } catch (const Error& error) {
        // The disk stays unsaved, and the user may yet make room for it.
        report(error.what());
    }
}

/// Runs commands from standard input. At a terminal, a mistake ends only its own command.
int run_input(debug::Context& context) {
    const bool interactive = media::input_is_terminal();
    for (int number = 0;;) {
        save_before_waiting(context.session);
        if (interactive)
            std::cerr << "acolyte> ";
        auto text = next_input();
        if (!text)
            return exit_status::success;
        if (text->ends_with('\n'))
            text->pop_back();
        std::vector<ScriptLine> lines;
        for (const std::string_view line : split(*text, '\n'))
            lines.push_back(
                {interactive ? "" : fmt::format("standard input:{}", ++number), std::string(line)});
        if (const int status = run_lines(context, lines);
            status != exit_status::success && !interactive)
            return status;
    }
}

} // namespace

int exec(session::Options options, const Script& script) {
    const std::vector<ScriptLine> lines = lines_of(script);
    // Every line is looked at first, so that a misspelt command does not show only after a long
    // run. Standard input cannot be looked at first, so it always gets the debugger.
    bool debugging = lines.empty();
    for (const ScriptLine& line : lines)
        debugging =
            with_error_context(line.place, [&] { return debug::needs_debugger(line.text); }) ||
            debugging;
    const auto progress = show_flux_progress();
    session::Session session(std::move(options), report);
    const auto pixels = std::make_unique<spectrum::Picture::Pixels>();
    debug::Context context{session, std::cout, report};
    if (debugging)
        context.debugger.attach();
    context.stereo = script.stereo.value_or(sound::Stereo::mono);
    context.render_all = script.render_all ? pixels.get() : nullptr;

    int status = exit_status::bad_input;
    try {
        status = lines.empty() ? run_input(context) : run_lines(context, lines);
    } catch (const Error& error) {
        report(error.what());
    }
    session::RunControl(session).shut_down();
    return session.disk_was_diverted() || session.recording_failed() ? exit_status::bad_input
                                                                     : status;
}

} // namespace acolyte::cli
