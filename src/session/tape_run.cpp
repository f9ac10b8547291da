#include "session/tape_run.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/session/screen_text.hpp"
#include "acolyte/session/tape_operator.hpp"
#include "acolyte/session/typist.hpp"
#include "session/system_variables.hpp"

#include <fmt/core.h>
#include <numeric>

namespace acolyte::session {
namespace {

using machine::Machine;

/// Unpacking a game takes a few seconds.
constexpr int frames_to_settle = 400;
/// A program may show a picture for a long time before it loads its next part.
constexpr int frames_to_wait_for_next_part = 1000;
/// An hour is more than one side of any cassette.
constexpr u64 last_frame_of_tape_run = 180'000;
/// These keys get past most introductions and questions. SPACE is last, because it also breaks
/// into a LOAD.
constexpr std::array keys_to_go_on{"enter", "0", "n", "1", "y", "space"};
constexpr std::size_t most_keys_to_go_on = 24;

/// Watches a program on a 48K for signs that it was written for a 128K.
class PagingWatcher final : public machine::Hooks {
public:
    bool tried() const { return tried_; }
    bool stored() const { return stored_; }

    /// Compares the top of memory with what it held when the program chose another bank.
    void check(const Machine& machine) {
        // A test for the 128K changes a byte or two, and the stack some more.
        constexpr std::size_t least_stored_bytes = 64;
        const ByteView top = machine.memory().bank(0);
        stored_ = stored_ || std::inner_product(top_before_.begin(), top_before_.end(), top.begin(),
                                                std::size_t{0}, std::plus(),
                                                std::not_equal_to()) >= least_stored_bytes;
    }

private:
    const machine::AddressSet* addresses() const override {
        static const machine::AddressSet none{};
        return &none;
    }

    bool on_access(const machine::Access& access) override {
        const bool to_7ffd =
            access.kind == machine::Access::Kind::out && (access.address & 0xC003) == 0x4001;
        if (to_7ffd && !stored_)
            wanted_bank_ = access.value & 7;
        return wanted_bank_ != bank_;
    }

    bool stop_after_step(const Machine& machine) override {
        if (wanted_bank_ == bank_)
            return false;
        check(machine);
        tried_ = true;
        bank_ = wanted_bank_;
        const ByteView top = bank_ == 0 ? ByteView() : machine.memory().bank(0);
        top_before_.assign(top.begin(), top.end());
        return false;
    }

    u8 bank_ = 0;
    u8 wanted_bank_ = 0;
    Bytes top_before_; ///< It is empty while the program wants bank 0, which a 48K has.
    bool tried_ = false;
    bool stored_ = false;
};

bool has_signal_left(const spectrum::TapeDeck& deck) {
    // The end of a block and the pauses after it are only a few pulses.
    constexpr std::size_t least_pulses = 256;
    return deck.tape()->pulses.size() - deck.position() >= least_pulses;
}

/// Returns true if the automatic deck would start another tape.
bool still_listens(Machine machine) {
    constexpr int frames = 48;
    auto silence = std::make_shared<spectrum::Tape>();
    silence->pulses.emplace_back(spectrum::Pulse::longest, false);
    machine.apply(machine::SetTape{silence});
    TapeOperator tape_operator;
    for (int frame = 0; frame < frames; ++frame) {
        machine.run_frame();
        if (tape_operator.next_frame(machine))
            return true;
    }
    return false;
}

/// Returns true in an editor or the 128K's menu, but not at an INPUT, which uses the editor too.
bool is_back_in_editor(const Machine& machine) {
    const Waiting waiting = basic_waiting(machine);
    return waiting != Waiting::no && waiting != Waiting::prompt &&
           !bit(machine.peek(sysvar::flagx), sysvar::flagx_input);
}

/// Returns BASIC's report, which is at the bottom of the screen.
std::string last_row_of_text(const Machine& machine) {
    std::string last;
    for (const std::string& row : screen_text(machine))
        last = trim(row).empty() ? last : std::string(trim(row));
    return last;
}

/// A machine and the deck's operator. Copies of it are used to try what would happen next.
class TapeLoading {
public:
    explicit TapeLoading(Machine machine) : machine_(std::move(machine)) {}

    const Machine& machine() const { return machine_; }

    void type(const std::string& line, bool sinclair_basic) {
        constexpr int longest_typing_frames = 1000;
        Typist typist;
        typist.begin(line);
        for (int frame = 0; frame < longest_typing_frames && typist.stage() != Typist::Stage::idle;
             ++frame) {
            if (const auto code = typist.next_key(machine_, sinclair_basic))
                for (const machine::Poke& poke : key_code_events(machine_, *code))
                    machine_.apply(poke);
            run_frame();
        }
    }

    /// Runs until the deck has been still for so many frames.
    void run_until_still(int frames) {
        for (int still = 0; still < frames && machine_.frame() < last_frame_of_tape_run;) {
            run_frame();
            still = machine_.deck().playing() ? 0 : still + 1;
        }
    }

    /// Runs for up to so many frames, and returns true as soon as the deck starts.
    bool starts_deck_within(int frames) {
        for (int frame = 0; frame < frames && !machine_.deck().playing(); ++frame)
            run_frame();
        return machine_.deck().playing();
    }

    /// Presses a key and waits a little. Returns true as soon as the deck starts.
    bool starts_deck_with_key(const char* name) {
        constexpr int frames_down = 8;
        constexpr int frames_up = 100;
        keys_.emplace_back(name);
        machine_.apply(machine::SetKeys{{spectrum::key_named(name).value()}});
        starts_deck_within(frames_down);
        machine_.apply(machine::SetKeys{});
        return starts_deck_within(frames_up);
    }

