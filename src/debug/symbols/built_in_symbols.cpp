// The symbols that need no file: the system variables, the labels of GDOS 3d, and the labels and
// source of Acolyte DOS.
#include "acolyte/core/text.hpp"
#include "acolyte/debug/symbols.hpp"
#include "acolyte/media/rom_catalogue.hpp"
#include "debug/symbols/system_variables.hpp"

namespace acolyte::debug {

/// These return the source maps of Acolyte DOS, which the build embeds. tools/source_map makes them
/// and describes their format.
ByteView dos_map_disciple();
ByteView dos_map_plusd();

namespace {

using NamedAddress = std::pair<std::string_view, u16>;

/// These are the conventional names. The addresses are for the board's RAM at 0000 and its ROM at
/// 2000. A name that appears twice has a routine in each.
constexpr auto gdos_3d_labels = std::to_array<NamedAddress>(
    {{"FIND_FILE", 0x0985},  {"GET_SECLEN", 0x0D22}, {"SAVE_HEAD1", 0x0D2F}, {"HXFER", 0x1539},
     {"OFSM", 0x154C},       {"HOFLE", 0x1552},      {"HSVBK", 0x1559},      {"HGFLE", 0x155F},
     {"HLDBK", 0x1565},      {"HERAZ", 0x156B},      {"BCDE_DEHL", 0x1579},  {"HRSAD", 0x1582},
     {"HWSAD", 0x15A0},      {"RSAD", 0x15BD},       {"WSAD", 0x15C4},       {"REP_24", 0x2950},
     {"REP_25", 0x2952},     {"REP_26", 0x2954},     {"JTEST_DRV", 0x2984},  {"JTEST_DRV1", 0x2987},
     {"JHGFLE_2", 0x299C},   {"JLOAD_FILE", 0x29A5}, {"JOFSM_2", 0x29A8},    {"JRSAD", 0x29BD},
     {"JHSVBK_2", 0x29C9},   {"JWSAD", 0x29CF},      {"PRECOMP", 0x2EE7},    {"WSAD", 0x2F04},
     {"WR_OP", 0x2F1F},      {"RSAD", 0x2F4F},       {"STEP_DELAY", 0x2FE6}, {"TRACK_0", 0x302C},
     {"REST", 0x3030},       {"LD_COM_REG", 0x3085}, {"TEST_DRV", 0x3099},   {"TEST_DRV1", 0x309C},
     {"SET_DRVSD", 0x30B3},  {"PROG_NUM", 0x30D6},   {"MK_ALLOC", 0x32DE},   {"MK_ALLOC1", 0x32E8},
     {"MK_ALLOC2", 0x32FB},  {"MK_ALLOC3", 0x32FF},  {"MK_ALLOC4", 0x3301},  {"NEXT_TRACK", 0x330F},
     {"MK_ALLOC5", 0x331E},  {"MK_ALLOC6", 0x3338},  {"DRV_CAP", 0x333B},    {"DRV_CAP1", 0x3347},
     {"PRT_NAME", 0x334A},   {"PRT_NAME1", 0x3353},  {"SCAN_CAT", 0x335B},   {"EACH_ENTRY", 0x3369},
     {"EACH_E1", 0x336C},    {"NO_PRGNUM", 0x3386},  {"PRINT_CAT", 0x3392},  {"SCAN_1", 0x33C8},
     {"SCAN_2", 0x33DC},     {"SCAN_3", 0x33EA},     {"SCAN_4", 0x33F0},     {"EXT_CAT", 0x33F5},
     {"NO_CAT", 0x340B},     {"SCAN_NAME", 0x3417},  {"SCAN_5", 0x341B},     {"SCAN_MAP", 0x3430},
     {"SCAN_NEXT", 0x343E},  {"SCAN_6", 0x3455},     {"SCAN_FREE", 0x3464},  {"MATCH_NAME", 0x346D},
     {"MATCH_N1", 0x347E},   {"MATCH_N2", 0x348E},   {"MATCH_N3", 0x3493},   {"OFSM_2", 0x3496},
     {"OFSM_CLR", 0x34A6},   {"OFSM_SCAN", 0x34AD},  {"OFSM_ERASE", 0x34CC}, {"OFSM_FREE", 0x34D9},
     {"OFSM_CLR1", 0x34DF},  {"OFSM_FDESC", 0x34F0}, {"TEST_Y", 0x3513},     {"TEST_Y1", 0x3516},
     {"DISC_BEEP", 0x3528},  {"CFSM", 0x353C},       {"CFSM_FILL", 0x354F},  {"CFSM_SAVE", 0x3556},
     {"CFSM_ENTRY", 0x357A}, {"HGFLE_2", 0x358D},    {"HGFL_NONUM", 0x35BA}, {"LOAD_1ST", 0x35C2},
     {"FRMT_RUN", 0x35E9},   {"FRMT_TRACK", 0x35F0}, {"FRMT_DD", 0x35FC},    {"FRMT_ING", 0x35FF},
     {"FRMT_1", 0x3626},     {"FRMT_2", 0x362B},     {"FRMT_SIDE1", 0x362E}, {"FRMT_DONE", 0x3639},
     {"FRMT_COPY", 0x3643},  {"FRMT_READ", 0x3652},  {"FRMT_WRITE", 0x3672}, {"FRMT_CHECK", 0x3692},
     {"NXT_TRK", 0x36A2},    {"GET_SECLEN", 0x36B3}, {"MK_TRK_DD", 0x36C0},  {"MK_TRK_DD1", 0x36CB},
     {"MK_TRK_SD", 0x3744},  {"MK_TRK_SD1", 0x374F}, {"B_TIMES_C", 0x37B6},  {"NEXT_SEC", 0x37BB},
     {"HL_BUFFER", 0x37C3},  {"RPT_HL", 0x37D0},     {"RPT_HL1", 0x37D4},    {"INC_RPT", 0x37DF},
     {"RES_RPT", 0x37E7},    {"FETCH_SEC", 0x37F0},  {"STORE_SEC", 0x37F7},  {"GET_SECTOR", 0x37FE},
     {"PRT_TYPE", 0x3B2E},   {"PRT_N100", 0x3BE5},   {"PRT_N10", 0x3BEB},    {"PRT_SPACE", 0x3C2A},
     {"PRT_A", 0x3C2C},      {"MESG_1", 0x3C8D},     {"MESG_3", 0x3CB2}});

} // namespace

void Symbols::use_machine(const machine::Machine& machine) {
    built_in_ = {};
    built_in_sources_.clear();
    for (const SystemVariable& variable : system_variables())
        built_in_.add(Symbol{std::string(variable.name), {variable.address}});
    if (runs_acolyte_dos(machine))
        add_acolyte_dos(machine.interface());
    else if (machine.board() &&
             media::recognise_rom(machine.board()->rom().bytes()) == &media::known_rom("disciple"))
        for (const auto& [name, address] : gdos_3d_labels)
            built_in_.add(Symbol{std::string(name), {address, Location::Space::gdos_3d}});
}

void Symbols::add_acolyte_dos(mgt::Interface board) {
    const bool plusd = board == mgt::Interface::plusd;
    const u16 ram_start = plusd ? mgt::rom_size : 0;
    std::string file;
    for (const std::string_view line :
         split(trim(text_of(plusd ? dos_map_plusd() : dos_map_disciple())), '\n')) {
        const auto words = split(line, ' ');
        const auto hex_word = [&](std::size_t i) {
            return static_cast<u16>(std::stoul(std::string(words.at(i)), nullptr, 16));
        };
        if (words[0] == "file") {
            file = words.at(1);
        } else if (words[0] == "variable") {
            // This is "variable NAME ADDRESS". Only those in the board's RAM become symbols.
            if (static_cast<u16>(hex_word(2) - ram_start) < mgt::rom_size)
                built_in_.add(
                    Symbol{std::string(words[1]), {hex_word(2), Location::Space::acolyte_dos}});
        } else {
            // This is "ADDRESS SIZE TEXT", or "- - TEXT" for a line that was not assembled.
            const std::string_view text = line.substr(words[0].size() + words.at(1).size() + 2);
            built_in_sources_[file].emplace_back(text);
            if (words[0] == "-")
                continue;
            const Location location{hex_word(0), Location::Space::acolyte_dos};
            if (hex_word(1) != 0)
                built_in_.add(
                    SourceLine{file, static_cast<int>(built_in_sources_[file].size()), location});
            // A label that starts with an underscore is local, and its name is used many times.
            if (words.at(2).ends_with(':') && !words[2].starts_with('_'))
                built_in_.add(
                    Symbol{std::string(words[2].substr(0, words[2].size() - 1)), location});
        }
    }
}

} // namespace acolyte::debug
