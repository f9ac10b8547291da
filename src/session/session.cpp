// Starting a machine, running it, and its keyboard.
#include "acolyte/session/session.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/embedded.hpp"

namespace acolyte::session {
namespace {

constexpr spectrum::KeySet caps_shift{spectrum::Key::caps};
constexpr u8 button_hold_frames = 5;

} // namespace

Session::Session(Options options, Notify notify)
    : options_(std::move(options)), notify_(std::move(notify)),
      catalogue_(media::RomCatalogue::search(options_.rom_folders)), state_{machine::Machine::blank(
                                                                         spectrum::Model::zx48k,
                                                                         mgt::Interface::none)} {
    Slots slots;
    for (std::size_t drive = 0; drive < options_.files.size(); ++drive) {
        const Path& path = options_.files[drive];
        const auto contents = naming(path.string(), [&] { return media::read_disk_file(path); });
        if (is_saved_state(contents.bytes)) {
            if (options_.files.size() > 1)
                throw Error(path.string() + ": a saved state has its own disks; open it alone");
            resume(path, contents.bytes);
            return;
        }
        if (drive >= drive_count)
            throw Error(path.string() + ": there are only two drives");
        slots[drive] = mount(path, contents);
    }
    if (slots[0].disk && options_.request.interface == mgt::Interface::none)
        throw Error(options_.files[0].string() + ": a disk needs --interface disciple or plusd");
    start(options_.request, std::move(slots));
}

void Session::start(const media::MachineRequest& request, Slots slots) {
    const auto& boot = slots[0].file;
    firmware_ = choose_firmware(request, catalogue_, boot ? &boot->volume() : nullptr);
    options_.request = request;
    state_ = {machine::Machine(firmware_.config)};
    slots_ = std::move(slots);
    if (!machine().board())
        return;
    for (std::size_t drive = 0; drive < drive_count; ++drive)
        apply(machine::SetDisk{drive, slots_[drive].disk});
    if (options_.autostart && slots_[0].disk)
        type_line("RUN");
}

void Session::power_on(const media::MachineRequest& request) {
    save_disks();
    start(request, slots_);
}

void Session::start_with(Slot boot) {
    media::MachineRequest request = options_.request;
    if (request.interface == mgt::Interface::none)
        request.interface.reset();
    start(request, {std::move(boot), slots_[1]});
}

void Session::open(const Path& path) {
    save_disks();
    const auto contents = naming(path.string(), [&] { return media::read_disk_file(path); });
    if (is_saved_state(contents.bytes))
        resume(path, contents.bytes);
    else
        start_with(mount(path, contents));
}

void Session::open_demo() {
    save_disks();
    Slot slot;
    slot.disk = media::to_disk({media::embedded::demo_disk(), filesystem::SideOrder::alternating});
    // There is no file that a SAVE could be kept in.
    slot.disk->set_write_protected(true);
    start_with(std::move(slot));
}

void Session::run_frame() {
    if (const auto code = state_.typist.next_key(machine(), firmware_.basic.original))
        type_code(*code);
    state_.machine.run_frame();
    if (button_held() && --state_.button_frames == 0)
        set_keys(machine().keys().without(caps_shift));
}

void Session::type_code(u8 code) {
    for (const machine::Poke& poke : key_code_events(machine(), code))
        apply(poke);
}

void Session::set_keys(spectrum::KeySet down) {
    down = button_held() ? down | caps_shift : down;
    if (down != machine().keys())
        apply(machine::SetKeys{down});
}

void Session::press_button() {
    apply(machine::PressButton{});
    if (machine().interface() == mgt::Interface::disciple) {
        state_.button_frames = button_hold_frames;
        set_keys(machine().keys());
    }
}

void Session::reset() {
    stop_typing();
    apply(machine::Reset{});
}

} // namespace acolyte::session
