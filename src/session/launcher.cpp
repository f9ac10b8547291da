#include "session/launcher.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/directory.hpp"
#include "firmware/reasons.hpp"
#include "session/dos_boot.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::session {
namespace {

/// Returns the number of the file that a DOS runs when it has booted. An original DOS, even Beta
/// DOS, looks for it only in the standard directory.
std::optional<int> auto_file_on(const filesystem::Volume& volume, bool original_dos = false) {
    for (const filesystem::Entry& entry : read_directory(volume))
        if (filesystem::name_matches("auto*", entry.name) &&
            entry.type <= filesystem::FileType::execute &&
            (!original_dos || entry.number <= filesystem::entry_count))
            return entry.number;
    return std::nullopt;
}

std::optional<spectrum::Model> model_for(StartMode mode, const media::MachineRequest& request) {
    using spectrum::Model;
    if (mode == StartMode::as_48k)
        return Model::zx48k;
    if (mode == StartMode::usr0 && request.model.value_or(request.usual_model) == Model::zx48k)
        return Model::zx128k;
    return request.model;
}

bool same_rom(const spectrum::Rom& one, const spectrum::Rom& other) {
    return std::ranges::equal(one.bytes(), other.bytes());
}

} // namespace

bool starts_by_itself(const filesystem::Volume& volume) {
    return auto_file_on(volume).has_value();
}

Launcher::Launcher(const Options& options, MediaLoader& loader, Session::Notify notify)
    : options_(options), loader_(loader), notify_(std::move(notify)) {
    search_for_roms();
}

void Launcher::search_for_roms() {
    catalogue_ = media::RomCatalogue::search(options_.rom_folders);
    // A recording names an original ROM by its checksum, and this file may be the only copy.
    const Path named = options_.request.dos_rom.value_or("");
    if (std::error_code ignored; is_regular_file(named, ignored))
        catalogue_.scan(named);
}

OpenedFiles Launcher::read_first_files() {
    const bool alone = options_.files.size() == 1;
    const auto must_be_alone = [](const Path& path, const std::string& what) {
        return Error(path.string() + ": " + what + " has its own disks and tape; open it alone");
    };
    BootMedia media;
    for (const Path& path : options_.files) {
        if (!alone && replay::is_recording(path))
            throw must_be_alone(path, "a recording");
        if (auto state = read_into(media, path, alone ? drive_count : 1)) {
            if (!alone)
                throw must_be_alone(state->path, "a saved state");
            return std::move(*state);
        }
        if (media.disks[0].disk && options_.request.interface == mgt::Interface::none)
            throw Error(path.string() + ": a disk needs --interface disciple or plusd");
    }
    return media;
}

OpenedFiles Launcher::read(const Path& path) {
    BootMedia media;
    if (auto state = read_into(media, path, drive_count))
        return std::move(*state);
    return media;
}

std::optional<StateFile> Launcher::read_into(BootMedia& media, const Path& path,
                                             std::size_t free_drives) {
    for (media::MediaFile& file : loader_.read(path, free_drives)) {
        if (is_saved_state(file.contents.bytes))
            return StateFile{file.path, std::move(file.contents.bytes)};
        add(media, file);
    }
    return std::nullopt;
}

void Launcher::add(BootMedia& media, const media::MediaFile& file) {
    if (file.format == media::Format::disk) {
        DiskSlot slot = loader_.load_disk(file.path, file.contents, options_.disk_shape);
        if (media.disks[1].disk)
            throw Error(file.path.string() + ": there are only two drives");
        loader_.refuse_if_same_image(slot, media.disks[0], 0);
        media.disks[media.disks[0].disk ? 1 : 0] = std::move(slot);
        return;
    }
    with_error_context(file.path.string(), [&] {
        if (!is_tape(file.format))
            return add_snapshot(media, file);
        if (media.tape)
            throw Error("there is only one tape deck");
        media.tape = loader_.load_tape(file);
        const auto& boot_disk = media.disks[0].file;
        media.tape_first = !boot_disk || !starts_by_itself(boot_disk->volume());
    });
}

void Launcher::add_snapshot(BootMedia& media, const media::MediaFile& file) const {
    if (!media.snapshots.empty())
        throw Error("only one snapshot can be opened");
    if (file.format == media::Format::rzx)
        std::ranges::move(media::decode_rzx(file.contents.bytes),
                          std::back_inserter(media.snapshots));
    else
        media.snapshots.push_back({decode_snapshot(file.contents.bytes, file.format), nullptr});
    // A trial here lets the Error name the file, if the snapshot does not suit the options.
    machine::Machine(choose_firmware(options_.request, media).config)
        .apply(machine::Restore{media.snapshots.front().start.snapshot});
}

media::Firmware Launcher::choose_firmware(media::MachineRequest request,
                                          const BootMedia& media) const {
    const auto& boot_disk = media.disks[0].file;
    const filesystem::Volume* volume = boot_disk ? &boot_disk->volume() : nullptr;
    const media::RzxPart* first = media.snapshots.empty() ? nullptr : &media.snapshots.front();
    if (first == nullptr)
        request.model = model_for(options_.start_mode, request);
    // An RZX counts instruction fetches, and a board that it was not made with would add to them.
    if (first != nullptr && first->input && !first->start.snapshot.board) {
        request.interface = mgt::Interface::none;
        request.dos_rom.reset();
    }
    media::Firmware firmware =
        first != nullptr ? media::choose_firmware(request, catalogue_, volume, first->start)
                         : media::choose_firmware(request, catalogue_, volume);
    if (firmware.boot_system && !options_.autostart && !request.skip_auto_file) {
        firmware.boot_system.reset();
        firmware.dos.reason += "; --no-autostart leaves it unbooted";
    }
    return firmware;
}

