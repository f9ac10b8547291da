#include "session/tape_snapshot.hpp"

#include "acolyte/media/tape_file.hpp"
#include "media/snapshot/dos_snapshot.hpp"
#include "session/tape_run.hpp"

#include <fmt/format.h>
#include <numeric>

namespace acolyte::session {
namespace {

using machine::Machine;
using spectrum::Model;

/// The DOS keeps R, AF and PC in so many bytes below the program's stack.
constexpr u16 bytes_below_stack = 6;

/// Runs one tape on whichever models it takes to find the best.
class ModelChooser {
public:
    ModelChooser(std::shared_ptr<const spectrum::Tape> tape, const TapeSnapshotOptions& options)
        : tape_(std::move(tape)), options_(options),
          catalogue_(media::RomCatalogue::search(options.rom_folders)) {}

    media::Firmware firmware_for(Model model) const {
        return choose_firmware({model, mgt::Interface::none, options_.basic}, catalogue_, nullptr);
    }

    /// Throws an Error if the tape loads on none.
    TapeRun best_run() const {
        if (options_.model) {
            TapeRun run = run_on(*options_.model);
            if (run.outcome == TapeRun::Outcome::failed)
                throw refusal(fmt::format("on a {} {}", run.machine.model().name, run.failure));
            return run;
        }
        TapeRun small = run_on(Model::zx48k);
        if (small.outcome == TapeRun::Outcome::running && !small.needs_paging &&
            !small.has_tape_left())
            return small;
        TapeRun large = run_on(Model::zx128k);
        if (small.outcome == TapeRun::Outcome::failed && large.outcome == TapeRun::Outcome::failed)
            throw refusal(
                small.failure == large.failure
                    ? small.failure
                    : fmt::format("on a 48K {}, and on a 128K {}", small.failure, large.failure));
        if (large.outcome != small.outcome)
            return large.outcome > small.outcome ? large : small;
        // Many programs load all of their parts at once if they find a 128K.
        const bool loads_more =
            large.machine.deck().block() > small.machine.deck().block() && small.has_tape_left();
        return small.needs_paging || loads_more ? large : small;
    }

private:
    TapeRun run_on(Model model) const {
        const media::Firmware firmware = firmware_for(model);
        const u32 first_pulse = tape_->blocks[options_.first_block - 1].first_pulse;
        TapeRun run = run_tape(firmware, tape_, first_pulse, {load_command()});
        if (run.outcome != TapeRun::Outcome::failed || model == Model::zx48k ||
            !firmware.basic.original)
            return run;
        // Some programs load only from 48 BASIC with the paging left unlocked.
        TapeRun unlocked =
            run_tape(firmware, tape_, first_pulse, {"RANDOMIZE USR 0", load_command()});
        return unlocked.outcome != TapeRun::Outcome::failed ? unlocked : run;
    }

    /// A tape with no BASIC on it may start itself by loading CODE over the system variables.
    std::string load_command() const {
        const auto has = [&](std::string_view kind) {
            return std::ranges::any_of(
                std::span(tape_->blocks).subspan(options_.first_block - 1),
                [&](const auto& block) { return block.description.starts_with(kind); });
        };
        return has("Bytes:") && !has("Program:") ? "LOAD \"\" CODE" : "LOAD \"\"";
    }

    Error refusal(const std::string& cause) const {
        const bool original = firmware_for(options_.model.value_or(Model::zx48k)).basic.original;
        return Error(
            "it does not load: " + cause +
            (original ? "" : "; if it needs Sinclair's ROMs, name their folder with --roms"));
    }

