#include "desktop/debugger/paging_panel.hpp"

#include "desktop/debugger/text_fitting.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

std::string describe_slot(const machine::Machine& machine, std::size_t start) {
    const spectrum::Memory& memory = machine.memory();
    if (start == 0 && !memory.paging().all_ram())
        return fmt::format("ROM {}{}", memory.rom_number(),
                           memory.basic_rom_selected() ? ", 48 BASIC" : "");
    const unsigned bank = memory.bank_at(start);
    const bool contended = bit(machine.model().contended_banks, static_cast<int>(bank));
    return fmt::format("RAM {}{}{}", bank, contended ? ", contended" : "",
                       bank == memory.screen_bank() ? ", on screen" : "");
}

} // namespace

std::vector<PagedRange> paged_ranges(const machine::Machine& machine) {
    constexpr std::size_t board_page_size = spectrum::MemoryMap::page_size;
    constexpr std::size_t slot_size = 2 * board_page_size;
    std::vector<PagedRange> ranges;
    if (machine.shadow()) {
        for (const std::size_t start : {std::size_t{0}, board_page_size}) {
            const bool is_ram = machine.board().value().swapped() == (start == 0);
            ranges.push_back(
                {start, board_page_size,
                 fmt::format("{} {}", name_of(machine.interface()), is_ram ? "RAM" : "ROM"), true});
        }
    }
    for (std::size_t start = machine.shadow() ? slot_size : 0; start < 0x10000; start += slot_size)
        ranges.push_back({start, slot_size, describe_slot(machine, start), false});
    return ranges;
}

void PagingPanel::draw() {
    for (const PagedRange& range : paged_ranges(machine())) {
        coloured_text(colour::dim,
                      fmt::format("{:04X}-{:04X}", range.start, range.start + range.size - 1));
        ImGui::SameLine();
        wrapped_text(range.on_board ? colour::name : colour::plain, range.contents);
    }
    ImGui::Separator();
    const auto& paging = machine().memory().paging();
    if (machine().model().has_128k())
        captioned_text("7FFD     ", fmt::format("{:02X}{}", paging.port_7ffd,
                                                paging.locked() ? ", locked" : ""));
    if (machine().model().has_gate_array())
        captioned_text("1FFD     ", fmt::format("{:02X}", paging.port_1ffd));
    if (machine().board())
        wrapped_captioned_text("Board    ", machine().shadow() ? "paged in"
                                            : machine().about_to_trap()
                                                ? "the next fetch pages it in"
                                                : "paged out");
}

} // namespace acolyte::desktop
