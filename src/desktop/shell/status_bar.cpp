#include "desktop/shell/status_bar.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/window.hpp"
#include "desktop/widgets/widgets.hpp"

#include <fmt/core.h>
#include <imgui.h>

namespace acolyte::desktop {
namespace {

void draw_light(ImU32 colour) {
    const float size = ImGui::GetTextLineHeight();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::GetWindowDrawList()->AddCircleFilled({corner.x + size / 2, corner.y + size / 2},
                                                size / 3, colour);
    ImGui::Dummy({size, size});
    ImGui::SameLine(0, size / 4);
}

/// Draws text, with an ellipsis in place of what there is no room for.
void text_that_fits(ImU32 colour, const std::string& whole) {
    const float room = ImGui::GetContentRegionAvail().x;
    if (ImGui::CalcTextSize(whole.c_str()).x <= room)
        return coloured_text(colour, whole);
    std::string start;
    for (std::string_view rest = whole; !rest.empty();) {
        const std::string longer = start + to_utf8(take_utf8(rest));
        if (ImGui::CalcTextSize((longer + "…").c_str()).x > room)
            break;
        start = longer;
    }
    coloured_text(colour, start + "…");
}

/// The light is red while the drive works, and green while its motor merely runs on.
void draw_drive_status(const session::Session& session, std::size_t drive) {
    const floppy::DriveCable& drives = *session.machine().drives();
    const bool turning = drives.motor_on() && drives.lines().drive == drive;
    draw_light(!turning                             ? IM_COL32(70, 70, 75, 255)
               : session.machine().drives_working() ? IM_COL32(255, 80, 40, 255)
                                                    : IM_COL32(60, 200, 80, 255));
    ImGui::TextDisabled("%zu: track %02d", drive + 1, drives.drive(drive).cylinder());
    ImGui::SameLine();
    // This comes before the name, which may be too long for its column.
    if (session.has_unsaved_changes(drive)) {
        coloured_text(colour::changed, "unsaved");
        ImGui::SameLine();
    }
    text_that_fits(colour::plain, disk_name(session, drive));
    if (drives.drive(drive).write_protected()) {
        ImGui::SameLine();
        text_that_fits(colour::dim, "protected");
    }
}

std::string describe_playback(const session::Session::Playing& playing) {
    if (const auto& difference = playing.comparer.difference())
        return fmt::format("differs from frame {} on", difference->frame);
    if (playing.player.finished())
        return "played to its end, as recorded";
    return fmt::format("playing frame {} of {}", playing.player.frames_played(),
                       playing.player.index().frames());
}

/// With no activity to report, it returns the reason why this DOS was chosen.
std::string describe_activity(const session::Session& session, bool running_fast) {
    if (session.playing() != nullptr)
        return describe_playback(*session.playing());
    if (session.recording() != nullptr)
        return "recording to " + printable(session.recording()->path().filename().string());
    const spectrum::TapeDeck& deck = session.machine().deck();
    if (deck.playing())
        return fmt::format("tape block {} of {}", deck.block() + 1, deck.tape()->blocks.size());
    if (session.tape_recorder().recording())
        return "saving to " +
               printable(session.options().tape_output.value_or("").filename().string());
    if (session.machine().playback().playing())
        return "playing a recording";
    return running_fast ? "running fast" : printable(session.firmware().dos.reason);
}

void draw_machine_status(const session::Session& session, bool running_fast) {
    const media::Firmware& firmware = session.firmware();
    ImGui::BeginGroup();
    // A narrow window has room only for the hardware. The tooltip still names the firmware.
    std::string machine = fmt::format("{}  ·  {}", session.machine().model().name,
                                      name_of(session.machine().interface()));
    const std::string with_firmware =
        fmt::format("{}  ·  {}  ·  {}", machine, firmware.basic.name, firmware.dos.name);
    const float least_for_activity = ImGui::GetFontSize() * 9;
    if (ImGui::CalcTextSize(with_firmware.c_str()).x + least_for_activity <
        ImGui::GetContentRegionAvail().x)
        machine = with_firmware;
    text_that_fits(colour::plain, machine);
    ImGui::SameLine();
    if (session.recording() != nullptr)
        draw_light(IM_COL32(255, 40, 40, 255));
    text_that_fits(colour::dim, describe_activity(session, running_fast));
    ImGui::EndGroup();
    if (ImGui::IsItemHovered())
        show_tooltip(
            fmt::format("{}: {}\n{}: {}\n\nFirmware in the Machine menu adds the original ROMs.",
                        firmware.basic.name, printable(firmware.basic.reason), firmware.dos.name,
                        printable(firmware.dos.reason)));
}

} // namespace

std::string disk_name(const session::Session& session, std::size_t drive) {
    if (session.machine().disk(drive) == nullptr)
        return "empty";
    const session::Path* path = session.disk_path(drive);
    if (path != nullptr)
        return printable(path->filename().string());
    // A recording's disk has no file either, but it is seldom protected.
    const bool is_demo = session.options().files.empty() && session.playing() == nullptr &&
                         session.machine().disk(drive)->write_protected();
    return is_demo ? "demo disk" : "disk in memory";
}

void draw_status_bar(const session::Session& session, bool running_fast) {
    const ImVec2 window = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({0, window.y - status_bar_height()});
    ImGui::SetNextWindowSize({window.x, status_bar_height()});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImGui::GetStyle().FramePadding);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::Begin("Status", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar(2);
    if (session.machine().drives() != nullptr) {
        // Columns clip a long name, so that it does not run into the next drive's.
        ImGui::Columns(floppy::DriveCable::drive_count, nullptr, false);
        for (std::size_t drive = 0; drive < floppy::DriveCable::drive_count; ++drive) {
            draw_drive_status(session, drive);
            ImGui::NextColumn();
        }
        ImGui::Columns(1);
    } else {
        ImGui::TextDisabled("No drives");
    }
    draw_machine_status(session, running_fast);
    ImGui::End();
}

} // namespace acolyte::desktop