    std::shared_ptr<const spectrum::Tape> tape_;
    const TapeSnapshotOptions& options_;
    media::RomCatalogue catalogue_;
};

/// Returns true if the program does not miss the bytes below its stack. One that copies or unpacks
/// with the stack pointer would.
bool survives_the_button(const Machine& machine) {
    constexpr int frames = 10;
    Machine plain = machine;
    Machine pressed = machine;
    for (u16 below = 1; below <= bytes_below_stack; ++below) {
        const u16 address = machine.registers().sp - below;
        if (address < spectrum::bank_size)
            return false;
        pressed.apply(machine::Poke{address, {static_cast<u8>(~machine.peek(address))}});
    }
    for (int frame = 0; frame < frames; ++frame) {
        plain.run_frame();
        pressed.run_frame();
    }
    const ByteView ram = plain.memory().ram();
    return hash_of(plain.registers()) == hash_of(pressed.registers()) &&
           std::inner_product(ram.begin(), ram.end(), pressed.memory().ram().begin(), 0,
                              std::plus(), std::not_equal_to()) <= bytes_below_stack;
}

/// Runs on for up to four seconds, to the best moment for the button. In its own code, the program
/// can go on under any BASIC. With interrupts enabled, it has left room below its stack.
Machine at_best_moment(Machine machine) {
    constexpr int frames = 200;
    constexpr int perfect = 3;
    Machine best = machine;
    int best_score = -1;
    for (int frame = 0; frame < frames && best_score < perfect; ++frame) {
        const z80::Registers& r = machine.registers();
        const int score = (r.pc >= spectrum::bank_size ? 2 : 0) + (r.iff1 ? 1 : 0);
        if (score > best_score && r.accepts_nmi() && survives_the_button(machine)) {
            best = machine;
            best_score = score;
        }
        machine.run_frame();
    }
    return best;
}

/// The deck usually stops in the pause that ends the last block which was loaded.
std::size_t first_block_left(const spectrum::TapeDeck& deck) {
    constexpr u32 pulses_in_a_pause = 4;
    const auto& blocks = deck.tape()->blocks;
    const std::size_t next = deck.block() + 1;
    return next < blocks.size() && blocks[next].first_pulse - deck.position() <= pulses_in_a_pause
               ? next
               : deck.block();
}

void remark_on_run(const TapeRun& run, std::vector<std::string>& remarks) {
    if (!run.keys.empty())
        remarks.push_back(
            fmt::format("keys were pressed to make it go on: {}", fmt::join(run.keys, ", ")));
    if (run.has_tape_left())
        remarks.push_back(fmt::format(
            "the tape was not loaded from block {} on; if the program wants more, it will ask for "
            "the tape{}",
            first_block_left(run.machine.deck()) + 1,
            run.failure.empty() ? "" : " (after a key, " + run.failure + ")"));
    if (run.outcome == TapeRun::Outcome::in_editor)
        remarks.emplace_back(
            "the program has ended or has not started; enter RUN after loading it");
    if (run.needs_paging)
        remarks.emplace_back("the program seems to need a 128K");
    else if (run.tried_paging)
        remarks.emplace_back("the program looked for a 128K, and may do more with --model 128k");
}

} // namespace

media::Import snapshot_of_tape(ByteView file, media::Format format, const std::string& name,
                               const TapeSnapshotOptions& options) {
    media::Import import;
    const auto tape =
        std::make_shared<const spectrum::Tape>(media::decode_tape(file, format, import.remarks));
    if (options.first_block < 1 || options.first_block > tape->blocks.size())
        throw Error(fmt::format("the tape has blocks 1 to {}", tape->blocks.size()));
    const ModelChooser chooser(tape, options);
    const TapeRun run = [&] {
        try {
            return chooser.best_run();
        } catch (const Error& error) {
            if (import.remarks.empty())
                throw;
            throw Error(import.remarks.front() + "; " + error.what());
        }
    }();
    remark_on_run(run, import.remarks);

    const Machine machine = at_best_moment(run.machine);
    if (machine.registers().pc < spectrum::bank_size) {
        const media::Choice basic = chooser.firmware_for(machine.model().model).basic;
        import.remarks.push_back(
            basic.original
                ? "the program was inside Sinclair's ROM, and may not go on under the free BASIC"
                : "the program was inside the free BASIC, and may not go on under Sinclair's ROM; "
                  "for a real Spectrum, name the folder of its ROMs with --roms");
    }
    import.files = {media::snapshot_for_disk(name, machine.snapshot(), import.remarks)};
    return import;
}

} // namespace acolyte::session
