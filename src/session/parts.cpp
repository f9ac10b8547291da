#include "session/parts.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>

namespace acolyte::session {

Session::Parts::Parts(Options first_options, Notify notify_user)
    : options(std::move(first_options)), notify(std::move(notify_user)),
      files(std::ref(notify), options.keep_versions), run_recorder(files, std::ref(notify)),
      timeline(run_recorder, [this](Timeline::Change change) { on_timeline_change(change); }),
      auto_input(timeline, std::ref(notify)),
      loader(options, run_recorder.origins(), std::ref(notify)),
      disks(
          options, timeline, files, loader,
          [this] { return auto_input.state_with(timeline.present()); }, std::ref(notify)),
      outputs(options, files, std::ref(notify)), launcher(options, loader, std::ref(notify)),
      snapshots(options, firmware, timeline, auto_input, std::ref(notify)),
      adviser(options, firmware, launcher.catalogue(), std::ref(notify)) {
    files.list_open_files = [this] { return open_files(); };
    files.before_change = [this](const Path& path) { run_recorder.before_writing_to(path); };
}

std::vector<media::OpenFile> Session::Parts::open_files() const {
    using media::FileOwner;
    std::vector<media::OpenFile> open;
    for (const DiskSlot& slot : disks.slots())
        if (slot.file)
            open.push_back({slot.file->path(), "the disk in a drive", FileOwner::drives});
    if (const Path* tape = loader.path_of(timeline.present().deck().tape().get()))
        open.push_back({*tape, "the tape in the deck", FileOwner::tape_deck});
    if (options.tape_output)
        open.push_back({*options.tape_output, "the tape that SAVE adds to", FileOwner::tape_deck});
    for (const std::optional<Path>& printout : {options.printer_text, options.printer_raw})
        if (printout)
            open.push_back({*printout, "the printer's file", FileOwner::printer});
    if (const replay::Recorder* recorder = run_recorder.recorder())
        open.push_back({recorder->path(), "the recording that is being made"});
    if (const Playing* playing = timeline.playing())
        open.push_back({playing->path, "being played"});
    return open;
}

void Session::Parts::on_timeline_change(Timeline::Change change) {
    switch (change) {
    case Timeline::Change::machine_replaced:
        nothing_to_run = false;
        snapshots.clear();
        adviser.on_new_machine();
        [[fallthrough]];
    case Timeline::Change::future_dropped:
        auto_input.forget();
        outputs.reset_tape_recorder();
        break;
    case Timeline::Change::machine_came_from_recording:
        firmware = media::firmware_in(timeline.machine(), "from the recording");
        disks.adopt_recording(timeline.playing()->path);
        break;
    case Timeline::Change::about_to_drop_future: disks.before_dropping_future(); break;
    case Timeline::Change::snapshot_restored: adviser.on_snapshot_restored(); break;
    }
}

bool Session::Parts::run_until(TStates time, machine::Hooks* hooks) {
    const machine::Machine& machine = timeline.machine();
    bool finished = timeline.mode() != Timeline::Mode::past || timeline.run_past(time, hooks);
    // A recording may bring another machine, and `time` means nothing on that one's clock.
    const u64 machine_number = timeline.machine_number();
    while (finished && machine.now() < time) {
        const TStates frame_end = machine.now().next_multiple_of(machine.model().frame_length());
        const bool follows_recording = timeline.mode() == Timeline::Mode::playing;
        const bool follows_rzx = machine.playback().playing();
        finished = timeline.run_present(std::min(time, frame_end), hooks,
                                        adviser.before_run(machine, follows_recording));
        if (follows_recording)
            follow_recording();
        else if (follows_rzx)
            snapshots.follow_playback();
        if (timeline.machine_number() != machine_number)
            break;
        if (machine.now() >= frame_end)
            end_frame(follows_recording);
    }
    return finished;
}

void Session::Parts::follow_recording() {
    // This comes first too, in case the recording's next line is damaged.
    disks.follow_recording();
    timeline.follow_recording();
    disks.follow_recording();
}

void Session::Parts::end_frame(bool followed_recording) {
    // A recording holds the automatic input already, as events.
    if (!followed_recording)
        auto_input.advance(firmware.basic.original);
    timeline.end_frame();
    outputs.collect_printing(timeline.machine());
    // Playing a recording never changes the user's tapes.
    for (const Bytes& block : outputs.listen_to_tape(timeline.machine()))
        if (timeline.playing() == nullptr)
            outputs.save_tape_block(block);
    disks.save_when_at_rest();
}

void Session::Parts::stop_recording() {
    // Saving these files later would take away disks that the recording needs.
    run_recorder.close(timeline.present(), disks.files_with_unsaved_changes());
}

void Session::Parts::open_first_files() {
    if (options.files.size() == 1 && replay::is_recording(options.files.front()))
        return play(options.files.front());
    OpenedFiles opened = launcher.read_first_files();
    if (const auto* state = std::get_if<StateFile>(&opened))
        resume(*state);
    else
        boot(options.request, std::get<BootMedia>(std::move(opened)));
}

void Session::Parts::open(const Path& path) {
    if (replay::is_recording(path))
        return play(path);
    // Saving comes before reading, because `path` may be the image of a disk that is in a drive.
    disks.save();
    OpenedFiles opened = launcher.read(path);
    if (const auto* state = std::get_if<StateFile>(&opened))
        resume(*state);
    else
        start_with(std::get<BootMedia>(std::move(opened)));
}

void Session::Parts::load_state(const Path& path) {
    if (replay::is_recording(path))
        return play(path);
    media::MediaFile file = read_single_file(path);
    const bool is_foreign = is_snapshot(file.format) || file.format == media::Format::rzx;
    if (is_saved_state(file.contents.bytes) || !is_foreign)
        return resume({path, std::move(file.contents.bytes)});
    disks.save();
    BootMedia media;
    launcher.add(media, file);
    start_with(std::move(media));
}

void Session::Parts::power_on(const media::MachineRequest& request, bool tape_before_disk) {
    disks.save();
    BootMedia media{disks.slots(), timeline.machine().deck().tape()};
    media.tape_first = media.tape && (tape_before_disk || !media.disks[0].disk);
    boot(request, std::move(media));
}

void Session::Parts::run_file(std::size_t drive, const filesystem::File& file) {
    Paste lines(lines_to_run(file, drive));
    const media::MachineRequest usual = options.request;
    media::MachineRequest request = usual;
    if (file.type == filesystem::FileType::snapshot_128k &&
        !timeline.machine().model().has_128k()) {
        request.model = spectrum::Model::zx128k;
        options.start_mode = StartMode::usual;
    }
    // An original DOS is booted by RUN, which would go on to start the disk's own program.
    disks.save();
    request.skip_auto_file = disks.file(0) != nullptr && starts_by_itself(disks.file(0)->volume());
    if (request.skip_auto_file && request.dos == media::Preference::automatic)
        request.dos = media::Preference::free;
    // Beta DOS takes only the low byte of a file's number.
    if (file.number > 255)
        request.dos = media::Preference::free;
    power_on(request);
    options.request = usual;
    auto_input.stop_typing();
    const bool boots_dos = firmware.dos.original && !firmware.boot_system;
    auto_input.type_first_line(boots_dos ? "RUN" : "", launcher.needs_usr0(firmware));
    auto_input.paste(std::move(lines));
}

void Session::Parts::start_with(BootMedia media) {
    media::MachineRequest request = options.request;
    if (media.disks[0].disk && request.interface == mgt::Interface::none)
        request.interface.reset();
    // A disk that is run from drive 1 leaves drive 2, as a real one would have to.
    const bool leaves_drive_2 = loader.share_image(media.disks[0], disks.slots()[1]);
    for (std::size_t drive = 0; drive < drive_count; ++drive) {
        if (media.disks[drive].disk)
            disks.secure(drive);
        else if (drive == 0 || !leaves_drive_2)
            media.disks[drive] = disks.slots()[drive];
    }
    if (!media.tape)
        media.tape = timeline.machine().deck().tape();

    if (launcher.fits_running_machine(request, media, timeline.machine(), firmware))
        snapshots.start(std::move(media.snapshots));
    else
        boot(request, std::move(media));
}

void Session::Parts::boot(const media::MachineRequest& request, BootMedia media) {
    BootPlan plan = launcher.plan(request, std::move(media));
    firmware = std::move(plan.firmware);
    options.request = request;
    timeline.replace_machine(std::move(plan.machine));
    nothing_to_run = plan.nothing_to_run;
    started_from_tape = plan.media.tape_first;
    disks.fill_drives(std::move(plan.media.disks));
    timeline.apply(machine::SetTape{plan.media.tape});
    timeline.apply(
        machine::Settings{options.issue2_keyboard.value_or(false),
                          options.joystick.value_or(timeline.machine().settings().joystick)});
    if (plan.media.snapshots.empty())
        auto_input.type_first_line(plan.first_line.value_or(""), launcher.needs_usr0(firmware));
    snapshots.start(std::move(plan.media.snapshots));
}

void Session::Parts::resume(const StateFile& file) {
    const SavedState state =
        with_error_context(file.path.string(), [&] { return decode_state(file.contents); });
    disks.secure_all();
    timeline.replace_machine(state.machine);
    firmware = media::firmware_in(timeline.machine(), "from the saved state");
    auto_input.restore(state);
    disks.adopt_state(file.path, state);
}

void Session::Parts::play(const Path& path) {
    const replay::Recorder* being_made = run_recorder.recorder();
    if (std::error_code ignored;
        being_made != nullptr && equivalent(path, being_made->path(), ignored))
        stop_recording();
    Playing recording{path, replay::Player(path, {launcher.catalogue(), options.media_folders})};
    disks.secure_all();
    timeline.play(std::move(recording));
    disks.follow_recording();
}

} // namespace acolyte::session
