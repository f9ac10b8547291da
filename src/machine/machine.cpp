// Running a Machine, inspecting it, and saving its state.
#include "acolyte/machine/machine.hpp"

#include "run_loops.hpp"

#include <algorithm>

namespace acolyte::machine {

using Kind = spectrum::Output::Kind;

Machine::Machine(const Config& config)
    : spec_(&spec_of(config.model, config.timing)), memory_(config.model, config.basic_rom),
      video_(*spec_), deck_(spec_->clock_hz, !spec_->has_128k()) {
    if (config.interface != mgt::Interface::none)
        board_.emplace(config.interface, config.dos_rom, spec_->clock_hz);
    output_levels();
}

Machine Machine::blank(spectrum::Model model, mgt::Interface interface, spectrum::Timing timing) {
    return Machine({model, interface,
                    spectrum::Rom(Bytes(spec_of(model).rom_count * spectrum::bank_size)),
                    spectrum::Rom(Bytes(mgt::rom_size)), timing});
}

bool Machine::run_until(TStates time, Hooks* hooks, BoardWatcher* board_watcher) {
    const Watching watching{hooks, board_watcher != nullptr};
    while (now_ < time) {
        BoardJump jump;
        if (playback_.playing() || (hooks != nullptr && hooks->addresses() == nullptr))
            jump = run_watched_step(*this, watching);
        else if (hooks != nullptr)
            jump = run_guarded_slice(*this, std::min(time, frame_end()), watching);
        else
            jump = run_slice(*this, std::min(time, frame_end()), watching);
        if (now_ >= frame_end())
            finish_frame();
        if (jump && board_watcher != nullptr) {
            catch_up();
            board_watcher->on_jump_into_board(*this, *jump);
        }
        if (hooks != nullptr) {
            catch_up();
            if (hooks->stop_after_step(*this))
                return false;
        }
    }
    catch_up();
    return true;
}

void Machine::play_tape_until(u32 tstate) {
    deck_.run_until(time_at(tstate), [this](TStates time) {
        outputs_.push_back(
            {static_cast<u32>((time - frame_start_).count), Kind::tape_level, deck_.level()});
    });
}

void Machine::catch_up() {
    draw_until(frame_tstate());
    play_tape_until(frame_tstate());
    if (board_)
        board_->run_until(now_);
}

void Machine::finish_frame() {
    video_.finish_frame(frame() - 1, memory_.screen());
    play_tape_until(frame_tstate());
    frame_start_ = frame_end();
    std::swap(outputs_, last_outputs_);
    outputs_.clear();
    output_levels();
}

/// Notes the present level of every output line, so that a frame's outputs are complete alone.
void Machine::output_levels() {
    outputs_.push_back({frame_tstate(), Kind::ula_pins, ula_pins_});
    outputs_.push_back({frame_tstate(), Kind::tape_level, deck_.level()});
    for (u8 index = 0; spec_->has_128k() && index < spectrum::Ay::port_a; ++index)
        outputs_.push_back({frame_tstate(), Kind::ay_held, ay_.registers[index], index});
}

/// While a +2A has only RAM paged in, there is no ROM for a board to replace.
spectrum::MemoryMap Machine::memory_map() {
    spectrum::MemoryMap map = memory_.map();
    if (shadow())
        board_->overlay(map);
    return map;
}

u32 Machine::map_signature() const {
    return memory_.paging().port_7ffd << 16 | memory_.paging().port_1ffd << 8 | (shadow() ? 2 : 0) |
           (board_ && board_->swapped() ? 1 : 0);
}

mgt::Interface Machine::interface() const {
    return board_ ? board_->interface() : mgt::Interface::none;
}

bool Machine::about_to_execute() const {
    const bool interrupted =
        playback_.playing() ? playback_.frame_is_over()
                            : nmi_pending_ || (interrupt_line() && registers_.accepts_interrupt());
    return registers_.mode == z80::Mode::running && !interrupted;
}

bool Machine::about_to_trap() const {
    return board_ && board_->would_trap(registers_.pc, now_) && about_to_execute() &&
           !memory_.paging().all_ram();
}

std::optional<u8> Machine::about_to_call_code() const {
    constexpr u8 rst_8 = 0xCF;
    constexpr u8 first_code = 0x1B;
    if (!board_ || peek(registers_.pc) != rst_8 || shadow() || !about_to_execute() ||
        about_to_trap() || !memory_.basic_rom_selected())
        return std::nullopt;
    // Other bytes after an RST 8 are BASIC's own error codes.
    const u8 number = peek(registers_.pc + 1);
    return number >= first_code && number != 0xFF ? std::optional(number) : std::nullopt;
}

const floppy::Drive* Machine::drive(std::size_t number) const {
    return drives() != nullptr ? &drives()->drive(number) : nullptr;
}

const floppy::Disk* Machine::disk(std::size_t number) const {
    if (drives() == nullptr)
        return nullptr;
    const auto& disk = drives()->drive(number).disk();
    return disk ? &*disk : nullptr;
}

std::optional<u8> Machine::selected_drive() const {
    return drives() != nullptr ? drives()->lines().drive : std::nullopt;
}

u8 Machine::peek(u16 address) const {
    return shadow() && address < spectrum::bank_size ? board_->peek(address)
                                                     : memory_.peek(address);
}

Snapshot Machine::snapshot() const {
    return {spec_->model,
            registers_,
            frame_tstate(),
            Bytes(memory_.ram().begin(), memory_.ram().end()),
            memory_.paging(),
            static_cast<u8>(ula_pins_ << 3 | video_.border()),
            ay_,
            board_ ? std::optional(board_->snapshot()) : std::nullopt};
}

std::vector<Bytes*> Machine::large_blocks() {
    std::vector<Bytes*> blocks = video_.large_blocks();
    blocks.push_back(memory_.large_block());
    return blocks;
}

void Machine::visit(StateVisitor& visitor) {
    spectrum::Model model = spec_->model;
    spectrum::Timing timing = spec_->timing;
    mgt::Interface fitted = interface();
    visitor.field("model", model, spectrum::models.back().model);
    visitor.field("timing", timing, spectrum::Timing::late);
    visitor.field("interface", fitted, mgt::interfaces.back().interface);
    if (visitor.loading())
        *this = blank(model, fitted, timing);
    visitor.field("issue2_keyboard", settings_.issue2_keyboard);
    visitor.field("joystick_interface", settings_.joystick, spectrum::JoystickInterface::cursor);
    visitor.field("inhibit", settings_.inhibit);

    // This limit leaves room to convert the time to the WD1772's faster clock.
    constexpr u64 latest = u64{1} << 60;
    visitor.field("now", now_.count, latest);
    frame_start_ = spec_->frame_length() * frame();
    visitor.part("z80", registers_);
    visitor.field("nmi_pending", nmi_pending_);
    visitor.part("memory", memory_);
    visitor.field("contended_access_time", contended_access_.time);
    visitor.field("contended_access_value", contended_access_.value);
    visitor.part("video", video_);
    visitor.field("ula_pins", ula_pins_, 3);
    visitor.part("ay", ay_);
    visitor.part("deck", deck_);
    visitor.require(deck_.is_at(now_), "deck");
    visitor.part("keys", keys_);
    visitor.field("joystick1", joysticks_[0], spectrum::joystick::all);
    visitor.field("joystick2", joysticks_[1], spectrum::joystick::all);
    visitor.field("keyboard_reads", keyboard_reads_);
    visitor.part("playback", playback_);
    if (board_) {
        visitor.part("board", *board_);
        visitor.require(board_->is_at(now_), "now");
    }
    if (visitor.loading()) {
        handle(Settings(settings_));
        outputs_.clear();
        output_levels();
    }
}

} // namespace acolyte::machine
