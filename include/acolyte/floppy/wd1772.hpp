// Western Digital's WD1772 floppy disk controller, with two drives on its cable.
//
// The data sheet's flowcharts are a state machine here: `Phase` names the box in which the chip
// waits, for a timer, for the next byte under the head or for an index pulse. It can be copied or
// saved at any moment. Not modelled: write precompensation, which changes no byte, and the false
// syncs that make Read Track garble some data on a real disk.
#pragma once

#include "acolyte/floppy/drive.hpp"
#include "acolyte/floppy/fields.hpp"

namespace acolyte::floppy {

/// Bits of the status register. Three mean something else after a type I command.
namespace status {
constexpr u8 busy = 0x01;
constexpr u8 data_request = 0x02;
constexpr u8 index = 0x02;
constexpr u8 lost_data = 0x04;
constexpr u8 track_zero = 0x04;
constexpr u8 crc_error = 0x08;
constexpr u8 record_not_found = 0x10;
constexpr u8 seek_error = 0x10;
constexpr u8 deleted_mark = 0x20;
constexpr u8 spin_up_done = 0x20;
constexpr u8 write_protect = 0x40;
constexpr u8 motor_on = 0x80;
} // namespace status

class Wd1772 {
public:
    static constexpr std::size_t drive_count = 2;

    /// By the address pins A1 and A0. The first reads as the status.
    enum class Register : u8 { command, track, sector, data };

    /// The lines that the board's latch drives.
    struct Lines {
        std::optional<u8> drive; ///< 0 or 1, if one is selected.
        u8 side = 0;
        Encoding encoding = Encoding::mfm;
    };

    /// Catches up. Everything else happens at the time reached.
    void run_until(Cycles time);
    Cycles now() const { return now_; }

    u8 read(Register reg);
    /// As `read`, without clearing DRQ or INTRQ.
    u8 peek(Register reg) const;
    void write(Register reg, u8 value);
    /// The MR pin: ends any command, then restores.
    void reset();

    /// Leaves the chip idle with these registers, and the selected head on that track.
    void restore(u8 track, u8 sector, u8 data);

    const Lines& lines() const { return lines_; }
    void set_lines(const Lines& lines) { lines_ = lines; }
    const Drive& drive(std::size_t number) const { return drives_.at(number); }
    void set_disk(std::size_t number, std::optional<Disk> disk);

    bool busy() const { return phase_ != Phase::idle; }
    /// The last one that was accepted, other than Force Interrupt.
    u8 last_command() const { return command_; }
    bool shows_type_1_status() const { return type_1_status_; }
    bool motor_on() const { return motor_on_; }
    bool interrupt_request() const { return interrupt_request_; }
    /// True from a command on a disk until shortly after it, so that it spans a file's sectors.
    bool working() const;

    void visit(StateVisitor& visitor);

private:
    enum class Command : u8 {
        restore,
        seek,
        step,
        step_in,
        step_out,
        read_sector,
        write_sector,
        read_address,
        read_track,
        write_track,
    };

    enum class Phase : u8 {
        idle,
        command_received,
        spin_up,
        step_delay,
        settle_delay,
        search_id_mark,
        read_id_field,
        search_data_mark,
        read_data_field,
        write_gap,
        write_preamble,
        write_data_field,
        write_data_crc,
        first_track_byte,
        wait_for_index,
        read_track,
        write_track,
        write_track_crc,
    };

    static constexpr Cycles never{~u64{0}};

    // wd1772.cpp: the registers, the motor and what all commands share
    Command command() const;
    bool is_type_1() const { return !bit(command_, 7); }
    Drive* selected();
    const Drive* selected() const;
    bool disk_turning() const;
    u8 read_status() const;
    void accept_command(u8 value);
    void force_interrupt(u8 value);
    void begin_command();
    void after_spin_up();
    void settle();
    void after_settling();
    void end_command(u8 errors = 0);
    void on_index_pulse();
    void on_timer();
    void wait(Phase phase, Cycles delay);
    void start_on_bytes(Phase phase);

    // wd1772_seek.cpp: type I
    void seek_or_step();
    void issue_step_pulse();
    void after_step_delay();

    // wd1772_transfer.cpp: types II and III, a byte at a time
    void on_byte();
    void start_id_search();
    void search_id_mark();
    void read_id_field();
    void id_field_complete();
    void search_data_mark();
    void read_data_field();
    void write_gap();
    void write_preamble();
    void write_data_field();
    void write_data_crc();
    void sector_complete();
    void write_track_byte();
    Cell read_cell() const;
    void write_cell(Cell cell);
    void give_to_host(u8 byte);
    u8 take_from_host(bool more_wanted);

    std::array<Drive, drive_count> drives_;
    Lines lines_;

    u8 command_ = 0;
    u8 track_ = 0;
    u8 sector_ = 0;
    u8 data_ = 0;
    u8 errors_ = 0; ///< The status bits that a command latches.
    bool type_1_status_ = true;
    bool data_request_ = false;
    bool interrupt_request_ = false;
    u8 interrupt_conditions_ = 0;
    bool motor_on_ = false;
    bool spun_up_ = false;
    bool step_inward_ = false;

    Phase phase_ = Phase::idle;
    Cycles now_;
    Cycles wake_at_ = never;
    Cycles working_until_;
    u8 index_pulses_ = 0;
    u16 byte_count_ = 0; ///< Within the phase.
    u16 crc_ = 0;
    std::array<u8, id_size + crc_size> id_{};
    MarkDetector detector_;
};

} // namespace acolyte::floppy
