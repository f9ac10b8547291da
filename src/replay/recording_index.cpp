#include "acolyte/replay/recording_index.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/media/embedded.hpp"
#include "acolyte/media/tape_file.hpp"
#include "media/disk/disk_search.hpp"
#include "packing.hpp"

#include <fmt/core.h>
#include <set>

namespace acolyte::replay {
namespace {

using media::Path;

/// Checks that no frame's checkpoint is missing or out of place.
class FrameCounter {
public:
    void check(const Entry& entry) {
        if (const auto* start = std::get_if<Start>(&entry.what)) {
            length_ = spec_of(start->model).frame_length();
            next_ = entry.at / length_;
        }
        const auto* checkpoint = std::get_if<Checkpoint>(&entry.what);
        const bool ends_frame = checkpoint != nullptr && checkpoint->frame;
        if (entry.at / length_ > next_ + 1 ||
            (ends_frame && (checkpoint->frame != next_ || entry.at / length_ != next_ + 1)))
            throw Error(fmt::format("expected the checkpoint of frame {}; --bless writes "
                                    "checkpoints afresh",
                                    next_));
        next_ += ends_frame ? 1 : 0;
    }

private:
    TStates length_{1};
    u64 next_ = 0;
};

std::string packed_name(u64 hash) {
    return fmt::format("{:016x}", hash);
}

/// Returns the paths at which to look for a medium: its recorded path, its name in the recording's
/// folder, and files of that name below the other folders.
std::vector<Path> candidate_paths(const Path& path, const Path& folder, const Sources& sources) {
    std::vector<Path> places{(folder / path).lexically_normal(), folder / path.filename()};
    for (const Path& other : sources.folders)
        for (const Path& file : media::files_below(other))
            if (lower_case(file.filename().string()) == lower_case(path.filename().string()))
                places.push_back(file);
    return places;
}

/// A TZX with a choice of parts may have been played with or without those that come after its end.
std::optional<spectrum::Tape> find_recorded_tape(ByteView bytes, const media::Path& path,
                                                 u64 hash) {
    const media::Format format = media::identify(bytes, path);
    std::vector<std::string> remarks;
    spectrum::Tape tape = decode_tape(bytes, format, remarks);
    if (fingerprint(pack(tape)) == hash)
        return tape;
    tape = decode_tape(bytes, format);
    return fingerprint(pack(tape)) == hash ? std::optional(std::move(tape)) : std::nullopt;
}

} // namespace

RecordingIndex::RecordingIndex(const Path& path, const Sources& sources, Checkpoints checkpoints) {
    Reader reader(path);
    FrameCounter counter;
    // Packed data may come after the line that needs it, so these lines are resolved at the end.
    std::vector<std::pair<u64, Entry>> needs;
    std::set<u64> media_seen;
    Bytes* packing = nullptr;
    std::size_t packed_size = 0;
    bool has_checkpoint = false;
    u64 last_line = 0;
    while (auto line = reader.next()) {
        last_line = line->number;
        try {
            if (const auto* packed = std::get_if<Line::Packed>(&line->content)) {
                packing = packed->name.empty() ? packing : &packed_[packed->name];
                if (packing == nullptr)
                    throw Error("a line \"packed\" must come before its data");
                if ((packed_size += packed->data.size() + packed->name.size() * 16) >
                    media::file_limit)
                    throw Error("more is packed than the limit of 64 MiB");
                append(*packing, packed->data);
            }
            auto* entry = std::get_if<Entry>(&line->content);
            if (entry == nullptr)
                continue;
            if (checkpoints == Checkpoints::required)
                counter.check(*entry);
            const auto* checkpoint = std::get_if<Checkpoint>(&entry->what);
            const auto* medium = std::get_if<Medium>(&entry->what);
            const bool starts = std::holds_alternative<Start>(entry->what);
            has_checkpoint = has_checkpoint || checkpoint != nullptr;
            frames_ += checkpoint != nullptr && checkpoint->frame ? 1 : 0;
            (starts ? ends_.emplace_back() : ends_.back()) = entry->at;
            if (constexpr std::size_t most_needs = 10'000; needs.size() == most_needs)
                throw Error("more machines and media than the limit of 10000");
            if (starts || (medium != nullptr && media_seen.insert(medium->hash).second))
                needs.emplace_back(line->number, std::move(*entry));
        } catch (const Error& error) {
            throw Error(reader.place(line->number) + ": " + error.what());
        }
    }
    if (ends_.empty() || (!has_checkpoint && checkpoints == Checkpoints::required))
        throw Error(reader.place(last_line) + ": the recording ends before its first " +
                    (ends_.empty() ? "machine" : "checkpoint"));

    std::error_code ignored;
    const Path folder =
        is_symlink(path, ignored) ? canonical(path, ignored).parent_path() : path.parent_path();
    for (const auto& need : needs) {
        with_error_context(reader.place(need.first), [&] {
            const Entry& entry = need.second;
            if (const auto* medium = std::get_if<Medium>(&entry.what))
                return find_medium(*medium, folder, sources);
            const auto& start = std::get<Start>(entry.what);
            for (const u32 checksum : start.basic_roms)
                find_rom(checksum, sources);
            if (start.interface != mgt::Interface::none)
                find_rom(start.dos_rom, sources);
            const machine::Machine machine = machine_for(start);
            if (machine.now() != entry.at || machine.model().model != start.model)
                throw Error("the machine's state is not of this time and model");
        });
    }
}

Bytes RecordingIndex::packed_contents(const std::string& name) const {
    const auto found = packed_.find(name);
    if (found == packed_.end())
        throw Error(name + " is not packed in the recording");
    return with_error_context("what is packed as " + name, [&] {
        Bytes bytes = media::gunzip(found->second, media::file_limit);
        if (name != packed_name(fingerprint(bytes)) &&
            name != fmt::format("{:08x}", media::checksum(bytes)))
            throw Error("it has another hash");
        return bytes;
    });
}

void RecordingIndex::find_rom(u32 checksum, const Sources& sources) {
    const auto use = [&](ByteView rom) { roms_[checksum].assign(rom.begin(), rom.end()); };
    if (const std::string name = fmt::format("{:08x}", checksum); packed_.contains(name)) {
        const Bytes rom = packed_contents(name);
        if (rom.size() > spectrum::bank_size)
            throw Error("the packed ROM " + name + " is larger than 16K");
        return use(rom);
    }
    for (const ByteView rom :
         {media::embedded::opense(), media::embedded::opense_stub(),
          media::embedded::unpatched_opense(), media::embedded::unpatched_opense_stub(),
          media::embedded::dos_disciple(), media::embedded::dos_plusd()})
        if (media::checksum(rom) == checksum)
            return use(rom);
    const auto* known = std::ranges::find(media::known_roms, checksum, &media::KnownRom::checksum);
    if (known == media::known_roms.end())
        throw Error(fmt::format("the ROM with CRC-32 {:08x} is missing: it is neither an original "
                                "nor this build's free firmware",
                                checksum));
    const media::FoundRom* found = sources.roms.find(known->id);
    if (found == nullptr)
        throw Error("a ROM is missing or has changed: " + media::advise_on_missing(*known));
    use(found->bytes);
}

void RecordingIndex::find_medium(const Medium& medium, const Path& folder, const Sources& sources) {
    const bool is_disk = medium.kind == Medium::Kind::disk;
    if (packed_.contains(packed_name(medium.hash)) || medium.path.empty()) {
        event_for(medium);
        return;
    }
    std::optional<std::string> problem;
    for (const Path& place : candidate_paths(medium.path, folder, sources)) {
        if (std::error_code ignored; !is_regular_file(place, ignored))
            continue;
        std::string cause;
        try {
            const Bytes bytes = media::read_unpacked(place).bytes;
            if (is_disk) {
                const auto is_recorded_disk = [&](const floppy::Disk& disk) {
                    return fingerprint(pack(disk)) == medium.hash;
                };
                if (auto disk = media::find_possible_disk(bytes, place, is_recorded_disk))
                    disks_[medium.hash] = std::move(*disk);
            } else if (auto tape = find_recorded_tape(bytes, place, medium.hash)) {
                tapes_[medium.hash] = std::make_shared<const spectrum::Tape>(std::move(*tape));
            }
        } catch (const Error& error) {
            cause = fmt::format(" ({})", error.what());
        }
        if (is_disk ? disks_.contains(medium.hash) : tapes_.contains(medium.hash))
            return;
        problem = problem.value_or(place.string() + " has changed since it was recorded" + cause);
    }
    throw Error(fmt::format("the {} {}", is_disk ? "disk" : "tape",
                            problem.value_or((folder / medium.path).lexically_normal().string() +
                                             " is missing; name its folder with --media")));
}

machine::Machine RecordingIndex::machine_for(const Start& start) const {
    Bytes basic;
    for (const u32 checksum : start.basic_roms)
        append(basic, roms_.at(checksum));
    const machine::Config config{start.model, start.interface, spectrum::Rom(basic),
                                 start.interface != mgt::Interface::none
                                     ? spectrum::Rom(roms_.at(start.dos_rom))
                                     : spectrum::Rom(),
                                 start.timing};
    return start.state ? unpack_machine(packed_contents(packed_name(*start.state)), config)
                       : machine::Machine(config);
}

machine::Event RecordingIndex::event_for(const Medium& medium) const {
    const auto packed = [&] { return packed_contents(packed_name(medium.hash)); };
    switch (medium.kind) {
    case Medium::Kind::disk: {
        floppy::Disk disk =
            disks_.contains(medium.hash) ? disks_.at(medium.hash) : unpack_disk(packed());
        disk.set_write_protected(medium.write_protected);
        return machine::SetDisk{medium.drive, std::move(disk)};
    }
    case Medium::Kind::tape:
        return machine::SetTape{
            tapes_.contains(medium.hash)
                ? tapes_.at(medium.hash)
                : std::make_shared<const spectrum::Tape>(unpack_tape(packed()))};
    case Medium::Kind::snapshot: return machine::Restore{unpack_snapshot(packed())};
    default:
        return machine::StartPlayback{
            std::make_shared<const machine::InputRecording>(unpack_input(packed()))};
    }
}

} // namespace acolyte::replay
