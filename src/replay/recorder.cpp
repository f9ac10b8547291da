#include "acolyte/replay/recorder.hpp"

#include "acolyte/core/base64.hpp"
#include "acolyte/media/embedded.hpp"
#include "acolyte/media/firmware.hpp"
#include "entry_words.hpp"
#include "host/folders.hpp"
#include "packing.hpp"
#include "recording_file.hpp"

#include <fmt/core.h>

namespace acolyte::replay {
namespace {

using machine::Machine;
using media::Path;
using media::real_path;

bool is_unpatched_opense(ByteView rom) {
    return std::ranges::equal(rom, media::embedded::unpatched_opense()) ||
           std::ranges::equal(rom, media::embedded::unpatched_opense_stub());
}

/// Removes from a machine its settings, its disks and an unplayed tape, and returns it with the
/// events that put them back. What remains is often a machine at power-on, which needs no packed
/// state.
std::pair<Machine, std::vector<machine::Event>> take_apart(Machine machine) {
    std::vector<machine::Event> events{machine.settings()};
    machine.apply(machine::Settings());
    for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive) {
        if (const floppy::Disk* disk = machine.disk(drive)) {
            events.emplace_back(machine::SetDisk{drive, *disk});
            machine.apply(machine::SetDisk{drive, std::nullopt});
        }
    }
    spectrum::TapeDeck rewound = machine.deck();
    rewound.wind_to(0);
    if (rewound.tape() && hash_of(rewound) == hash_of(machine.deck())) {
        events.emplace_back(machine::SetTape{rewound.tape()});
        machine.apply(machine::SetTape{});
    }
    return {std::move(machine), std::move(events)};
}

} // namespace

void MediaOrigins::note(const floppy::Disk& disk, const Path& path) {
    paths_[fingerprint(pack(disk))] = path;
}

void MediaOrigins::note(const spectrum::Tape& tape, const Path& path) {
    paths_[fingerprint(pack(tape))] = path;
}

void MediaOrigins::forget(const Path& path) {
    std::erase_if(paths_,
                  [&](const auto& origin) { return real_path(origin.second) == real_path(path); });
}

Path MediaOrigins::find(u64 hash) const {
    const auto found = paths_.find(hash);
    // A pipe cannot be read again.
    std::error_code ignored;
    return found != paths_.end() && is_regular_file(found->second, ignored) ? found->second
                                                                            : Path();
}

Recorder::Recorder(const Path& path, bool pack, const MediaOrigins& origins)
    : Recorder(path, pack, origins, media::UserFiles()) {}

Recorder::Recorder(const Path& path, bool pack, const MediaOrigins& origins,
                   const media::UserFiles& files)
    : file_(std::make_unique<RecordingFile>(path, files)), pack_(pack), origins_(origins) {}

Recorder::~Recorder() = default;

const Path& Recorder::path() const {
    return file_->path();
}

void Recorder::start(const Machine& machine) {
    const machine::Config config = media::firmware_in(machine, "").config;
    Start start{config.model, config.interface, config.timing, {}, 0, std::nullopt};
    const ByteView basic = config.basic_rom.bytes();
    for (std::size_t at = 0; at < basic.size(); at += spectrum::bank_size)
        start.basic_roms.push_back(refer_to_rom(basic.subspan(at, spectrum::bank_size)));
    if (machine.board())
        start.dos_rom = refer_to_rom(config.dos_rom.bytes());
    auto [bare, events] = take_apart(machine);
    if (const Bytes state = pack(std::move(bare)); state != pack(Machine(config)))
        start.state = refer_to_medium({}, state).hash;

    start_ = machine.now();
    write({start_, start});
    for (machine::Event& event : events)
        write_event({start_, std::move(event)});
    observer_.emplace(machine, start_);
    flush();
}

/// Acolyte DOS and the patched OpenSE change from release to release, so they are always packed.
/// Original ROMs never are.
u32 Recorder::refer_to_rom(ByteView rom) {
    const u32 checksum = media::checksum(rom);
    if (media::recognise_rom(rom) == nullptr && (pack_ || !is_unpatched_opense(rom)))
        write_packed(fmt::format("{:08x}", checksum), rom);
    return checksum;
}

void Recorder::finish(const Machine& machine) {
    if (observer_)
        write({machine.now(), observer_->look(machine)});
    observer_.reset();
    file_->flush();
}

machine::Hooks* Recorder::watch(const Machine& machine, machine::Hooks* others) {
    return observer_.value().watch(machine, others);
}

void Recorder::flush() {
    for (auto& seen = observer_.value().seen; !seen.empty(); seen.pop_front())
        write(seen.front());
    file_->flush();
}

void Recorder::add(const machine::TimedEvent& timed, const Machine& machine) {
    write_event(timed);
    observer_.value().after_event(machine);
    flush();
}

void Recorder::add(TStates time, Assertion assertion) {
    write({time, std::move(assertion)});
    flush();
}

void Recorder::write(const Entry& entry) {
    file_->add(format_entry(entry, previous_hashes_));
}

void Recorder::write_event(const machine::TimedEvent& timed) {
    using enum Medium::Kind;
    const machine::Event& event = timed.event;
    Entry entry{timed.at, Medium()};
    if (const auto* set = std::get_if<machine::SetDisk>(&event); set != nullptr && set->disk)
        entry.what = refer_to_medium({disk, 0, {}, set->drive, set->disk->write_protected()},
                                     pack(*set->disk));
    else if (const auto* load = std::get_if<machine::SetTape>(&event);
             load != nullptr && load->tape)
        entry.what = refer_to_medium({tape}, pack(*load->tape));
    else if (const auto* restore = std::get_if<machine::Restore>(&event))
        entry.what = refer_to_medium({snapshot}, pack(restore->snapshot));
    else if (const auto* playback = std::get_if<machine::StartPlayback>(&event))
        entry.what = refer_to_medium({rzx}, pack(*playback->recording));
    else
        entry.what = event;
    write(entry);
}

Medium Recorder::refer_to_medium(Medium medium, Bytes contents) {
    medium.hash = fingerprint(contents);
    const Path origin = origins_.find(medium.hash);
    if (pack_ || origin.empty()) {
        write_packed(fmt::format("{:016x}", medium.hash), contents);
        medium.path = origin.filename();
        return medium;
    }
    // Links in the folder's path are resolved, but a file that is a link keeps its own name.
    medium.path = (real_path(Path(".") / origin.parent_path()) / origin.filename())
                      .lexically_proximate(real_path(path()).parent_path());
    unpacked_media_.try_emplace(medium.hash, real_path(origin), std::move(contents));
    return medium;
}

void Recorder::keep_contents_of(const Path& path) {
    for (const auto& [hash, source] : unpacked_media_)
        if (source.first == real_path(path))
            write_packed(fmt::format("{:016x}", hash), source.second);
    file_->flush();
}

void Recorder::write_packed(const std::string& name, ByteView contents) {
    constexpr std::size_t digits_per_line = 96;
    if (!packed_names_.insert(name).second)
        return;
    file_->add(fmt::format("{} {}\n", words::packed, name));
    const std::string digits = to_base64(media::gzip(contents));
    for (std::size_t at = 0; at < digits.size(); at += digits_per_line)
        file_->add(fmt::format("{} {}\n", words::data, digits.substr(at, digits_per_line)));
}

void Recorder::forget_after(const Machine& machine) {
    file_->cut_after(machine.now());
    previous_hashes_.reset();
    observer_.emplace(machine, start_);
}

void Recorder::close() {
    file_->close();
}

} // namespace acolyte::replay
