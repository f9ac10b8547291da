#include "parsers.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/dap/server.hpp"
#include "acolyte/debug/expression.hpp"
#include "acolyte/debug/interpreter.hpp"
#include "acolyte/debug/verification.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/embedded.hpp"
#include "acolyte/media/export_file.hpp"
#include "acolyte/media/import_file.hpp"
#include "acolyte/media/tape_file.hpp"
#include "flux_parsers.hpp"
#include "media/pok_file.hpp"
#include "support/seed_tapes.hpp"

#include <fmt/core.h>
#include <fstream>
#include <sstream>

namespace acolyte::test {
namespace {

using filesystem::Geometry;
using filesystem::NewFile;
using filesystem::SideOrder;
using filesystem::Volume;
using media::Path;

constexpr std::string_view program =
    "10 DEF FN f(x)=BIN 101+1.5e3: PRINT \"£\\{16}\\{2}\";0\\{=7}\n"
    "20 LOAD d1\"a\" CODE : REM \\{144}\n";

void require(bool holds, const char* what) {
    if (!holds)
        throw std::logic_error(what);
}

/// Returns false if `action` throws an Error, so that the steps after a refusal are tried too.
template <class Action>
bool accepted(Action action) {
    try {
        action();
        return true;
    } catch (const Error&) {
        return false;
    }
}

Bytes to_bytes(std::string_view text) {
    return {text.begin(), text.end()};
}

void write(const Path& file, ByteView contents) {
    std::ofstream(file, std::ios::binary) << text_of(contents);
}

Volume small_volume(const Geometry& geometry) {
    Volume volume(geometry);
    write_empty_catalogue(volume);
    if (geometry.is_mgt()) {
        add_file(volume, NewFile::basic("prog", filesystem::encode_program(program), 10));
        add_file(volume, NewFile::code("code", Bytes(600, 7), 40000));
        add_file(volume, NewFile::opentype("gone", Bytes(300, 'x')));
        erase_file(volume, 3);
    }
    return volume;
}

Bytes small_tape() {
    const Volume volume = small_volume({});
    Bytes tape;
    for (const filesystem::File& file : read_catalogue(volume).files)
        append(tape, export_file(file, read_contents(volume, file), media::Form::tap));
    return tape;
}

session::Session small_session() {
    using media::Preference;
    return {{{spectrum::Model::zx48k, mgt::Interface::plusd, Preference::free, Preference::free},
             {},
             {}},
            [](const std::string&) {}};
}

void parse_container(ByteView input, const Path& file) {
    write(file, input);
    const media::DiskFile disk_file(file, media::read_unpacked(file));
    const media::DiskImage& image = disk_file.image();
    // A plain image of a whole disk would only make this slow.
    if (image.volume.geometry().cylinders > 8 || disk_file.is_flux())
        return;
    floppy::Disk disk = image.disk();
    require(image.holding(disk).encode() == image.encode(), "an unchanged disk would be rewritten");
    const filesystem::Place first = image.volume.geometry().places().front();
    const Bytes data(media::sector_at(disk, first).data.size(), 0xA5);
    media::write_sector(disk, first, data);
    const floppy::Disk saved = media::decode_disk_image(image.holding(disk).encode(), "").disk();
    require(media::sector_at(saved, first).data == data, "a sector was lost in saving");
}

std::vector<Bytes> container_seeds() {
    floppy::Disk disk = media::to_disk(Volume({1, 2, false, 128, 1, 2}));
    const Bytes sad = media::image_for(disk, "a.sad").encode();
    Bytes old_dsk = media::image_for(disk, "a.dsk").encode();
    std::ranges::copy(bytes_of("MV - CPC"), old_dsk.begin());
    old_dsk[0x33] = 2;
    const std::array odd{floppy::Sector{9, 0, 7, 0, Bytes(128), true, true},
                         floppy::Sector{1, 0, 2, 1, {}}};
    disk.set_track(1, 0, format_track(floppy::Encoding::fm, odd));
    const Bytes dsk = media::image_for(disk, "a.dsk").encode();
    Bytes plain = small_volume({}).image(SideOrder::alternating);
    plain.resize(512);
    return {sad, dsk, old_dsk, plain, media::put_in_zip({}, "a.dsk.gz", media::gzip(dsk))};
}

/// The first byte picks the format. The rest is the start of the directory and then of track 4,
/// since a whole disk would be mostly bytes that nothing reads.
constexpr std::array small_geometries{Geometry{5, 1}, Geometry{5, 2, true}, Geometry::dfs(5, 1)};
constexpr std::size_t directory_bytes = 1024;

void parse_directory(ByteView input, const Path& /*file*/) {
    const Geometry geometry =
        small_geometries[take_bytes(input, 1, "it")[0] % small_geometries.size()];
    Bytes image(geometry.size());
    std::ranges::copy(take_bytes(input, directory_bytes, "it"), image.begin());
    std::ranges::copy(input.first(std::min(input.size(), geometry.track_size())),
                      &image[4 * geometry.track_size()]);
    Volume volume(image, SideOrder::sequential, geometry);
    evidence_for(volume);
    for (const filesystem::File& file : read_catalogue(volume).files) {
        const std::string name = media::export_name(file, media::Form::raw);
        require(printable(file.name + details_of(file)) == file.name + details_of(file) &&
                    Path(name).filename() == name && name[0] != '.',
                "a name is not harmless");
        for (const media::Form form : media::forms_for(file))
            accepted([&] { export_file(file, salvage_contents(volume, file), form); });
    }
    for (const filesystem::File& file : erased_files(volume))
        accepted([&] { recover_file(volume, file); });
    find_faults(volume);
    accepted([&] { add_file(volume, NewFile::code("new", Bytes(600), 0)); });
    repair(volume);
    for (const std::string& fault : find_faults(volume))
        require(fault.find("cross-linked with") == std::string::npos, "a cross-link is left");
}

std::vector<Bytes> directory_seeds() {
    std::vector<Bytes> seeds;
    for (const Geometry& geometry : small_geometries) {
        const Bytes image = small_volume(geometry).image(SideOrder::sequential);
        Bytes& seed = seeds.emplace_back(1, static_cast<u8>(seeds.size()));
        append(seed, ByteView(image).first(directory_bytes));
        append(seed, ByteView(image).subspan(4 * geometry.track_size(), 2048));
    }
    return seeds;
}

void parse_import(ByteView input, const Path& /*file*/) {
    const std::string listing = filesystem::list_program(input);
    for (const std::string_view line : split(listing, '\n'))
        require(printable(line) == line, "a listing has a control code");
    // A file's length has 16 bits.
    if (const std::size_t length = input.size() * 3 / 4; input.size() <= 0xFFFF) {
        const auto parsed = filesystem::parse_listing(filesystem::list_exactly(input, length));
        require(std::ranges::equal(parsed.contents, input) && parsed.program_length == length,
                "an exact listing gives other bytes");
    }
    accepted([&] { media::import_bytes(input, "a.bas"); });
    accepted([&] { media::import_bytes(input, "a.tap"); });
    accepted([&] { session::Paste(decode_text(input)); });
}

void parse_tape(ByteView input, const Path& /*file*/) {
    for (const char* name : {"a.tzx", "a.csw"}) {
        std::vector<std::string> remarks;
        accepted([&] { decode_tape(input, media::identify(input, name), remarks); });
        accepted([&] { media::import_bytes(input, name); });
    }
}

void parse_pok(ByteView input, const Path& /*file*/) {
    accepted([&] { media::decode_pok(input); });
}

std::vector<Bytes> pok_seeds() {
    return {to_bytes("NLives\nM 8 35136 0 53\nZ 3 50000 256 0\nY\n")};
}

std::vector<Bytes> import_seeds() {
    return {to_bytes(program), filesystem::encode_program(program), small_tape()};
}

void parse_state(ByteView input, const Path& /*file*/) {
    machine::Machine machine = session::decode_state(input).machine;
    machine.run_until(machine.now() + TStates{2000});
}

/// Returns a saved state without its large blocks, which then keep their power-on values.
std::vector<Bytes> state_seeds() {
    session::Session session = small_session();
    session.run_frame();
    const Bytes whole =
        media::gunzip(session::encode_state({session.machine()}), media::file_limit);
    ByteView rest = whole;
    Bytes seed = to_bytes(text_of(take_bytes(rest, 16, "it")));
    while (!rest.empty()) {
        const std::size_t name = 4 + long_at(rest, 0);
        const ByteView field = take_bytes(rest, name + 4 + long_at(rest, name), "it");
        append(seed, field.size() < 256 ? field : ByteView());
    }
    return {seed};
}

void parse_recording(ByteView input, const Path& file) {
    static const media::RomCatalogue no_roms;
    write(file, input);
    debug::verify(file, {no_roms});
}

std::vector<Bytes> recording_seeds() {
    const std::string rom = fmt::format("{:08x}", media::checksum(media::embedded::opense()));
    return {to_bytes(
        "Acolyte recording 1\n0 machine 48k none early basic=" + rom +
        "\n0 settings keyboard=issue3 joystick=sinclair inhibit=off\n# note\n0 tape none\n"
        "4 keys caps+a\n4 joystick 2 up+fire\n8 poke 5C08 FD 01\n8 reset\n8 stop\n"
        "9 code 40 caller=8000\n9 wd1772 88 drive=1 side=0 track=4 sector=1\n"
        "9 expect \"[1]==2\"\n9 expect-text \"a\"\npacked 00000000\ndata "
        "H4sIAAAAAAAAAwMAAAAAAAAAAAA=\n"
        "99 check cpu=00000000 memory=00000000 picture=00000000 sound=00000000 paging=00000000 "
        "wd1772=00000000 disks=00000000 printer=00000000\nend\n")};
}

/// Tries only the commands that neither run the machine nor touch a file.
void parse_script(ByteView input, const Path& file) {
    static session::Session session = small_session();
    static std::ostream nowhere(nullptr);
    static debug::Context context{session, nowhere, [](const std::string&) {}};
    execute(context, "delete");
    write(file, input);
    accepted([&] { debug::Symbols().load(file); });
    const std::string text = decode_text(input);
    for (const std::string_view line : split(text, '\n'))
        for (const char* command : {"print ", "break ", "watch ", "delete "})
            accepted([&] { execute(context, command + std::string(line)); });
}

std::vector<Bytes> script_seeds() {
    return {to_bytes("[hl]+dpeek(sp)*-2<<$F||in(#FE)!=RAMTOP\nram5:$4000 if a==1\ncode HGFLE\n"
                     "write 0x8000 10\nsector 4 1\nerror any"),
            to_bytes("start\t\tEQU 08000H\nloop: equ 0x8003\n_main = $8010 ; addr, public\n"),
            to_bytes("|SLD.data.version|1\na.asm|3||0|2|32768|T|\na.asm|3||0|2|32768|L|,start,\n")};
}

/// Nothing is launched, so this tries only the framing and the dispatch of requests.
void parse_adapter(ByteView input, const Path& /*file*/) {
    std::istringstream requests{std::string(text_of(input))};
    std::ostringstream answers;
    dap::serve(requests, answers, [](const auto&) -> session::Options { throw Error("no"); });
}

std::vector<Bytes> adapter_seeds() {
    std::string text;
    for (const std::string_view request :
         {R"({"seq":1,"type":"request","command":"initialize","arguments":{}})",
          R"({"seq":2,"command":"launch","arguments":{"args":["x"]}})",
          R"({"seq":3,"command":"evaluate","arguments":{"expression":"pc"}})"})
        text += "Content-Length: " + std::to_string(request.size()) + "\r\n\r\n" + request.data();
    return {to_bytes(text)};
}

} // namespace

std::span<const Parser> parsers() {
    static constexpr std::array all{Parser{"container", parse_container, container_seeds},
                                    Parser{"directory", parse_directory, directory_seeds},
                                    Parser{"import", parse_import, import_seeds},
                                    Parser{"state", parse_state, state_seeds},
                                    Parser{"recording", parse_recording, recording_seeds},
                                    Parser{"script", parse_script, script_seeds},
                                    Parser{"adapter", parse_adapter, adapter_seeds},
                                    Parser{"scp", parse_scp, scp_seeds},
                                    Parser{"kryoflux", parse_kryoflux, kryoflux_seeds},
                                    Parser{"hfe", parse_hfe, hfe_seeds},
                                    Parser{"pok", parse_pok, pok_seeds},
                                    Parser{"tape", parse_tape, seed_tapes}};
    return all;
}

} // namespace acolyte::test