BootPlan Launcher::plan(const media::MachineRequest& request, BootMedia media) const {
    media::Firmware firmware = choose_firmware(request, media);
    machine::Machine machine = switch_on(firmware, request, media);
    BootPlan plan{std::move(firmware), std::move(machine), std::move(media)};
    if (const auto& disk = plan.media.disks[0].file;
        disk && plan.firmware.dos.reason.ends_with(media::reason_long_directory_at_risk))
        notify_(fmt::format("{}: {} will overwrite its long directory if you save to it",
                            disk->path().string(), plan.firmware.dos.name));
    if (!options_.autostart || !plan.media.snapshots.empty())
        return plan;
    if (plan.media.tape_first)
        plan.first_line = "LOAD \"\"";
    else if (plan.machine.drives() != nullptr && plan.media.disks[0].disk)
        plan_disk_boot(plan);
    return plan;
}

machine::Machine Launcher::switch_on(media::Firmware& firmware,
                                     const media::MachineRequest& request,
                                     const BootMedia& media) const {
    if (!firmware.boot_system)
        return machine::Machine(firmware.config);
    if (auto booted = boot_dos(firmware.config, *firmware.boot_system))
        return std::move(*booted);
    const std::string failure =
        firmware.boot_system->title + " does not boot with this ROM and model";
    notify_(firmware.boot_system->source + ": " + failure);
    firmware.boot_system.reset();
    if (request.dos == media::Preference::original_if_usable && !request.dos_rom) {
        media::MachineRequest with_free_dos = request;
        with_free_dos.dos = media::Preference::free;
        firmware = choose_firmware(with_free_dos, media);
    }
    firmware.dos.reason = failure;
    return machine::Machine(firmware.config);
}

void Launcher::plan_disk_boot(BootPlan& plan) const {
    using filesystem::System;
    const DiskSlot& slot = plan.media.disks[0];
    plan.nothing_to_run =
        slot.file && !auto_file_on(slot.file->volume(), plan.firmware.dos.original);
    const System system =
        plan.nothing_to_run ? read_catalogue(slot.file->volume()).system : System::spectrum;
    if (system == System::sam || system == System::dfs)
        notify_(slot.file->path().string() + ": " + std::string(why_it_will_not_run(system)));
    else if (slot.file && plan.firmware.lacks_system)
        notify_(slot.file->path().string() + ": has no system file for " + plan.firmware.dos.name +
                "; import a system disk or tape once, with `acolyte roms import`");
    if (plan.firmware.boot_system) {
        // An original DOS looks for the auto file only while it boots, and this one has booted.
        if (const auto number = auto_file_on(media::view_of(slot.disk.value()), true))
            plan.first_line = "CLS: LOAD p" + std::to_string(*number);
    } else if (system != System::dfs) {
        plan.first_line = "RUN";
    }
}

bool Launcher::fits_running_machine(const media::MachineRequest& request, const BootMedia& media,
                                    const machine::Machine& running,
                                    const media::Firmware& firmware) const {
    if (media.snapshots.empty() || media.snapshots.front().start.snapshot.board)
        return false;
    const machine::Config wanted = choose_firmware(request, media).config;
    const bool any_dos_will_do = request.dos == media::Preference::automatic && !request.dos_rom;
    return &spec_of(wanted.model, wanted.timing) == &running.model() &&
           wanted.interface == running.interface() &&
           same_rom(wanted.basic_rom, firmware.config.basic_rom) &&
           (any_dos_will_do || same_rom(wanted.dos_rom, firmware.config.dos_rom));
}

std::string lines_to_run(const filesystem::File& file, std::size_t drive) {
    using filesystem::FileType;
    const bool runnable = file.type >= FileType::basic && file.type <= FileType::execute &&
                          file.type != FileType::microdrive && file.type != FileType::special;
    if (!runnable || file.in_subdirectory)
        throw Error(fmt::format("\"{}\" is {}, which the DOS cannot run", file.name,
                                file.in_subdirectory ? "in a subdirectory" : file.type_name));
    if (file.type == FileType::opentype)
        return fmt::format(R"(MOVE d{}"{}" TO #2)", drive + 1, file.name);
    // `LOAD p` reads from the drive that was used last, so a sector is read to select drive 2.
    std::string line =
        fmt::format("{}LOAD p{}", drive == 0 ? "" : "LOAD @2,0,1,16384: CLS: ", file.number);
    if (file.type == FileType::basic && !file.autostart)
        return line + "\nRUN";
    constexpr u32 end_of_screen = 23296;
    constexpr u32 lowest_start_above_basic = 24500;
    if (file.start && *file.start < end_of_screen && !file.autostart)
        return line + ": PAUSE 0";
    if (file.start >= lowest_start_above_basic)
        line.insert(0, fmt::format("CLEAR {}: ", *file.start - 1));
    return file.start && !file.autostart ? fmt::format("{}: RANDOMIZE USR {}", line, *file.start)
                                         : line;
}

} // namespace acolyte::session
