#include "desktop/debugger/drives_panel.hpp"

#include "acolyte/debug/controller_text.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <fmt/core.h>
#include <numbers>

namespace acolyte::desktop {
namespace {

/// Returns the track under the selected head, or null if there is none.
const floppy::Track* track_under_head(const floppy::DriveCable& drives) {
    const floppy::Drive* drive = drives.selected();
    return drive != nullptr && drive->disk()
               ? drive->disk()->track(drive->cylinder(), drives.lines().side)
               : nullptr;
}

/// Draws the track with the index hole at the top, and the head on its way round at `time`. The
/// sector numbered `wanted_sector` is highlighted.
void draw_track_ring(const floppy::DriveCable& drives, floppy::Cycles time, u8 wanted_sector,
                     float size) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 centre{corner.x + size / 2, corner.y + size / 2};
    const float radius = size * 0.38F;
    const float thickness = size * 0.16F;
    ImDrawList& paint = *ImGui::GetWindowDrawList();
    // Positions on the ring are in turns, clockwise from the index hole.
    const auto angle = [](double turns) {
        return static_cast<float>((turns - 0.25) * 2 * std::numbers::pi);
    };
    const auto point = [&](double turns, float distance) {
        return ImVec2{centre.x + std::cos(angle(turns)) * distance,
                      centre.y + std::sin(angle(turns)) * distance};
    };
    const auto arc = [&](double from, double to, ImU32 shade) {
        paint.PathArcTo(centre, radius, angle(from), angle(to), 8);
        paint.PathStroke(shade, 0, thickness);
    };

    paint.AddCircle(centre, radius, colour::empty, 64, thickness);
    if (const floppy::Track* track = track_under_head(drives)) {
        const auto turns = [&](std::size_t position) {
            return static_cast<double>(position) / static_cast<double>(track->size());
        };
        for (const debug::SectorSpan& span : debug::sector_spans(*track)) {
            // The ID field is drawn longer than it is, so that it can be seen.
            arc(turns(span.id), turns(span.id + 20), colour::plain);
            arc(turns(span.data), turns(span.data + span.size),
                span.number == wanted_sector ? IM_COL32(60, 140, 70, 255)
                                             : IM_COL32(45, 85, 140, 255));
            const std::string number = std::to_string(span.number);
            const ImVec2 middle = point(turns(span.data + span.size / 2), radius);
            const ImVec2 extent = ImGui::CalcTextSize(number.c_str());
            paint.AddText({middle.x - extent.x / 2, middle.y - extent.y / 2}, colour::plain,
                          number.c_str());
        }
    }
    paint.AddCircleFilled(point(0, radius - thickness), size / 60, colour::dim);
    const double head =
        static_cast<double>((time % floppy::revolution).count) / floppy::revolution.count;
    if (drives.motor_on())
        paint.AddLine(point(head, radius - thickness), point(head, size / 2), colour::changed,
                      size / 70);
    ImGui::Dummy({size, size});
}

void draw_wd1772_registers(const floppy::Wd1772& controller) {
    using Register = floppy::Wd1772::Register;
    captioned_text("Command",
                   fmt::format("{:02X} {}", controller.last_command(),
                               debug::describe_controller_command(controller.last_command())));
    // Reading the command register's address gives the status.
    captioned_text("Status ", fmt::format("{:02X} {}", controller.peek(Register::command),
                                          debug::describe_controller_status(controller)));
    captioned_text("Track  ", std::to_string(controller.peek(Register::track)));
    captioned_text("Sector ", std::to_string(controller.peek(Register::sector)));
    captioned_text("Data   ", fmt::format("{:02X}", controller.peek(Register::data)));
}

void draw_drive_states(const floppy::DriveCable& drives) {
    const floppy::DriveCable::Lines& lines = drives.lines();
    captioned_text("Latch  ",
                   fmt::format("{}, side {}, {}",
                               lines.drive ? fmt::format("drive {}", *lines.drive + 1) : "no drive",
                               lines.side, lines.encoding == floppy::Encoding::mfm ? "MFM" : "FM"));
    for (std::size_t number = 0; number < floppy::DriveCable::drive_count; ++number) {
        const floppy::Drive& drive = drives.drive(number);
        const char* const remark = !drive.disk()             ? ", empty"
                                   : drive.write_protected() ? ", protected"
                                                             : "";
        captioned_text(number == 0 ? "Drive 1" : "Drive 2",
                       fmt::format("cylinder {}{}", drive.cylinder(), remark));
    }
}

} // namespace

void DrivesPanel::draw() {
    const floppy::DriveCable* drives = machine().drives();
    if (drives == nullptr)
        return coloured_text(colour::dim, "There is no disk interface");
    const floppy::Wd1772& controller = machine().board().value().controller();
    const ImVec2 room = ImGui::GetContentRegionAvail();
    draw_track_ring(*drives, machine().drive_time(),
                    controller.peek(floppy::Wd1772::Register::sector),
                    std::max(std::min(room.y, room.x * 0.42F), 1.0F));
    ImGui::SameLine();
    ImGui::BeginGroup();
    ImGui::PushTextWrapPos();
    draw_wd1772_registers(controller);
    draw_drive_states(*drives);
    ImGui::PopTextWrapPos();
    ImGui::EndGroup();
}

} // namespace acolyte::desktop
