#include "desktop/panels/firmware_panel.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/widgets/control_row.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <iterator>
#include <utility>

namespace acolyte::desktop {
namespace {

using namespace std::chrono_literals;
using media::ImportedFirmware;
using media::Preference;
using Outcome = ImportedFirmware::Outcome;

/// Returns how far from the left edge the values start, after their captions.
float value_column() {
    return ImGui::GetFontSize() * 4;
}

/// A note that would have less room than this beside its subject goes below it.
float least_note_width() {
    return ImGui::GetFontSize() * 10;
}

std::string titles_with_outcome(const std::vector<ImportedFirmware>& imported, Outcome outcome) {
    std::vector<std::string> titles;
    for (const ImportedFirmware& item : imported)
        if (item.outcome == outcome)
            titles.push_back(item.title);
    return fmt::format("{}", fmt::join(titles, ", "));
}

bool same_firmware(const media::Firmware& one, const media::Firmware& other) {
    return one.config.interface == other.config.interface && one.dos.name == other.dos.name &&
           one.boot_system.has_value() == other.boot_system.has_value() &&
           std::ranges::equal(one.config.basic_rom.bytes(), other.config.basic_rom.bytes()) &&
           std::ranges::equal(one.config.dos_rom.bytes(), other.config.dos_rom.bytes());
}

void draw_section_heading(const char* title) {
    ImGui::Spacing();
    wrapped_text(colour::name, title);
    ImGui::Separator();
}

void draw_basic_and_dos(const media::Firmware& firmware) {
    for (const auto& [caption, choice] :
         {std::pair("BASIC", &firmware.basic), std::pair("DOS", &firmware.dos)}) {
        coloured_text(colour::dim, caption);
        ImGui::SameLine(value_column());
        text(printable(choice->name));
        same_line_if_it_fits(least_note_width());
        wrapped_text(colour::dim, printable(choice->reason));
    }
}

bool radio_with_tooltip(ControlRow& row, const char* label, bool selected,
                        const char* explanation) {
    const bool pressed = row.radio(label, selected);
    wrapped_tooltip(explanation);
    return pressed;
}

/// `source` is the file in which the firmware was found, or null.
void draw_found_row(std::string_view title, const std::string* source) {
    coloured_text(source != nullptr ? colour::plain : colour::dim, std::string(title));
    if (const float column = ImGui::GetFontSize() * 13;
        ImGui::GetContentRegionAvail().x >= column + least_note_width() / 2)
        ImGui::SameLine(column);
    wrapped_text(colour::dim, source != nullptr ? printable(*source) : "not found");
}

} // namespace

void FirmwarePanel::take_keyboard() {
    open = true;
    keyboard_.take();
    ring_.focus_home();
}

void FirmwarePanel::import(const media::InspectedFile& file) {
    // A file is imported at once, even while a folder is being searched.
    if (std::error_code ignored; !is_directory(file.path(), ignored))
        return finish_import(media::import_inspected({file}));
    importer_.add(file.path());
    open = scroll_to_report_ = true;
    // This is long enough to import a folder of ROMs before a disk that was dropped with it runs.
    continue_search(500ms);
}

void FirmwarePanel::continue_search(std::chrono::milliseconds duration) {
    if (importer_.next() == nullptr)
        return;
    const auto end = std::chrono::steady_clock::now() + duration;
    do
        importer_.step();
    while (importer_.next() != nullptr && std::chrono::steady_clock::now() < end);
    if (importer_.next() == nullptr)
        finish_import(importer_.finish());
}

void FirmwarePanel::finish_import(const media::FirmwareImport& result) {
    show_report(result);
    prompter_.attempt([&] { session_.search_for_roms(); });
}

void FirmwarePanel::show_report(const media::FirmwareImport& report) {
    for (const ImportedFirmware& item : report.imported)
        if (std::ranges::count(report_.imported, item.title, &ImportedFirmware::title) == 0)
            report_.imported.push_back(item);
    std::ranges::copy(report.problems, std::back_inserter(report_.problems));
    open = scroll_to_report_ = true;
    forecast_.reset();
}

void FirmwarePanel::import_quietly(const media::InspectedFile& file) {
    const std::vector<ImportedFirmware> imported = file.import_new_firmware();
    if (!imported.empty())
        session_.search_for_roms();
    announce(imported);
}

void FirmwarePanel::announce(const std::vector<ImportedFirmware>& imported) {
    if (!imported.empty())
        prompter_.announce("Imported " + titles_with_outcome(imported, Outcome::added));
}

/// A change of disk or a choice in a menu can alter the forecast at any time. Making one reads
/// files, so it is renewed only twice a second.
const FirmwarePanel::Forecast& FirmwarePanel::forecast() {
    constexpr double lifetime_seconds = 0.5;
    if (forecast_ && ImGui::GetTime() < forecast_->made_at + lifetime_seconds)
        return *forecast_;
    forecast_ = {std::nullopt, "", ImGui::GetTime()};
    try {
        forecast_->firmware = session_.firmware_at_power_on(session_.options().request);
    } catch (const Error& error) {
        forecast_->problem = error.what();
    }
    return *forecast_;
}

void FirmwarePanel::choose_basic(Preference preference) {
    media::MachineRequest request = session_.options().request;
    request.basic = preferences_.basic = preference;
    // An original DOS that the command line insisted on might not run on the new BASIC.
    if (request.dos == Preference::original)
        request.dos = Preference::original_if_usable;
    set_request(request);
}

void FirmwarePanel::choose_dos(Preference preference) {
    media::MachineRequest request = session_.options().request;
    preferences_.dos = preference;
    request.dos = preference == Preference::original ? Preference::original_if_usable : preference;
    request.dos_rom.reset();
    set_request(request);
}

void FirmwarePanel::set_request(const media::MachineRequest& request) {
    session_.set_request(request);
    forecast_.reset();
}

void FirmwarePanel::follow_keys() {
    const ImVec2 from = ImGui::GetWindowPos();
    const Area panel{from, {from.x + ImGui::GetWindowWidth(), from.y + ImGui::GetWindowHeight()}};
    const bool had_keyboard = keyboard_.taken();
    ring_.begin_frame(keyboard_.listen(panel));
    if (had_keyboard && !keyboard_.taken() && key_pressed(ImGuiKey_Escape))
        open = false;
}

void FirmwarePanel::draw(Area area) {
    continue_search(10ms);
    if (!open)
        return clear_report();
    if (area.size().x < ImGui::GetFontSize() * 28)
        area.to.x = ImGui::GetIO().DisplaySize.x;
    const ImVec2 size{std::min(ImGui::GetFontSize() * 40, area.size().x),
                      std::min(ImGui::GetFontSize() * 33, area.size().y)};
    // The panel is centred again whenever the area changes, or it could be left outside the window.
    const ImVec2 before = std::exchange(last_area_end_, area.to);
    const ImGuiCond when =
        before.x != area.to.x || before.y != area.to.y ? ImGuiCond_Always : ImGuiCond_Appearing;
    ImGui::SetNextWindowPos(area.centre(), when, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(size, when);
    if (ImGui::Begin("Firmware", &open, ImGuiWindowFlags_NoCollapse)) {
        follow_keys();
        ImGui::BeginChild("Contents", {0, -ImGui::GetFrameHeightWithSpacing()});
        if (std::exchange(scroll_to_report_, false))
            ImGui::SetScrollY(0);
        if (ring_.listening())
            scroll_by_keys();
        draw_choices();
        draw_search();
        draw_report();
        draw_section_heading("In use");
        draw_basic_and_dos(session_.firmware());
        draw_forecast();
        draw_found();
        ImGui::EndChild();
        draw_buttons();
    }
    ImGui::End();
}

void FirmwarePanel::draw_search() {
    if (importer_.next() == nullptr)
        return;
    ImGui::Spacing();
    const bool stopped = ControlRow(ring_).button("Stop");
    ImGui::SameLine();
    coloured_text(colour::changed, "Searching");
    ImGui::SameLine();
    text_cut_at_start(colour::changed, printable(importer_.next()->string()));
    if (stopped)
        finish_import(importer_.finish());
}

void FirmwarePanel::draw_report() const {
    if (report_.imported.empty() && report_.problems.empty())
        return;
    ImGui::Spacing();
    for (const auto& [words, outcome] :
         {std::pair("Imported: ", Outcome::added), std::pair("Replaced: ", Outcome::replaced),
          std::pair("Already imported: ", Outcome::already_there)})
        if (const std::string titles = titles_with_outcome(report_.imported, outcome);
            !titles.empty())
            wrapped_text(colour::comment, words + titles);
    for (const std::string& problem : report_.problems)
        wrapped_text(colour::error, printable(problem));
}

void FirmwarePanel::draw_choices() {
    const media::MachineRequest request = session_.options().request;
    const auto caption = [](const char* words) {
        ImGui::AlignTextToFramePadding();
        coloured_text(colour::dim, words);
        ImGui::SameLine(value_column());
    };
    const auto dos_is = [&](Preference preference) {
        return !request.dos_rom && request.dos == preference;
    };

    caption("BASIC");
    ControlRow row(ring_);
    if (radio_with_tooltip(row, "Free##basic", request.basic == Preference::free, "OpenSE BASIC"))
        choose_basic(Preference::free);
    if (radio_with_tooltip(row, "Original##basic", request.basic != Preference::free,
                           "Sinclair BASIC, if the model's ROMs are found"))
        choose_basic(Preference::automatic);

    caption("DOS");
    row = ControlRow(ring_);
    if (radio_with_tooltip(row, "Free##dos", dos_is(Preference::free), "Acolyte DOS"))
        choose_dos(Preference::free);
    if (radio_with_tooltip(
            row, "Original##dos",
            dos_is(Preference::original) || dos_is(Preference::original_if_usable),
            "GDOS or G+DOS, if its ROM and Sinclair BASIC are found. A disk with no "
            "system file is booted from a system disk or tape that you have imported."))
        choose_dos(Preference::original);
    if (radio_with_tooltip(row, "To suit the disk", dos_is(Preference::automatic),
                           "The original for a disk that has its system file, else Acolyte DOS"))
        choose_dos(Preference::automatic);
    if (request.dos_rom)
        radio_with_tooltip(row, "As on the command line", true,
                           printable(*request.dos_rom).c_str());
}

void FirmwarePanel::draw_forecast() {
    const Forecast& next = forecast();
    // The reason alone may differ, as when the original DOS has just been chosen but is not found.
    if (next.firmware && same_firmware(*next.firmware, session_.firmware()) &&
        next.firmware->dos.reason == session_.firmware().dos.reason)
        return;
    draw_section_heading("After a restart, and for the next file that you open");
    if (next.firmware)
        draw_basic_and_dos(*next.firmware);
    else
        wrapped_text(colour::error, printable(next.problem));
}

void FirmwarePanel::draw_found() const {
    const media::RomCatalogue& catalogue = session_.catalogue();
    draw_section_heading("System files");
    for (const media::SystemFile& system : catalogue.system_files())
        draw_found_row(system.title, &system.source);
    if (catalogue.system_files().empty())
        wrapped_text(colour::dim, "None. Import a system disk or tape to run the original DOS with "
                                  "disks that have no system file.");
    draw_section_heading("Original ROMs");
    for (const media::KnownRom& rom : media::known_roms) {
        const media::FoundRom* found = catalogue.find(rom.id);
        draw_found_row(rom.title, found != nullptr ? &found->source : nullptr);
    }
}

void FirmwarePanel::draw_buttons() {
    ControlRow row(ring_);
    if (row.button("Import…"))
        prompter_.ask_to_read("Import ROMs, or a system disk or tape",
                              FileFilter::openable_or_firmware, [this](const media::Path& path) {
                                  clear_report();
                                  import(media::InspectedFile(media::host_file_of(path)));
                              });
    if (row.button("Restart"))
        prompter_.attempt_after_disk_work([&] {
            session_.power_on(session_.options().request);
            open = false;
        });
    wrapped_tooltip("Switches the Spectrum off and on, which ends its program");
    if (row.button("Close"))
        open = false;
}

} // namespace acolyte::desktop
