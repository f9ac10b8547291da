#include "desktop/input/hex_editor.hpp"

#include "desktop/widgets/key_presses.hpp"

#include <cctype>
#include <fmt/core.h>
#include <imgui.h>
#include <utility>

namespace acolyte::desktop {

void HexEditor::begin(std::size_t offset, std::size_t size) {
    selected_ = offset;
    size_ = size;
    digits_.clear();
}

std::optional<HexEditor::Edit> HexEditor::type(char32_t character) {
    if (!selected_ || character > 'f' || std::isxdigit(static_cast<int>(character)) == 0)
        return std::nullopt;
    digits_ += static_cast<char>(character);
    if (digits_.size() < 2)
        return std::nullopt;
    const auto value = static_cast<u8>(std::stoi(std::exchange(digits_, {}), nullptr, 16));
    return Edit{std::exchange(*selected_, (*selected_ + 1) % size_), value};
}

std::vector<HexEditor::Edit> HexEditor::take_input() {
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left) || key_pressed(ImGuiKey_Escape))
        end();
    std::vector<Edit> edits;
    for (const ImWchar character : ImGui::GetIO().InputQueueCharacters)
        if (const auto edit = type(character))
            edits.push_back(*edit);
    return edits;
}

std::string HexEditor::text_for(std::size_t offset, u8 value) const {
    return selected_ == offset && !digits_.empty() ? digits_ + "_" : fmt::format("{:02X}", value);
}

} // namespace acolyte::desktop
