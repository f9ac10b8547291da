#include "acolyte/machine/machine.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/spectrum/contention.hpp"
#include "run_loops.hpp"

#include <algorithm>

namespace acolyte::machine {
namespace {

constexpr bool is_ula_port(u16 port) {
    return !bit(port, 0);
}

} // namespace

Machine::Machine(const Config& config)
    : spec_(&spec_of(config.model)), memory_(config.model, config.basic_rom), video_(config.model) {
    if (config.interface != mgt::Interface::none)
        board_.emplace(config.interface, config.dos_rom, spec_->clock_hz);
}

Machine Machine::blank(spectrum::Model model, mgt::Interface interface) {
    return Machine({model, interface,
                    spectrum::Rom(Bytes(spec_of(model).rom_count * spectrum::bank_size)),
                    spectrum::Rom(Bytes(mgt::rom_size))});
}

void Machine::run_until(TStates time, Hooks* hooks) {
    while (now_ < time) {
        if (hooks != nullptr)
            run_hooked_step(*this, *hooks);
        else
            run_slice(*this, std::min(time, frame_end()));
        if (now_ >= frame_end()) {
            video_.finish_frame(frame() - 1, memory_.screen());
            beeper_.finish_frame(spec_->frame_length().count);
            frame_start_ = frame_end();
        }
        if (hooks != nullptr) {
            catch_up();
            if (hooks->stop_after_step(*this))
                break;
        }
    }
    catch_up();
}

void Machine::catch_up() {
    draw_until(frame_tstate());
    if (board_)
        board_->run_until(now_);
}

spectrum::MemoryMap Machine::memory_map() {
    spectrum::MemoryMap map = memory_.map();
    if (board_)
        board_->overlay(map);
    return map;
}

u8 Machine::read_port(u16 port, u32 tstate) {
    if (is_ula_port(port))
        ++keyboard_reads_;
    const TStates time = frame_start_ + TStates{tstate};
    return data_bus(port, board_ ? board_->in(port, time) : std::nullopt, tstate);
}

u8 Machine::peek_port(u16 port) const {
    return data_bus(port, board_ ? board_->peek_port(port) : std::nullopt, frame_tstate());
}

u8 Machine::data_bus(u16 port, std::optional<u8> from_board, u32 tstate) const {
    // The ULA reaches the Z80 through resistors, so a board that answers too overrides it.
    if (from_board)
        return *from_board;
    if (is_ula_port(port))
        return keys_.read(port) | 0xA0 | (beeper_.ear() ? 0x40 : 0);
    return spectrum::floating_bus(spec_->model, tstate, memory_.screen());
}

void Machine::write_port(u16 port, u8 value, u32 tstate) {
    if (is_ula_port(port)) {
        if ((value & 7) != video_.border()) {
            draw_until(tstate);
            video_.set_border(value);
        }
        beeper_.write(tstate, value);
    }
    if (spectrum::Memory::is_paging_port(port)) {
        draw_until(tstate);
        memory_.write_paging(value);
    }
    if (board_)
        board_->out(port, value, frame_start_ + TStates{tstate});
}

TStates Machine::apply(const Event& event) {
    std::visit([this](const auto& one) { handle(one); }, event);
    return now_;
}

void Machine::play(const TimedEvent& timed) {
    run_until(timed.at);
    apply(timed.event);
}

void Machine::handle(const SetKeys& event) {
    keys_ = event.down;
}

void Machine::handle(const PressButton& /*event*/) {
    if (!board_)
        throw Error("there is no disk interface, so there is no button");
    nmi_pending_ = true;
}

/// The ULA has no reset pin: the frame goes on.
void Machine::handle(const Reset& /*event*/) {
    registers_.reset();
    nmi_pending_ = false;
    memory_.reset();
    if (board_)
        board_->reset(now_);
}

void Machine::handle(const SetDisk& event) {
    if (!board_)
        throw Error("there is no disk interface, so there is no drive");
    board_->set_disk(event.drive, event.disk);
}

void Machine::handle(const Poke& event) {
    using Map = spectrum::MemoryMap;
    const Map map = memory_map();
    u16 address = event.address;
    for (const u8 byte : event.bytes) {
        if (u8* page = map.writable[Map::page_of(address)])
            page[Map::offset_of(address)] = byte;
        ++address;
    }
}

void Machine::handle(const SetRegisters& event) {
    registers_ = event.registers;
}

mgt::Interface Machine::interface() const {
    return board_ ? board_->interface() : mgt::Interface::none;
}

const floppy::Disk* Machine::disk(std::size_t drive) const {
    if (!board_)
        return nullptr;
    const auto& disk = board_->controller().drive(drive).disk();
    return disk ? &*disk : nullptr;
}

u8 Machine::peek(u16 address) const {
    return shadow() && address < spectrum::bank_size ? board_->peek(address)
                                                     : memory_.peek(address);
}

void Machine::visit(StateVisitor& visitor) {
    spectrum::Model model = spec_->model;
    mgt::Interface fitted = interface();
    visitor.field("model", model, spectrum::models.back().model);
    visitor.field("interface", fitted, mgt::interfaces.back().interface);
    if (visitor.loading())
        *this = blank(model, fitted);

    // Leaves room to convert to the WD1772's faster clock.
    constexpr u64 latest = u64{1} << 60;
    visitor.field("now", now_.count, latest);
    frame_start_ = spec_->frame_length() * frame();
    visitor.part("z80", registers_);
    visitor.field("nmi_pending", nmi_pending_);
    visitor.part("memory", memory_);
    visitor.part("video", video_);
    visitor.part("beeper", beeper_);
    visitor.part("keys", keys_);
    visitor.field("keyboard_reads", keyboard_reads_);
    if (board_) {
        visitor.part("board", *board_);
        visitor.require(board_->is_at(now_), "now");
    }
}

} // namespace acolyte::machine