    /// Presses the usual keys in turn, and returns true as soon as the deck starts.
    bool starts_deck_with_keys() {
        for (const char* name : keys_to_go_on) {
            if (is_back_in_editor(machine_) || keys_.size() >= most_keys_to_go_on)
                return false;
            if (starts_deck_with_key(name))
                return true;
        }
        return starts_deck_within(frames_to_settle);
    }

    /// Returns true if a frame soon ends outside the ROM.
    bool reaches_machine_code() const {
        constexpr int frames = 20;
        Machine copy = machine_;
        for (int frame = 0; frame < frames && copy.registers().pc < spectrum::bank_size; ++frame)
            copy.run_frame();
        return copy.registers().pc >= spectrum::bank_size;
    }

    TapeRun result() {
        paging_.check(machine_);
        TapeRun run{machine_, TapeRun::Outcome::failed, {},
                    keys_,    paging_.tried(),          paging_.stored()};
        const z80::Registers& r = machine_.registers();
        if (machine_.frame() >= last_frame_of_tape_run)
            run.failure = "it is still loading after the limit of an hour";
        else if (is_back_in_editor(machine_))
            judge_in_editor(run);
        else if (r.mode == z80::Mode::halted && !r.iff1)
            run.failure = "the program crashes";
        else if (machine_.deck().at_end() && still_listens(machine_))
            run.failure = "the tape ends while the loader waits for more";
        else
            run.outcome = TapeRun::Outcome::running;
        return run;
    }

private:
    void run_frame() {
        machine_.run_frame(machine_.model().has_128k() ? nullptr : &paging_);
        if (const auto play_or_stop = operator_.next_frame(machine_))
            machine_.apply(*play_or_stop);
    }

    void judge_in_editor(TapeRun& run) const {
        const std::string report = last_row_of_text(machine_);
        const std::string words = lower_case(report);
        const bool went_well = words.find("ok,") != std::string::npos ||
                               words.find("stop statement") != std::string::npos;
        const bool has_program =
            machine_.peek_word(sysvar::vars) != machine_.peek_word(sysvar::prog);
        if (went_well && has_program)
            run.outcome = TapeRun::Outcome::in_editor;
        else if (went_well)
            run.failure = "it starts no program";
        else if (report.find(':') == std::string::npos)
            run.failure = "the machine resets";
        else
            run.failure = fmt::format("BASIC stops with \"{}\"", report);
    }

    Machine machine_;
    TapeOperator operator_;
    PagingWatcher paging_;
    std::vector<std::string> keys_;
};

/// Goes on for as long as waiting or keys make the program load another part.
void load_further_parts(TapeLoading& loading, TapeRun& run) {
    while (run.outcome == TapeRun::Outcome::running && run.has_tape_left()) {
        TapeLoading later = loading;
        const bool by_itself = later.starts_deck_within(frames_to_wait_for_next_part);
        if (!by_itself) {
            later = loading;
            if (!later.starts_deck_with_keys())
                return;
        }
        later.run_until_still(frames_to_settle);
        TapeRun later_run = later.result();
        // The keys may have asked a running program for something that is not on this tape.
        if (!by_itself && later_run.outcome != TapeRun::Outcome::running) {
            run.failure = later_run.failure;
            run.needs_paging = later_run.needs_paging;
            return;
        }
        loading = std::move(later);
        run = std::move(later_run);
    }
}

/// Many BASIC loaders show their picture until a key is pressed, and only then start the game. The
/// game is the better thing to store, because it does not depend on the BASIC ROM.
void leave_basic_loader(TapeLoading& loading, TapeRun& run) {
    constexpr int most_pauses = 3;
    TapeLoading later = loading;
    for (int pause = 0; pause < most_pauses && basic_waiting(later.machine()) == Waiting::prompt;
         ++pause) {
        later.starts_deck_with_key("enter");
        later.run_until_still(frames_to_settle);
        if (TapeRun later_run = later.result();
            later_run.outcome == TapeRun::Outcome::running && later.reaches_machine_code()) {
            loading = std::move(later);
            run = std::move(later_run);
            return;
        }
    }
}

/// A program may not page memory until it has been started from its menu.
void look_for_later_paging(TapeLoading loading, TapeRun& run) {
    loading.starts_deck_with_keys();
    const TapeRun later = loading.result();
    run.tried_paging = run.tried_paging || later.tried_paging;
    run.needs_paging = run.needs_paging || later.needs_paging;
}

} // namespace

bool TapeRun::has_tape_left() const {
    return has_signal_left(machine.deck());
}

TapeRun run_tape(const media::Firmware& firmware, const std::shared_ptr<const spectrum::Tape>& tape,
                 u32 first_pulse, const std::vector<std::string>& lines) {
    Machine machine(firmware.config);
    machine.apply(machine::SetTape{tape});
    machine.apply(machine::WindTape{first_pulse});
    TapeLoading loading(std::move(machine));
    for (const std::string& line : lines)
        loading.type(line, firmware.basic.original);
    loading.run_until_still(frames_to_settle);
    TapeRun run = loading.result();
    load_further_parts(loading, run);
    if (run.outcome == TapeRun::Outcome::running)
        leave_basic_loader(loading, run);
    if (run.outcome == TapeRun::Outcome::running && !run.machine.model().has_128k())
        look_for_later_paging(std::move(loading), run);
    return run;
}

} // namespace acolyte::session
