#include "support/rig.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/session/screen_text.hpp"
#include "support/test_data.hpp"

namespace acolyte::test {

std::string Hardware::name() const {
    return std::string(mgt::interfaces[static_cast<std::size_t>(interface)].id) + "_" +
           std::string(spec_of(model).id);
}

std::ostream& operator<<(std::ostream& stream, const Hardware& hardware) {
    return stream << hardware.name();
}

std::vector<Hardware> all_hardware() {
    std::vector<Hardware> all;
    for (const mgt::Interface interface : {mgt::Interface::disciple, mgt::Interface::plusd})
        for (const spectrum::Model model : {spectrum::Model::zx48k, spectrum::Model::zx128k})
            all.push_back({model, interface});
    return all;
}

session::Options free_firmware(Hardware hardware, std::vector<media::Path> disks) {
    return {{hardware.model, hardware.interface, media::Preference::free, media::Preference::free},
            {},
            std::move(disks)};
}

session::Options original_firmware(Hardware hardware, std::vector<media::Path> disks) {
    session::Options options = free_firmware(hardware, std::move(disks));
    options.request.basic = options.request.dos = media::Preference::original;
    options.rom_folders = {data_path("roms")};
    return options;
}

media::Path system_disk(mgt::Interface interface) {
    return data_path(interface == mgt::Interface::plusd ? "system/gplusdos-2a.mgt.gz"
                                                        : "system/gdos-3d.mgt.gz");
}

Rig::Rig(session::Options options)
    : session(std::move(options), [this](const std::string& text) { notices.push_back(text); }),
      context_{session, output_, [this](const std::string& text) { notices.push_back(text); }} {}

std::string Rig::run(std::string_view script) {
    output_.str("");
    for (const std::string_view line : split(script, '\n'))
        debug::execute(context_, line);
    return output_.str();
}

std::vector<std::string> Rig::basic(std::string_view line) {
    run("basic " + std::string(line));
    return rows();
}

std::vector<std::string> Rig::rows() const {
    std::vector<std::string> rows = session::screen_text(machine());
    for (std::string& row : rows)
        row.erase(row.find_last_not_of(' ') + 1);
    std::erase(rows, "");
    return rows;
}

Bytes Rig::peek(u16 address, std::size_t length) const {
    Bytes bytes(length);
    for (u8& byte : bytes)
        byte = machine().peek(address++);
    return bytes;
}

void Rig::poke(u16 address, Bytes bytes) {
    session.apply(machine::Poke{address, std::move(bytes)});
}

filesystem::Volume Rig::volume(std::size_t drive) const {
    if (machine().disk(drive) == nullptr)
        throw Error("the drive is empty");
    return media::to_volume(*machine().disk(drive));
}

} // namespace acolyte::test
