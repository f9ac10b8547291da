#include "packing.hpp"

#include "acolyte/core/error.hpp"

namespace acolyte::replay {
namespace {

using floppy::Disk;
using floppy::Encoding;

constexpr std::string_view basic_rom_field = "memory.rom.bytes";
constexpr std::string_view dos_rom_field = "board.rom.bytes";

template <class Part>
Bytes saved(Part& part) {
    StateWriter writer;
    writer.leave_out(basic_rom_field);
    writer.leave_out(dos_rom_field);
    part.visit(writer);
    return writer.bytes();
}

template <class Part>
Part loaded(Part part, ByteView bytes) {
    StateReader reader(bytes);
    part.visit(reader);
    return part;
}

} // namespace

Bytes pack_track(const floppy::Track* track) {
    if (track == nullptr)
        return {0};
    Bytes bytes{static_cast<u8>(track->encoding() == Encoding::mfm ? 1 : 2)};
    append(bytes, track->bytes());
    append(bytes, track->marks());
    return bytes;
}

Bytes pack(const Disk& disk) {
    Bytes bytes;
    for (int cylinder = 0; cylinder < Disk::cylinders; ++cylinder)
        for (int side = 0; side < Disk::sides; ++side)
            append(bytes, pack_track(disk.track(cylinder, side)));
    return bytes;
}

Disk unpack_disk(ByteView bytes) {
    const auto take = [&bytes](std::size_t size) {
        return take_bytes(bytes, size, "the packed disk");
    };
    Disk disk;
    for (int i = 0; i < Disk::cylinders * Disk::sides; ++i) {
        const u8 kind = take(1)[0];
        if (kind == 0)
            continue;
        floppy::Track track(kind == 1 ? Encoding::mfm : Encoding::fm);
        const ByteView cells = take(track.size());
        const ByteView marks = take(track.marks().size());
        for (std::size_t at = 0; at < cells.size(); ++at)
            track.set(at, {cells[at], bit(marks[at / 8], static_cast<int>(at % 8))});
        disk.set_track(i / Disk::sides, i % Disk::sides, track);
    }
    return disk;
}

Bytes pack(const spectrum::Tape& tape) {
    Bytes bytes;
    for (const spectrum::Pulse pulse : tape.pulses)
        append_long(bytes, pulse.packed());
    return bytes;
}

spectrum::Tape unpack_tape(ByteView bytes) {
    spectrum::Tape tape{{}, {{0, "The recording's tape"}}};
    while (!bytes.empty())
        tape.pulses.emplace_back(long_at(take_bytes(bytes, 4, "the packed tape"), 0));
    return tape;
}

Bytes pack(machine::InputRecording recording) {
    return saved(recording);
}

machine::InputRecording unpack_input(ByteView bytes) {
    return loaded(machine::InputRecording(), bytes);
}

Bytes pack(machine::Snapshot snapshot) {
    return saved(snapshot);
}

machine::Snapshot unpack_snapshot(ByteView bytes) {
    return loaded(machine::Snapshot(), bytes);
}

Bytes pack(machine::Machine machine) {
    return saved(machine);
}

machine::Machine unpack_machine(ByteView bytes, const machine::Config& config) {
    StateWriter roms;
    for (const auto& [name, rom] :
         {std::pair(basic_rom_field, config.basic_rom), std::pair(dos_rom_field, config.dos_rom)}) {
        Bytes contents(rom.bytes().begin(), rom.bytes().end());
        roms.field(name, contents);
    }
    Bytes fields = roms.bytes();
    append(fields, bytes);
    return loaded(machine::Machine(config), fields);
}

} // namespace acolyte::replay
