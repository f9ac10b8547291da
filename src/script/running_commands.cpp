// The commands that run the machine and type at its keyboard.
#include "acolyte/media/wav.hpp"
#include "acolyte/session/basic_status.hpp"
#include "acolyte/session/screen_text.hpp"
#include "script/commands.hpp"
#include "script/key_wait.hpp"
#include "script/run_frames.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <iterator>

namespace acolyte::debug {
namespace {

u64 take_frame_count(Arguments& arguments) {
    return arguments.number("a number of frames", 0, 0xFFFFFFFF);
}

/// Runs until the typist has entered its line, if it has one. Throws CheckFailed if a prompt is in
/// the way, or if the editor is never ready.
Task finish_typing(Context& context) {
    const machine::Machine& machine = context.session.machine();
    KeyWaitDetector key_wait;
    for (u64 frame = 0; context.session.typing() != session::Typist::Stage::idle; ++frame) {
        if (frame == longest_run_frames)
            throw CheckFailed(fmt::format("BASIC's editor was not ready after {} frames", frame));
        co_await run_frames(context, 1);
        const session::Waiting waiting = session::basic_waiting(machine);
        if (key_wait.is_waiting(machine) &&
            (waiting == session::Waiting::prompt || machine.shadow()))
            throw CheckFailed(asks_to_scroll(machine)
                                  ? "BASIC is asking \"scroll?\"; use `key` or `auto-scroll on`"
                                  : "a prompt is waiting, not the editor; answer it with `key`");
    }
}

Task basic_command(Context& context, Arguments& arguments) {
    const machine::Machine& machine = context.session.machine();
    context.session.leave_future();
    // The typist may still have the line of an autostart to enter.
    co_await finish_typing(context);
    context.session.type_line(arguments.rest());
    try {
        Task typing = finish_typing(context);
        typing.on_cancel([&context] { context.session.stop_typing(); });
        co_await typing;
    } catch (const CheckFailed&) {
        context.session.stop_typing();
        throw;
    }
    KeyWaitDetector key_wait;
    for (u64 frame = 0; !key_wait.is_waiting(machine); ++frame) {
        if (frame == longest_run_frames) {
            context.notify(fmt::format("BASIC is still running after {} frames", frame));
            co_return;
        }
        co_await run_frames(context, 1);
    }
    if (session::editor_has_text(machine, session::basic_waiting(machine)))
        context.notify("BASIC did not accept the line");
}

Task frames_command(Context& context, Arguments& arguments) {
    const u64 count = take_frame_count(arguments);
    arguments.finish();
    co_await run_frames(context, count);
}

Task sound_command(Context& context, Arguments& arguments) {
    constexpr u64 frames_in_ten_minutes = 30'000;
    const std::string path = arguments.word();
    const u64 count = arguments.number("a number of frames", 1, frames_in_ten_minutes);
    arguments.finish();
    const machine::Machine& machine = context.session.machine();
    sound::Synthesiser synthesiser;
    synthesiser.stereo = context.stereo;
    std::vector<sound::Sample> samples;
    for (u64 frame = 0; frame < count; ++frame) {
        co_await run_frames(context, 1);
        std::ranges::copy(synthesiser.frame(machine.outputs(), machine.model().frame_length(),
                                            1.0 * machine.model().clock_hz / sound::sample_rate),
                          std::back_inserter(samples));
    }
    context.session.write_output(path, media::encode_wav(samples));
}

Task key_command(Context& context, Arguments& arguments) {
    constexpr u64 key_down_frames = 4;
    // The ROM accepts the same key again only once it has been up for five frames.
    constexpr u64 key_up_frames = 6;
    std::vector<spectrum::KeySet> chords;
    do
        chords.push_back(spectrum::parse_keys(arguments.word()));
    while (!arguments.empty());
    for (const spectrum::KeySet chord : chords) {
        context.session.set_keys(chord);
        try {
            Task holding = run_frames(context, key_down_frames);
            holding.on_cancel([&context] {
                // Releasing a key in the past would discard the history after it.
                if (!context.session.in_the_past())
                    context.session.set_keys({});
            });
            co_await holding;
        } catch (const Stopped&) {
            // A breakpoint must not leave the keys held down.
            context.session.set_keys({});
            throw;
        }
        context.session.set_keys({});
        co_await run_frames(context, key_up_frames);
    }
}

Task until_text_command(Context& context, Arguments& arguments) {
    constexpr u64 default_limit = 3'000;
    const std::string text = arguments.word();
    const u64 limit = arguments.empty() ? default_limit : take_frame_count(arguments);
    arguments.finish();
    for (u64 frame = 0; !session::screen_shows(context.session.machine(), text); ++frame) {
        if (frame == limit)
            throw CheckFailed(
                fmt::format("\"{}\" was not on the screen after {} frames", text, limit));
        co_await run_frames(context, 1);
    }
    context.session.record_assertion({replay::Assertion::Kind::screen_text, text});
}

void auto_scroll_command(Context& context, Arguments& arguments) {
    context.auto_scroll = arguments.on_or_off();
}

Task button_command(Context& context, Arguments& arguments) {
    arguments.finish();
    context.session.press_button();
    do
        co_await run_frames(context, 1);
    while (context.session.button_held());
}

} // namespace

std::span<const Command> running_commands() {
    static constexpr std::array commands{
        Command{"frames", "N", "Run N frames", frames_command},
        Command{"basic", "TEXT", "Enter a line and run until BASIC waits for a key", basic_command},
        Command{"key", "NAME[+NAME]...", "Press and release keys in turn", key_command},
        Command{"until-text", "\"TEXT\" [FRAMES]", "Run until the screen shows TEXT",
                until_text_command},
        Command{"auto-scroll", "on|off", "Answer \"scroll?\" prompts", auto_scroll_command},
        Command{"sound", "FILE.wav N", "Run N frames and save their sound", sound_command},
        Command{"button", "", "Press the snapshot button", button_command},
    };
    return commands;
}

} // namespace acolyte::debug
