#include "acolyte/debug/verification.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/debug/command_codes.hpp"
#include "acolyte/debug/controller_text.hpp"
#include "acolyte/debug/expression.hpp"
#include "acolyte/media/archive.hpp"
#include "acolyte/session/screen_text.hpp"
#include "host/user_files.hpp"

#include <fmt/format.h>

namespace acolyte::debug {

using machine::Machine;
using replay::Assertion;
using replay::Entry;
using replay::Line;

namespace {

/// Plays a recording on a machine of its own, with no session around it. It checks the recording's
/// assertions itself, and passes every line and all that the run does on to a listener.
class HeadlessReplay final : replay::MachineOwner, replay::ReplayListener {
public:
    explicit HeadlessReplay(replay::ReplayListener& listener) : listener_(listener) {}

    /// Plays to the end, or until `should_stop` returns true. The verdict tells of the first
    /// assertion that failed, if one did.
    Verdict play(replay::Player& player, const Progress& progress,
                 const std::function<bool()>& should_stop) {
        constexpr u64 frames_between_reports = 512;
        u64 reported = 0;
        player.catch_up(*this, *this);
        while (!player.finished() && !should_stop()) {
            // Two frames are enough to reach the next checkpoint in one run, and few enough that a
            // recording without checkpoints still reports progress and can be stopped.
            const TStates limit = machine_.now() + machine_.model().frame_length() * 2;
            machine_.run_until(std::min(player.next_time(), limit),
                               player.watch(machine_, nullptr));
            if (progress && player.frames_played() >= reported + frames_between_reports) {
                reported = player.frames_played();
                progress(reported, player.index().frames());
            }
            player.catch_up(*this, *this);
        }
        verdict_.frames = player.frames_played();
        return verdict_;
    }

private:
    const Machine& machine() const override { return machine_; }
    void start(Machine machine) override { machine_ = std::move(machine); }
    void apply(const machine::Event& event) override { machine_.apply(event); }
    void see(const Entry& entry, const Machine& machine) override { listener_.see(entry, machine); }

    void read(const Line& line, const Machine& machine) override {
        listener_.read(line, machine);
        const auto* entry = std::get_if<Entry>(&line.content);
        const auto* assertion = entry != nullptr ? std::get_if<Assertion>(&entry->what) : nullptr;
        const bool failed_already = verdict_.picture.has_value();
        if (assertion == nullptr || failed_already || holds(*assertion, machine))
            return;
        verdict_.failure = {
            fmt::format("in frame {} (line {}), {}", machine.frame(), line.number,
                        assertion->kind == Assertion::Kind::expression
                            ? "expected " + assertion->text
                            : fmt::format("the screen does not show \"{}\"", assertion->text))};
        verdict_.picture = {machine.frame(), machine.video().picture_so_far()};
    }

    replay::ReplayListener& listener_;
    Machine machine_ = Machine::blank(spectrum::Model::zx48k, mgt::Interface::none);
    Verdict verdict_;
};

/// Builds the new text of a recording for `bless`. It copies every line but the checkpoints and the
/// commands, and writes those as the new run produces them.
class RecordingRewriter final : public replay::ReplayListener {
public:
    std::string text;

    void read(const Line& line, const Machine& /*machine*/) override {
        const auto* entry = std::get_if<Entry>(&line.content);
        if (entry != nullptr && std::holds_alternative<replay::Start>(entry->what))
            previous_hashes_.reset();
        if (entry == nullptr || (!std::holds_alternative<replay::Checkpoint>(entry->what) &&
                                 !std::holds_alternative<replay::Command>(entry->what)))
            text += line.text + '\n';
    }

    void see(const Entry& entry, const Machine& /*machine*/) override {
        text += format_entry(entry, previous_hashes_);
    }

private:
    /// The hashes of the last checkpoint, against which the next one is abbreviated.
    std::optional<replay::PartHashes> previous_hashes_;
};

/// Describes a command code or a controller command in a recording. Null is described as "none".
std::string describe_recorded(const replay::TimedCommand* timed) {
    if (timed == nullptr)
        return "none";
    const replay::Command& command = timed->command;
    const std::string what =
        command.kind == replay::Command::Kind::code
            ? fmt::format("command code {:02X} {} from {:04X}", command.number,
                          command_code(command.number).name, command.caller)
            : fmt::format("controller command {:02X} {}, drive {} side {} track {} sector {}",
                          command.number, controller_command_name(command.number), command.drive,
                          command.side, command.track, command.sector);
    return fmt::format("{}, in frame {} at T {}", what, timed->frame, timed->at.count);
}

} // namespace

bool holds(const Assertion& assertion, const Machine& machine) {
    if (assertion.kind == Assertion::Kind::screen_text)
        return session::screen_shows(machine, assertion.text);
    Symbols symbols;
    symbols.use_machine(machine);
    return evaluate(assertion.text, machine, &symbols) != 0;
}

std::string describe(const replay::Difference& difference) {
    return fmt::format("the first difference is in frame {} (line {}): {}", difference.frame,
                       difference.line, fmt::join(difference.parts, ", "));
}

Verdict verify(const media::Path& recording, const replay::Sources& sources,
               const Progress& progress) {
    replay::Player player(recording, sources);
    replay::Comparer comparer;
    Verdict verdict =
        HeadlessReplay(comparer).play(player, progress, [&] { return comparer.settled(); });
    const auto& difference = comparer.difference();
    if (!difference)
        return verdict;
    const auto& last = comparer.last_matching();
    std::vector lines{describe(*difference),
                      "last matching:   " + describe_recorded(last ? &*last : nullptr)};
    if (comparer.first_expected() == nullptr && comparer.first_actual() == nullptr) {
        lines.emplace_back("first differing: no command code or controller command differs");
    } else {
        lines.push_back("first differing: recorded " +
                        describe_recorded(comparer.first_expected()));
        lines.push_back("                 replayed " + describe_recorded(comparer.first_actual()));
    }
    verdict.failure.insert(verdict.failure.begin(), lines.begin(), lines.end());
    verdict.picture = {difference->frame, difference->picture};
    return verdict;
}

Verdict bless(const media::Path& recording, const replay::Sources& sources,
              const Progress& progress) {
    return bless_through(media::UserFiles(), recording, sources, progress);
}

Verdict bless_through(const media::UserFiles& files, const media::Path& recording,
                      const replay::Sources& sources, const Progress& progress) {
    replay::Player player(recording, sources, replay::RecordingIndex::Checkpoints::optional);
    RecordingRewriter rewriter;
    const auto too_long = [&] { return rewriter.text.size() > replay::recording_limit; };
    Verdict verdict = HeadlessReplay(rewriter).play(player, progress, too_long);
    with_error_context(recording.string(), [&] {
        if (too_long())
            throw Error("it would be larger than the limit of 256 MiB");
        const media::Unpacked old = media::unpack(
            media::read_file(recording, replay::recording_limit), replay::recording_limit);
        verdict.rewritten = verdict.failure.empty() && text_of(old.bytes) != rewriter.text;
        if (verdict.rewritten && old.gzip_layers > 0)
            files.write(recording, media::gzip(bytes_of(rewriter.text)));
        else if (verdict.rewritten)
            files.write(recording, bytes_of(rewriter.text));
    });
    return verdict;
}

} // namespace acolyte::debug
