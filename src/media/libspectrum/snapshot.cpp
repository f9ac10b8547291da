// Converts between Acolyte's snapshots and libspectrum's, and reads and writes their files.
#include "acolyte/core/error.hpp"
#include "acolyte/media/rom_catalogue.hpp"
#include "media/libspectrum/library.hpp"

#include <algorithm>

namespace acolyte::media::libspectrum {
namespace {

using machine::Snapshot;
using spectrum::bank_size;
using spectrum::Model;

constexpr u8 halt_opcode = 0x76;

Model model_of(libspectrum_machine machine) {
    switch (machine) {
    case LIBSPECTRUM_MACHINE_16:
    case LIBSPECTRUM_MACHINE_48: return Model::zx48k;
    // libspectrum reports every 128K .sna as a Pentagon's.
    case LIBSPECTRUM_MACHINE_PENT:
    case LIBSPECTRUM_MACHINE_128: return Model::zx128k;
    case LIBSPECTRUM_MACHINE_PLUS2: return Model::plus2;
    case LIBSPECTRUM_MACHINE_PLUS3:
    case LIBSPECTRUM_MACHINE_PLUS2A: return Model::plus2a;
    default:
        throw Error(std::string("a snapshot of a machine that Acolyte does not have: ") +
                    libspectrum_machine_name(machine));
    }
}

libspectrum_machine machine_of(Model model) {
    constexpr std::array machines{LIBSPECTRUM_MACHINE_48, LIBSPECTRUM_MACHINE_128,
                                  LIBSPECTRUM_MACHINE_PLUS2, LIBSPECTRUM_MACHINE_PLUS2A};
    return machines.at(static_cast<std::size_t>(model));
}

/// Calls `visit` with each field that needs no conversion, and libspectrum's getter and setter.
template <class Visitor>
void for_each_plain_field(Snapshot& snapshot, Visitor visit) {
    z80::Registers& r = snapshot.registers;
#define ACOLYTE_FIELD(field, name)                                                                 \
    visit(field, libspectrum_snap_##name, libspectrum_snap_set_##name)
    ACOLYTE_FIELD(r.a, a);
    ACOLYTE_FIELD(r.f, f);
    ACOLYTE_FIELD(r.bc, bc);
    ACOLYTE_FIELD(r.de, de);
    ACOLYTE_FIELD(r.hl, hl);
    ACOLYTE_FIELD(r.bc_alt, bc_);
    ACOLYTE_FIELD(r.de_alt, de_);
    ACOLYTE_FIELD(r.hl_alt, hl_);
    ACOLYTE_FIELD(r.ix, ix);
    ACOLYTE_FIELD(r.iy, iy);
    ACOLYTE_FIELD(r.sp, sp);
    ACOLYTE_FIELD(r.pc, pc);
    ACOLYTE_FIELD(r.memptr, memptr);
    ACOLYTE_FIELD(r.i, i);
    ACOLYTE_FIELD(r.im, im);
    ACOLYTE_FIELD(r.iff1, iff1);
    ACOLYTE_FIELD(r.iff2, iff2);
    ACOLYTE_FIELD(snapshot.frame_tstate, tstates);
    ACOLYTE_FIELD(snapshot.paging.port_7ffd, out_128_memoryport);
    ACOLYTE_FIELD(snapshot.paging.port_1ffd, out_plus3_memoryport);
    ACOLYTE_FIELD(snapshot.port_fe, out_ula);
    ACOLYTE_FIELD(snapshot.ay.selected, out_ay_registerport);
    if (snapshot.board) {
        ACOLYTE_FIELD(snapshot.board->paged_in, plusd_paged);
        ACOLYTE_FIELD(snapshot.board->latch, plusd_control);
        ACOLYTE_FIELD(snapshot.board->track, plusd_track);
        ACOLYTE_FIELD(snapshot.board->sector, plusd_sector);
        ACOLYTE_FIELD(snapshot.board->data, plusd_data);
        ACOLYTE_FIELD(snapshot.board->status, plusd_status);
    }
#undef ACOLYTE_FIELD
}

/// Copies the +D's ROM or RAM, which have the same size. A file may lack either.
Bytes chip_contents(const libspectrum_byte* bytes) {
    return bytes != nullptr ? Bytes(bytes, bytes + mgt::rom_size) : Bytes();
}

bool is_usual_gplusdos(ByteView rom) {
    return checksum(rom) == known_rom("plusd").checksum;
}

/// A snapshot has no ROM, so a halted processor whose PC is in ROM is assumed to be on its HALT.
u8 byte_at_pc(const Snapshot& snapshot) {
    spectrum::Memory memory =
        machine::Machine::blank(snapshot.model, mgt::Interface::none).memory();
    memory.set_paging(snapshot.paging);
    std::ranges::copy(snapshot.ram, memory.ram().begin());
    return snapshot.registers.pc < bank_size && !memory.paging().all_ram()
               ? halt_opcode
               : memory.peek(snapshot.registers.pc);
}

void fill_snap(libspectrum_snap* snap, Snapshot snapshot, Format format) {
    z80::Registers& r = snapshot.registers;
    // While the processor is halted, these files have PC on the HALT; Acolyte has it after.
    r.pc -= r.mode == z80::Mode::halted ? 1 : 0;
    if (snapshot.board && snapshot.board->interface != mgt::Interface::plusd)
        snapshot.board.reset();
    libspectrum_snap_set_machine(snap, machine_of(snapshot.model));
    for_each_plain_field(snapshot,
                         [snap](auto& field, auto /*get*/, auto set) { set(snap, field); });
    libspectrum_snap_set_a_(snap, high(r.af_alt));
    libspectrum_snap_set_f_(snap, low(r.af_alt));
    libspectrum_snap_set_r(snap, r.r());
    libspectrum_snap_set_halted(snap, r.mode == z80::Mode::halted ? 1 : 0);
    libspectrum_snap_set_last_instruction_ei(snap, r.aftermath == z80::Aftermath::ei ? 1 : 0);
    libspectrum_snap_set_last_instruction_set_f(snap, r.q != 0 ? 1 : 0);
    for (int i = 0; i < spectrum::Ay::register_count; ++i)
        libspectrum_snap_set_ay_registers(snap, i, snapshot.ay.registers[i]);
    for (int bank = 0; bank < static_cast<int>(spectrum::bank_count); ++bank)
        libspectrum_snap_set_pages(
            snap, bank,
            copy_to_library(ByteView(snapshot.ram).subspan(bank * bank_size, bank_size)));
    if (snapshot.board) {
        libspectrum_snap_set_plusd_active(snap, 1);
        libspectrum_snap_set_plusd_drive_count(snap, floppy::DriveCable::drive_count);
        // An SZX file can name G+DOS instead of holding it. A Z80 file has the ROM and the RAM in
        // one page, which libspectrum writes only for a custom ROM.
        const bool holds_rom = format == Format::z80 || !is_usual_gplusdos(snapshot.board->rom);
        libspectrum_snap_set_plusd_custom_rom(snap, holds_rom ? 1 : 0);
        libspectrum_snap_set_plusd_rom(snap, 0, copy_to_library(snapshot.board->rom));
        libspectrum_snap_set_plusd_ram(snap, 0, copy_to_library(snapshot.board->ram));
    }
}

} // namespace

SnapshotFile from_snap(libspectrum_snap* snap) {
    SnapshotFile file;
    Snapshot& snapshot = file.snapshot;
    snapshot.model = model_of(libspectrum_snap_machine(snap));
    if (libspectrum_snap_plusd_active(snap) != 0)
        snapshot.board = {mgt::Interface::plusd, chip_contents(libspectrum_snap_plusd_rom(snap, 0)),
                          chip_contents(libspectrum_snap_plusd_ram(snap, 0))};
    for_each_plain_field(snapshot,
                         [snap](auto& field, auto get, auto /*set*/) { field = get(snap); });
    // A Z80 file may have a +D paged in and lack its RAM. If the program and not the DOS is
    // running, it can go on with a board that has just been switched on.
    if (auto& board = snapshot.board;
        board && board->paged_in && board->ram.empty() && snapshot.registers.pc >= bank_size)
        board->ram.resize(mgt::rom_size);
    // libspectrum may give values for paging ports that the model does not have.
    if (snapshot.model == Model::zx48k)
        snapshot.paging.port_7ffd = 0;
    if (snapshot.model != Model::plus2a)
        snapshot.paging.port_1ffd = 0;

    const bool is_16k = libspectrum_snap_machine(snap) == LIBSPECTRUM_MACHINE_16;
    for (int bank = 0; bank < static_cast<int>(spectrum::bank_count); ++bank) {
        if (const libspectrum_byte* page = libspectrum_snap_pages(snap, bank))
            std::copy_n(page, bank_size, &snapshot.ram[bank * bank_size]);
        else if (bank == 5 ||
                 (!is_16k && (bank == 0 || bank == 2 || snapshot.model != Model::zx48k)))
            throw Error("the snapshot is cut short: RAM bank " + std::to_string(bank) +
                        " is missing");
    }
    const u8 selected = snapshot.ay.selected;
    for (u8& index = snapshot.ay.selected = 0; index < spectrum::Ay::register_count; ++index)
        snapshot.ay.write(libspectrum_snap_ay_registers(snap, index));
    snapshot.ay.selected = selected;

    z80::Registers& r = snapshot.registers;
    r.im = std::min<u8>(r.im, 2);
    r.af_alt = word(libspectrum_snap_a_(snap), libspectrum_snap_f_(snap));
    r.set_r(libspectrum_snap_r(snap));
    r.q = libspectrum_snap_last_instruction_set_f(snap) != 0 ? r.f : 0;
    if (libspectrum_snap_last_instruction_ei(snap) != 0)
        r.aftermath = z80::Aftermath::ei;
    if (libspectrum_snap_halted(snap) != 0) {
        // Most emulators leave PC on the HALT, but some after it.
        r.pc += byte_at_pc(snapshot) == halt_opcode ? 1 : 0;
        r.mode = z80::Mode::halted;
    }

    file.late_timing = libspectrum_snap_late_timings(snap) != 0;
    file.issue2_keyboard = libspectrum_snap_issue2(snap) != 0;
    for (int i = 0; i < static_cast<int>(libspectrum_snap_joystick_active_count(snap)); ++i)
        file.kempston = file.kempston ||
                        libspectrum_snap_joystick_list(snap, i) == LIBSPECTRUM_JOYSTICK_KEMPSTON;
    return file;
}

SnapshotFile read_snapshot(ByteView bytes, Format format) {
    // The Z80 format says that 255 in its byte of flags, as its oldest files have, means 1.
    constexpr std::size_t z80_flags = 12;
    if (format == Format::z80 && bytes.size() > z80_flags && bytes[z80_flags] == 0xFF) {
        Bytes mended(bytes.begin(), bytes.end());
        mended[z80_flags] = 1;
        return read_snapshot(mended, format);
    }
    const auto snap = new_snap();
    refuse_if_packed(bytes);
    check_result(
        libspectrum_snap_read(snap.get(), bytes.data(), bytes.size(), id_of(format), nullptr),
        "the snapshot is damaged");
    SnapshotFile file = from_snap(snap.get());
    // A Z80 file holds G+DOS only because it cannot name it. Unless the snapshot is running that
    // ROM, it is left out as in an SZX file, so that the free firmware can stand in for it.
    if (auto& board = file.snapshot.board;
        format == Format::z80 && board && !board->paged_in && is_usual_gplusdos(board->rom))
        board->rom.clear();
    return file;
}

Bytes write_snapshot(const SnapshotFile& file, Format format) {
    const auto snap = new_snap();
    fill_snap(snap.get(), file.snapshot, format);
    libspectrum_snap_set_late_timings(snap.get(), file.late_timing ? 1 : 0);
    libspectrum_snap_set_issue2(snap.get(), file.issue2_keyboard ? 1 : 0);
    if (file.kempston) {
        libspectrum_snap_set_joystick_active_count(snap.get(), 1);
        libspectrum_snap_set_joystick_list(snap.get(), 0, LIBSPECTRUM_JOYSTICK_KEMPSTON);
        libspectrum_snap_set_joystick_inputs(snap.get(), 0, LIBSPECTRUM_JOYSTICK_INPUT_JOYSTICK_1);
    }

    libspectrum_byte* buffer = nullptr;
    std::size_t length = 0;
    int losses = 0;
    check_result(
        libspectrum_snap_write(&buffer, &length, &losses, snap.get(), id_of(format), nullptr, 0),
        "cannot write the snapshot");
    return take_from_library(buffer, length);
}

} // namespace acolyte::media::libspectrum
