// How a Machine applies each kind of Event.
#include "acolyte/core/error.hpp"
#include "acolyte/machine/machine.hpp"

#include <algorithm>

namespace acolyte::machine {

TStates Machine::apply(const Event& event) {
    const TStates at = now_;
    std::visit([this](const auto& one) { handle(one); }, event);
    catch_up();
    return at;
}

void Machine::play(const TimedEvent& timed) {
    run_until(timed.at);
    apply(timed.event);
}

void Machine::handle(const SetKeys& event) {
    keys_ = event.down;
}

void Machine::handle(const SetJoystick& event) {
    joysticks_.at(event.number) = event.switches & spectrum::joystick::all;
    handle(Settings(settings_));
}

void Machine::handle(const Settings& event) {
    settings_ = event;
    const bool in_board = settings_.joystick != spectrum::JoystickInterface::cursor;
    if (board_)
        board_->set_inputs({in_board ? joysticks_[0] : u8{0}, settings_.inhibit});
}

void Machine::handle(const PressButton& /*event*/) {
    if (!board_)
        throw Error("there is no disk interface, so there is no button");
    nmi_pending_ = true;
}

/// The ULA has no reset pin, so the frame continues.
void Machine::handle(const Reset& /*event*/) {
    registers_.reset();
    nmi_pending_ = false;
    memory_.set_paging({});
    ay_ = {};
    playback_ = {};
    if (board_)
        board_->reset(now_);
    output_levels();
}

void Machine::handle(const SetDisk& event) {
    if (!board_)
        throw Error("there is no disk interface, so there is no drive");
    board_->set_disk(event.drive, event.disk);
}

void Machine::handle(const SetTape& event) {
    deck_.load(event.tape);
}

void Machine::handle(const PlayTape& event) {
    deck_.set_playing(event.playing, now_);
}

void Machine::handle(const WindTape& event) {
    deck_.wind_to(event.pulse);
}

void Machine::handle(const Poke& event) {
    using Map = spectrum::MemoryMap;
    Map map = memory_map();
    if (event.target == Poke::Target::shadow) {
        if (!board_)
            throw Error("there is no disk interface, so there is no shadow memory");
        map.writable[0] = map.writable[1] = nullptr;
        board_->overlay(map);
    } else if (event.target == Poke::Target::ram) {
        if (event.bank >= spectrum::bank_count)
            throw Error("there is no RAM bank " + std::to_string(event.bank));
        for (std::size_t page = 0; page < Map::page_count; ++page)
            map.writable[page] = &memory_.ram()[event.bank * spectrum::bank_size +
                                                page * Map::page_size % spectrum::bank_size];
    }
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

void Machine::handle(const Restore& event) {
    const Snapshot& snapshot = event.snapshot;
    const spectrum::ModelSpec& origin = spec_of(snapshot.model);
    if (snapshot.ram.size() != memory_.ram().size() || (origin.has_128k() && !spec_->has_128k()) ||
        (snapshot.paging.all_ram() && !spec_->has_gate_array()))
        throw Error("a snapshot of a " + std::string(origin.name) + " does not fit a " +
                    std::string(spec_->name));

    now_ = time_at(snapshot.frame_tstate % spec_->frame_length().count) +
           (snapshot.frame_tstate % spec_->frame_length().count < frame_tstate()
                ? spec_->frame_length()
                : TStates{});
    if (now_ >= frame_end())
        finish_frame();
    catch_up();

    // A 48K's snapshot gets the paging that 48 BASIC sets on a larger model. A 128K's two ROMs
    // correspond to the first and the last of a +2A's four.
    spectrum::Paging paging = origin.has_128k() ? snapshot.paging : spectrum::Paging{0x30};
    if (!origin.has_gate_array() && bit(paging.port_7ffd, 4))
        paging.port_1ffd = 0x04;
    memory_.set_paging(paging);
    std::ranges::copy(snapshot.ram, memory_.ram().begin());
    registers_ = snapshot.registers;
    nmi_pending_ = false;
    video_.set_border(snapshot.port_fe);
    ula_pins_ = snapshot.port_fe >> 3 & 3;
    ay_ = snapshot.ay;
    playback_ = {};
    if (board_)
        board_->restore(snapshot.board, now_);
    output_levels();
}

void Machine::handle(const StartPlayback& event) {
    playback_ = Playback(event.recording);
}

} // namespace acolyte::machine
