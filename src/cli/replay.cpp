#include "replay.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/debug/verification.hpp"
#include "acolyte/media/archive.hpp"
#include "acolyte/media/png.hpp"
#include "host/user_files.hpp"
#include "junit.hpp"
#include "report.hpp"

#include <atomic>
#include <chrono>
#include <fmt/core.h>
#include <mutex>
#include <thread>

namespace acolyte::cli {
namespace {

using media::Path;

/// Replaces each folder with the recordings anywhere below it. A folder with none is an Error.
std::vector<Path> recordings_in(const std::vector<Path>& paths) {
    std::vector<Path> recordings;
    for (const Path& path : paths) {
        if (std::error_code ignored; !is_directory(path, ignored)) {
            recordings.push_back(path);
            continue;
        }
        const std::size_t before = recordings.size();
        for (const Path& file : media::files_below(path))
            if (media::has_extension(file.string(), ".rec") || replay::is_recording(file))
                recordings.push_back(file);
        if (recordings.size() == before)
            throw Error(path.string() + ": holds no recording");
    }
    return recordings;
}

/// Saves the picture of a frame that failed. Returns a line that says where it is, or why it could
/// not be saved.
std::string write_screenshot(const Path& recording, const ReplayOptions& options,
                             const media::UserFiles& files, u64 frame,
                             const spectrum::Picture& picture) {
    Path name = recording.filename();
    while (name.extension() == ".gz" || name.extension() == ".rec")
        name = name.stem();
    name += fmt::format(".frame-{}.png", frame);
    const Path path = options.screenshots.value_or(recording.parent_path()) / name;
    try {
        media::make_folder(path.parent_path());
        files.write(path, media::encode_png(picture));
        return "screenshot: " + path.string();
    } catch (const Error& error) {
        return fmt::format("no screenshot: {}: {}", path.string(), error.what());
    }
}

/// Prints results on standard output and messages on standard error. Any thread may call it.
class ReplayConsole {
public:
    explicit ReplayConsole(std::size_t total) : total_(total) {}

    /// Overwrites the line that shows progress, if standard error is a terminal.
    void show_progress(const Path& recording, u64 frames, u64 total_frames) {
        const std::scoped_lock lock(mutex_);
        if (on_terminal_)
            std::cerr << fmt::format("\r\x1B[K[{}/{}] {}: {}%", done_, total_,
                                     printable(recording.filename().string()),
                                     frames * 100 / std::max(total_frames, frames));
    }

    /// Prints a line with the `outcome`, such as "ok", and then the lines that explain a failure.
    void show_result(const TestResult& result, std::string_view outcome) {
        const std::scoped_lock lock(mutex_);
        if (on_terminal_)
            std::cerr << "\r\x1B[K";
        std::cout << fmt::format("[{}/{}] {:9} {}\n", ++done_, total_, outcome,
                                 printable(result.name))
                  << std::flush;
        // The message of an Error starts with the recording's name already.
        std::string prefix = result.status == exit_status::check_failed ? result.name + ": " : "";
        for (const std::string& line : result.lines) {
            report(prefix + line);
            prefix = "  ";
        }
    }

    void show_message(const std::string& message) {
        const std::scoped_lock lock(mutex_);
        report(message);
    }

private:
    std::mutex mutex_;
    std::size_t total_;
    std::size_t done_ = 0;
    bool on_terminal_ = media::errors_go_to_terminal();
};

/// Checks or blesses one recording, and prints the result. An error becomes part of that result.
TestResult replay_one(const Path& recording, const ReplayOptions& options,
                      const replay::Sources& sources, const media::UserFiles& files,
                      ReplayConsole& console) {
    using Clock = std::chrono::steady_clock;
    const auto start = Clock::now();
    TestResult result{recording.string()};
    std::string_view outcome = "ok";
    try {
        const auto progress = [&](u64 frames, u64 total_frames) {
            console.show_progress(recording, frames, total_frames);
        };
        const debug::Verdict verdict =
            options.bless ? debug::bless_through(files, recording, sources, progress)
                          : debug::verify(recording, sources, progress);
        result.lines = verdict.failure;
        if (verdict.rewritten)
            outcome = "blessed";
        if (verdict.picture) {
            result.status = exit_status::check_failed;
            outcome = "DIFFERS";
            result.lines.push_back(write_screenshot(
                recording, options, files, verdict.picture->first, verdict.picture->second));
        }
    } catch (const std::exception& error) {
        result = {result.name, exit_status::bad_input, {error.what()}};
        outcome = "ERROR";
    }
    result.seconds = std::chrono::duration<double>(Clock::now() - start).count();
    console.show_result(result, outcome);
    return result;
}

} // namespace

int replay(const ReplayOptions& options) {
    const std::vector<Path> recordings = recordings_in(options.paths);
    if (options.junit && replay::is_recording(*options.junit))
        throw Error(options.junit->string() + ": will not be overwritten: it is a recording");
    const auto catalogue = media::RomCatalogue::search(options.rom_folders);
    const replay::Sources sources{catalogue, options.media_folders};

    ReplayConsole console(recordings.size());
    const media::UserFiles files([&](const std::string& text) { console.show_message(text); },
                                 options.keep_versions);
    std::vector<TestResult> results(recordings.size());
    {
        // Each worker takes the next recording that is left. They are joined at the end of the
        // block.
        std::atomic<std::size_t> next = 0;
        const unsigned jobs =
            options.jobs != 0 ? options.jobs : std::thread::hardware_concurrency();
        std::vector<std::jthread> workers(std::clamp<std::size_t>(jobs, 1, recordings.size()));
        for (std::jthread& worker : workers)
            worker = std::jthread([&] {
                for (std::size_t i = 0; (i = next++) < recordings.size();)
                    results[i] = replay_one(recordings[i], options, sources, files, console);
            });
    }

    const auto count = [&](int status) {
        return std::ranges::count(results, status, &TestResult::status);
    };
    std::cout << fmt::format("{} passed, {} differed, {} could not be run\n",
                             count(exit_status::success), count(exit_status::check_failed),
                             count(exit_status::bad_input));
    if (options.junit)
        with_error_context(options.junit->string(),
                           [&] { files.write(*options.junit, bytes_of(to_junit(results))); });
    return std::ranges::max_element(results, {}, &TestResult::status)->status;
}

} // namespace acolyte::cli
