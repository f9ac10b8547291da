#include "desktop/panels/disk/catalogue_table.hpp"

#include "desktop/panels/disk/disk_map.hpp"
#include "desktop/widgets/key_presses.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace acolyte::desktop {

using filesystem::File;

const File* CatalogueTable::current() const {
    return selection_.cursor() ? contents_.find_file(listed_.at(*selection_.cursor()).number)
                               : nullptr;
}

std::vector<File> CatalogueTable::selected_files() const {
    std::vector<File> files;
    for (const std::size_t row : selection_.rows())
        files.push_back(listed_.at(row));
    return files;
}

void CatalogueTable::pick(std::size_t row, ListSelection::Pick how) {
    selection_.pick(row, how);
}

void CatalogueTable::clear_selection() {
    selection_.clear();
    listed_.clear();
}

void CatalogueTable::follow_catalogue() {
    const std::vector<File> selected = selected_files();
    const std::size_t cursor = selection_.cursor().value_or(0);
    const std::vector<File> before = std::exchange(listed_, contents_.catalogue().files);
    selection_.clear();
    std::optional<std::size_t> current_row;
    for (std::size_t row = 0; row < listed_.size(); ++row) {
        const auto is_this_file = [&](const File& file) {
            return is_same_entry(file, listed_[row]);
        };
        if (std::ranges::none_of(selected, is_this_file))
            continue;
        if (is_this_file(before.at(cursor)))
            current_row = row;
        else
            pick(row, ListSelection::Pick::toggle);
    }
    // The row that is picked last has the cursor.
    if (current_row) {
        pick(*current_row, ListSelection::Pick::toggle);
    } else if (selection_.rows().empty() && !listed_.empty()) {
        pick(std::min(cursor, listed_.size() - 1));
        scroll_to_cursor_ = true;
    }
}

CatalogueTable::Event CatalogueTable::follow_keys(float height) {
    const auto rows = static_cast<std::size_t>(height / ImGui::GetTextLineHeightWithSpacing());
    // The heading takes one row, and one more stays in view from the page before.
    if (selection_.follow_arrow_keys(listed_.size(), std::max<std::size_t>(rows, 3) - 2, true) ||
        selection_.follow_other_keys(listed_.size())) {
        scroll_to_cursor_ = true;
        return Event::selected;
    }
    return enter_pressed() && current() != nullptr ? Event::opened : Event::none;
}

CatalogueTable::Event CatalogueTable::draw(float height, bool has_keyboard) {
    Event result = has_keyboard ? follow_keys(height) : Event::none;
    // In a narrow panel the details are only in each row's tooltip.
    const bool is_wide = ImGui::GetContentRegionAvail().x > ImGui::GetFontSize() * 34;
    if (!ImGui::BeginTable("Files", 5,
                           ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg |
                               ImGuiTableFlags_BordersOuter | ImGuiTableFlags_SizingFixedFit,
                           {0, height}))
        return result;
    ImGui::TableSetupScrollFreeze(0, 1);
    const float em = ImGui::GetFontSize();
    ImGui::TableSetupColumn("No.", ImGuiTableColumnFlags_WidthFixed, em * 1.8F);
    ImGui::TableSetupColumn("Name", ImGuiTableColumnFlags_WidthStretch, 1);
    ImGui::TableSetupColumn("Type", ImGuiTableColumnFlags_WidthFixed, em * 7);
    ImGui::TableSetupColumn("Bytes", ImGuiTableColumnFlags_WidthFixed, em * 3.5F);
    ImGui::TableSetupColumn(
        "", ImGuiTableColumnFlags_WidthStretch | (is_wide ? 0 : ImGuiTableColumnFlags_Disabled),
        1.6F);
    ImGui::TableHeadersRow();
    for (std::size_t row = 0; row < listed_.size(); ++row)
        if (const Event event = draw_row(row, has_keyboard); event != Event::none)
            result = event;
    ImGui::EndTable();
    return result;
}

CatalogueTable::Event CatalogueTable::draw_row(std::size_t row, bool has_keyboard) {
    const File& file = listed_[row];
    Event event = Event::none;
    ImGui::TableNextRow();
    ImGui::TableNextColumn();
    if (list_row(std::to_string(file.number).c_str(), selection_.contains(row),
                 ImGuiSelectableFlags_SpanAllColumns)) {
        const ListSelection::Pick how = ListSelection::pick_by_modifiers();
        pick(row, how);
        const bool opens =
            how == ListSelection::Pick::only && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        event = opens ? Event::opened : Event::selected;
    }
    const bool hovered = ImGui::IsItemHovered();
    if (selection_.cursor() == row) {
        if (std::exchange(scroll_to_cursor_, false))
            scroll_to_last_item(ImGui::GetItemRectSize().y);
        if (has_keyboard && !selection_.contains(row))
            ImGui::TableSetBgColor(ImGuiTableBgTarget_CellBg,
                                   ImGui::GetColorU32(ImGuiCol_HeaderActive));
    }
    const bool sound = file.damage.empty();
    ImGui::TableNextColumn();
    coloured_text(colour_of_file(file.number), file.name);
    for (const std::string& cell : {file.type_name, std::to_string(file.length)}) {
        ImGui::TableNextColumn();
        coloured_text(sound ? colour::plain : colour::error, cell);
    }
    const std::string details = details_of(file);
    const bool has_column = ImGui::TableNextColumn();
    const bool fits =
        has_column && ImGui::CalcTextSize(details.c_str()).x <= ImGui::GetContentRegionAvail().x;
    if (has_column)
        coloured_text(sound ? colour::dim : colour::error, fits || sound ? details : "damaged");
    if (hovered && !fits && !details.empty())
        show_tooltip(details);
    return event;
}

} // namespace acolyte::desktop
