#include "debug/dos/disk_source.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/debug/controller_text.hpp"
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/media/disk_layout.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::debug {
namespace {

/// Each board wires the WD1772's two address pins to two of the Z80's address lines. Both are low
/// for the command register, and high for the data register.
bool is_disk_data_port(u16 port, const mgt::Board& board) {
    const u16 address_pins = board.interface() == mgt::Interface::disciple ? 0xC0 : 0x18;
    return board.is_command_port(port ^ address_pins);
}

std::string meaning_in_file(const filesystem::File& file, std::size_t sector_index,
                            std::size_t offset, std::size_t sector_size) {
    constexpr std::size_t link_size = 2;
    const std::string name = '"' + printable(file.name) + '"';
    const std::size_t data_size = sector_size - (file.linked ? link_size : 0);
    const std::size_t position = sector_index * data_size + offset;
    if (offset >= data_size)
        return "a link between the sectors of " + name;
    if (position < file.skipped)
        return fmt::format("byte {} of the header of {}", position, name);
    if (position - file.skipped >= file.length)
        return "after the end of " + name;
    return fmt::format("byte {} of {}", position - file.skipped, name);
}

std::string meaning_on_disk(const floppy::Disk& disk, filesystem::Place place, std::size_t offset) {
    try {
        const filesystem::Volume volume = media::view_of(disk);
        const filesystem::Catalogue catalogue = read_catalogue(volume);
        for (const filesystem::File& file : catalogue.files)
            if (const auto found = std::ranges::find(file.places, place);
                found != file.places.end())
                return meaning_in_file(file, found - file.places.begin(), offset,
                                       volume.geometry().sector_size);
        return std::ranges::count(catalogue.directory_sectors, place) > 0 ? "in the directory" : "";
    } catch (const Error&) {
        // A disk needs no file system for a program to read its sectors.
        return {};
    }
}

} // namespace

std::string DiskSource::text() const {
    return fmt::format("drive {}, track {}, sector {}, offset {}{}", drive + 1, place.track,
                       place.sector, offset, meaning.empty() ? "" : " (" + meaning + ")");
}

std::optional<DiskSource> disk_source_of(const machine::Access& in,
                                         const machine::Machine& machine) {
    const std::optional<u8> drive = machine.selected_drive();
    if (!drive || machine.disk(*drive) == nullptr ||
        !is_disk_data_port(in.address, machine.board().value()))
        return std::nullopt;
    const std::string_view command =
        controller_command_name(machine.board()->controller().last_command());
    const int cylinder = machine.drive(*drive)->cylinder();
    const int side = machine.drives()->lines().side;
    const floppy::Track* track = machine.disk(*drive)->track(cylinder, side);
    if (track == nullptr || (command != "read-sector" && command != "read-track"))
        return std::nullopt;

    // The data register holds the last byte that had passed the head when the port was sampled.
    // A sector's last byte stays there while its CRC passes.
    const ClockRatio<floppy::Cycles> to_cycles(machine.model().clock_hz, floppy::clock_hz);
    const u64 bytes_passed = to_cycles(in.end - TStates{1}) / floppy::byte_time(track->encoding());
    for (const SectorSpan& span : sector_spans(*track)) {
        const std::size_t passed =
            (bytes_passed + 2 * track->size() - 1 - span.data) % track->size();
        if (span.size == 0 || passed >= span.size + floppy::crc_size)
            continue;
        const std::size_t offset = std::min(passed, span.size - 1);
        if (track->at(span.data + offset).byte != in.value)
            continue;
        const auto place = filesystem::Place::at(cylinder, side, span.number);
        return DiskSource{*drive, place, offset,
                          meaning_on_disk(*machine.disk(*drive), place, offset)};
    }
    return std::nullopt;
}

} // namespace acolyte::debug
