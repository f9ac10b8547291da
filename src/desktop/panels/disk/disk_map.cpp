#include "desktop/panels/disk/disk_map.hpp"

#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace acolyte::desktop {
namespace {

using filesystem::File;
using filesystem::Geometry;
using filesystem::Place;

/// An empty row separates the two sides.
int map_row(Place place, const Geometry& geometry) {
    return place.side() * (geometry.sectors + 1) + place.sector - geometry.first_sector;
}

int map_row_count(const Geometry& geometry) {
    return geometry.sides * (geometry.sectors + 1) - 1;
}

float map_row_height(const Geometry& geometry, float room) {
    return std::max(2.0F,
                    std::floor(room / static_cast<float>(std::max(map_row_count(geometry), 1))));
}

struct SectorLook {
    ImU32 colour;
    const char* description;
};

/// `owner` is the file that uses the sector, or null.
SectorLook look_of_sector(const DiskContents& contents, Place place, const File* owner) {
    if (!contents.volume().readable(place))
        return {IM_COL32(200, 0, 0, 255), "unreadable"};
    if (owner != nullptr)
        return {colour_of_file(owner->number), owner->name.c_str()};
    if (std::ranges::count(contents.catalogue().directory_sectors, place) > 0)
        return {colour::dim, "the directory"};
    const bool has_directory = contents.catalogue().system != filesystem::System::unknown;
    return {colour::empty, has_directory ? "free" : "in no known file"};
}

} // namespace

ImU32 colour_of_file(int number) {
    // Stepping the hue by the golden ratio gives neighbouring files very different colours.
    return ImColor::HSV(std::fmod(static_cast<float>(number) * 0.618F, 1.0F), 0.55F, 0.95F);
}

Place moved_in_map(Place from, const Geometry& geometry, int right, int down) {
    const int row =
        std::clamp(from.side() * geometry.sectors + from.sector - geometry.first_sector + down, 0,
                   geometry.sides * geometry.sectors - 1);
    return Place::at(std::clamp(from.cylinder() + right, 0, geometry.cylinders - 1),
                     row / geometry.sectors, row % geometry.sectors + geometry.first_sector);
}

float DiskMap::height(const Geometry& geometry, float room) {
    return map_row_height(geometry, room) * static_cast<float>(map_row_count(geometry));
}

std::string describe_sector(const DiskContents& contents, Place place) {
    const File* owner = nullptr;
    for (const File& file : contents.catalogue().files)
        if (std::ranges::count(file.places, place) > 0)
            owner = &file;
    return place.text() + ": " + look_of_sector(contents, place, owner).description;
}

std::optional<Place> DiskMap::draw(float room) const {
    const Geometry& geometry = contents.volume().geometry();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 cell{
        std::max(2.0F, std::floor(ImGui::GetContentRegionAvail().x /
                                  static_cast<float>(std::max(geometry.cylinders, 40)))),
        map_row_height(geometry, room)};
    const bool clicked =
        ImGui::InvisibleButton("Map", {-1, std::max(1.0F, height(geometry, room))});
    WidgetProbe::name_last_item("Map");
    const bool hovered = ImGui::IsItemHovered();

    std::map<u16, const File*> owners;
    for (const File& file : contents.catalogue().files)
        for (const Place place : file.places)
            owners[word(place.track, place.sector)] = &file;

    std::optional<Place> clicked_sector;
    for (const Place place : geometry.places()) {
        const auto found = owners.find(word(place.track, place.sector));
        const File* owner = found != owners.end() ? found->second : nullptr;
        const SectorLook look = look_of_sector(contents, place, owner);
        const ImVec2 from{corner.x + cell.x * static_cast<float>(place.cylinder()),
                          corner.y + cell.y * static_cast<float>(map_row(place, geometry))};
        const ImVec2 to{from.x + cell.x, from.y + cell.y};
        // The selected file's sectors have no gaps between them, so that they stand out.
        const float gap = owner != nullptr && owner == selected_file ? 0 : 1;
        ImGui::GetWindowDrawList()->AddRectFilled(from, {to.x - gap, to.y - gap},
                                                  place == selected_sector ? IM_COL32_WHITE
                                                                           : look.colour);
        if (!hovered || !ImGui::IsMouseHoveringRect(from, to))
            continue;
        show_tooltip(describe_sector(contents, place));
        if (clicked)
            clicked_sector = place;
    }
    draw_head(corner, cell);
    return clicked_sector;
}

void DiskMap::draw_head(ImVec2 corner, ImVec2 cell) const {
    const Geometry& geometry = contents.volume().geometry();
    const bool in_use = drives.motor_on() && drives.lines().drive == drive;
    const int side = std::min<int>(drives.lines().side, geometry.sides - 1);
    const ImVec2 from{corner.x + cell.x * static_cast<float>(drives.drive(drive).cylinder()),
                      corner.y + cell.y * static_cast<float>(side * (geometry.sectors + 1))};
    ImGui::GetWindowDrawList()->AddRect(
        {from.x - 1, from.y - 1},
        {from.x + cell.x, from.y + cell.y * static_cast<float>(geometry.sectors)},
        in_use ? colour::changed : colour::plain, 0, 0, in_use ? 2 : 1);
}

} // namespace acolyte::desktop
