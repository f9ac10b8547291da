// The File menu: opening, saving, and the disks in the drives.
#include "acolyte/core/text.hpp"
#include "core/plural.hpp"
#include "desktop/menus/menus.hpp"
#include "desktop/shell/quick_slots.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>

namespace acolyte::desktop {
namespace {

void draw_recent_files(MenuContext& app) {
    // The loop runs over a copy, because opening a file reorders the list.
    for (int number = 0; const media::Path& path : std::vector(app.preferences.recent)) {
        if (ImGui::Selectable(std::to_string(++number).c_str()))
            app.prompter.attempt_after_disk_work([&] { app.actions.open(path); });
        if (ImGui::IsItemHovered())
            ImGui::SetTooltip("%s", printable(path.string()).c_str());
        ImGui::SameLine(ImGui::GetFontSize() * 2.5F);
        text(printable(path.filename().string()));
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Forget these"))
        app.preferences.recent.clear();
}

void draw_quick_slots(MenuContext& app) {
    for (int slot = 1; slot <= quick_slot_count; ++slot)
        if (ImGui::MenuItem(fmt::format("{}: {}", slot, describe_quick_slot(slot)).c_str(),
                            fmt::format("Alt+{}", slot).c_str(),
                            slot == app.preferences.quick_slot))
            app.actions.choose_quick_slot(slot);
}

void ask_for_symbols(MenuContext& app) {
    app.prompter.ask_to_read(
        "Load symbols for the debugger", FileFilter::symbols, [&app](const media::Path& path) {
            const std::size_t count = app.control.debugger().symbols().load(path);
            app.prompter.announce(fmt::format("Loaded {} from {}", count_of(count, "symbol"),
                                              path.filename().string()));
        });
}

} // namespace

void draw_file_menu(MenuContext& app) {
    action_item(app, Action::open);
    submenu(
        "Open recent", [&] { draw_recent_files(app); }, !app.preferences.recent.empty());
    if (ImGui::MenuItem("Run the demo disk"))
        app.actions.run_demo();
    ImGui::Separator();
    for (const Action action : {Action::save_state, Action::quick_save, Action::quick_load})
        action_item(app, action);
    submenu("Quick-save slot", [&] { draw_quick_slots(app); });
    action_item(app, Action::screenshot);
    if (ImGui::MenuItem("Load symbols…"))
        ask_for_symbols(app);
    for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive) {
        ImGui::Separator();
        const std::string title = fmt::format("Insert in drive {}", drive + 1);
        if (ImGui::MenuItem((title + "…").c_str(), nullptr, false,
                            app.session.machine().drive(drive) != nullptr))
            app.prompter.ask_to_read(
                title, FileFilter::openable, [&app, drive](const media::Path& path) {
                    app.actions.change_disks(only_drive(drive), [&app, drive, path] {
                        app.session.insert(drive, path);
                    });
                });
        if (ImGui::MenuItem(fmt::format("Eject drive {}", drive + 1).c_str(), nullptr, false,
                            app.session.machine().disk(drive) != nullptr))
            app.actions.change_disks(only_drive(drive),
                                     [&app, drive] { app.session.eject(drive); });
    }
    ImGui::Separator();
    if (ImGui::MenuItem("Quit"))
        app.actions.request_quit();
}

} // namespace acolyte::desktop
