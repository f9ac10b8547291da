// Session hands each call to the part whose job it is. parts.hpp lists them.
#include "acolyte/session/session.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/embedded.hpp"
#include "session/parts.hpp"

namespace acolyte::session {

Session::Session(Options options, Notify notify)
    : parts_(std::make_unique<Parts>(std::move(options), std::move(notify))) {
    const Options& given = parts_->options;
    if (given.tape_output)
        check_tape_output(*given.tape_output);
    parts_->open_first_files();
    // Recording starts last, so that a mistake in the other options leaves an older file alone.
    if (given.record)
        start_recording(*given.record, given.pack_recording);
}

Session::Session(Session&&) noexcept = default;
Session& Session::operator=(Session&&) noexcept = default;
Session::~Session() = default;

const machine::Machine& Session::machine() const {
    return parts_->timeline.machine();
}

const media::Firmware& Session::firmware() const {
    return parts_->firmware;
}

const Options& Session::options() const {
    return parts_->options;
}

const media::RomCatalogue& Session::catalogue() const {
    return parts_->launcher.catalogue();
}

// Running, and the history

void Session::run_frame() {
    run_until(machine().now().next_multiple_of(machine().model().frame_length()));
}

bool Session::run_until(TStates time, machine::Hooks* hooks) {
    return parts_->run_until(time, hooks);
}

void Session::apply(const machine::Event& event) {
    parts_->timeline.apply(event);
}

void Session::keep_history() {
    parts_->timeline.keep_history();
}

const replay::History* Session::history() const {
    return parts_->timeline.history();
}

TStates Session::present() const {
    return parts_->timeline.present().now();
}

bool Session::in_the_past() const {
    return parts_->timeline.mode() == Timeline::Mode::past;
}

bool Session::repeating() const {
    return parts_->timeline.mode() != Timeline::Mode::live;
}

void Session::go_to(TStates time) {
    parts_->timeline.go_to(time);
}

void Session::leave_future() {
    parts_->timeline.drop_future();
}

u64 Session::machine_number() const {
    return parts_->timeline.machine_number();
}

u64 Session::branches() const {
    return parts_->timeline.branches();
}

bool Session::loading() const {
    return parts_->auto_input.worth_hurrying() || machine().drives_working() ||
           machine().deck().playing() || tape_recorder().recording();
}

// The keyboard and the other controls

void Session::type_line(std::string_view line) {
    parts_->auto_input.type_line(line);
}

Typist::Stage Session::typing() const {
    return parts_->auto_input.typing();
}

void Session::type_lines(std::string_view text) {
    parts_->auto_input.paste(Paste(text));
}

bool Session::pasting() const {
    return parts_->auto_input.pasting();
}

void Session::stop_typing() {
    parts_->auto_input.stop_typing();
}

void Session::type_code(u8 code) {
    parts_->auto_input.type_code(code);
}

void Session::set_keys(spectrum::KeySet down) {
    parts_->auto_input.set_keys(down);
}

void Session::set_joystick(std::size_t number, u8 switches) {
    if (switches != machine().joystick(number))
        apply(machine::SetJoystick{number, switches});
}

void Session::set_settings(const machine::Settings& settings) {
    if (settings.issue2_keyboard != machine().settings().issue2_keyboard)
        parts_->options.issue2_keyboard = settings.issue2_keyboard;
    if (settings.joystick != machine().settings().joystick)
        parts_->options.joystick = settings.joystick;
    apply(settings);
}

void Session::press_button() {
    parts_->auto_input.press_button();
}

bool Session::button_held() const {
    return parts_->auto_input.button_held();
}

void Session::reset() {
    stop_typing();
    parts_->snapshots.clear();
    apply(machine::Reset{});
}

// Switching on

void Session::power_on(const media::MachineRequest& request) {
    parts_->power_on(request);
}

void Session::restart(const media::MachineRequest& request) {
    parts_->power_on(request, parts_->started_from_tape);
}

const Path* Session::program_path() const {
    const spectrum::Tape* tape = machine().deck().tape().get();
    const bool loads_tape =
        tape != nullptr && (parts_->started_from_tape || machine().disk(0) == nullptr);
    if (loads_tape)
        return parts_->loader.path_of(tape);
    return disk_file(0) != nullptr ? disk_path(0) : nullptr;
}

void Session::open(const Path& path) {
    parts_->open(path);
}

void Session::open_demo() {
    save_disks();
    BootMedia media;
    floppy::Disk& disk = media.disks[0].disk.emplace(
        media::to_disk({media::embedded::demo_disk(), filesystem::SideOrder::alternating}));
    // There is no file that a SAVE could be kept in.
    disk.set_write_protected(true);
    parts_->start_with(std::move(media));
}

void Session::run_file(std::size_t drive, const filesystem::File& file) {
    parts_->run_file(drive, file);
}

bool Session::has_nothing_to_run() const {
    return parts_->nothing_to_run;
}

void Session::search_for_roms() {
    parts_->launcher.search_for_roms();
}

void Session::set_request(const media::MachineRequest& request) {
    parts_->options.request = request;
}

void Session::set_start_mode(StartMode mode) {
    parts_->options.start_mode = mode;
}

media::Firmware Session::firmware_at_power_on(const media::MachineRequest& request) const {
    return parts_->launcher.choose_firmware(request, {parts_->disks.slots()});
}

// Disks

const Path* Session::disk_path(std::size_t drive) const {
    return parts_->disks.path(drive);
}

const media::DiskFile* Session::disk_file(std::size_t drive) const {
    return parts_->disks.file(drive);
}

void Session::insert(std::size_t drive, const Path& path) {
    parts_->disks.insert(drive, path);
}

void Session::eject(std::size_t drive) {
    parts_->disks.eject(drive);
}

void Session::save_disks() {
    parts_->disks.save();
}

void Session::save_or_rescue_disks() {
    parts_->disks.secure_all();
}

bool Session::has_unsaved_changes(std::size_t drive) const {
    return parts_->disks.has_unsaved_changes(drive);
}

void Session::discard_unsaved_changes(std::size_t drive) {
    parts_->disks.discard_unsaved_changes(drive);
}

void Session::set_keep_versions(bool on) {
    parts_->options.keep_versions = on;
    parts_->files.keeps_versions = on;
}

void Session::restore_disk_version(std::size_t drive, int number) {
    parts_->disks.restore_version(drive, number);
}

bool Session::disk_was_diverted() const {
    return parts_->disks.was_diverted();
}

void Session::edit_disk(std::size_t drive, const std::function<void(floppy::Disk&)>& change) {
    parts_->disks.edit(drive, change);
}

void Session::protect_disk(std::size_t drive, bool on) {
    parts_->disks.protect(drive, on);
}

void Session::save_disk_as(std::size_t drive, const Path& path) {
    parts_->disks.save_as(drive, path);
}

void Session::insert_blank_disk(std::size_t drive, const Path& path) {
    parts_->disks.insert_blank(drive, path);
}

void Session::reshape_disk(std::size_t drive, const media::Shape& shape) {
    parts_->disks.reshape(drive, shape);
}

// Saved states, snapshots and other files

void Session::save_state(const Path& path) const {
    if (const auto format = media::format_named_by(path); format && is_snapshot(*format)) {
        const Bytes file =
            with_error_context(path.string(), [&] { return encode_snapshot(machine(), *format); });
        return write_output(path, path.extension() == ".gz" ? media::gzip(file) : file);
    }
    // What the typist has half done belongs to the present.
    parts_->disks.write_state(path, in_the_past() ? SavedState{machine()}
                                                  : parts_->auto_input.state_with(machine()));
}

void Session::load_state(const Path& path) {
    parts_->load_state(path);
}

void Session::write_output(const Path& path, ByteView contents) const {
    with_error_context(path.string(), [&] { parts_->files.write(path, contents); });
}

media::UserFiles& Session::files() const {
    return parts_->files;
}

// Recordings

void Session::start_recording(const Path& path, bool pack) {
    stop_recording();
    parts_->timeline.start_recording(path, pack);
}

void Session::stop_recording() {
    parts_->stop_recording();
}

const replay::Recorder* Session::recording() const {
    return parts_->run_recorder.recorder();
}

bool Session::recording_failed() const {
    return parts_->run_recorder.failed();
}

void Session::record_assertion(replay::Assertion assertion) {
    parts_->timeline.record_assertion(std::move(assertion));
}

const Session::Playing* Session::playing() const {
    return parts_->timeline.playing();
}

// The tape deck, the tape recorder and the printer

void Session::insert_tape(const Path& path) {
    const media::MediaFile file = read_single_file(path);
    with_error_context(path.string(), [&] {
        if (!is_tape(file.format))
            throw Error("not a TAP, TZX, PZX or CSW tape");
        parts_->auto_input.insert_tape(parts_->loader.load_tape(file));
    });
}

void Session::eject_tape() {
    apply(machine::SetTape{});
}

void Session::play_tape(bool playing) {
    parts_->auto_input.play_tape(playing);
}

void Session::wind_tape(std::size_t block) {
    parts_->auto_input.wind_tape(block);
}

const TapeRecorder& Session::tape_recorder() const {
    return parts_->outputs.tape_recorder();
}

void Session::set_tape_output(const Path& path) {
    check_tape_output(path);
    parts_->options.tape_output = path;
}

const Printer& Session::printer() const {
    return parts_->outputs.printer();
}

void Session::clear_printer() {
    parts_->outputs.clear_printer();
}

} // namespace acolyte::session
