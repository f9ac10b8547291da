#include "desktop/debugger/address_box.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/debugger/typed_values.hpp"
#include "desktop/widgets/widget_probe.hpp"
#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <imgui_stdlib.h>

namespace acolyte::desktop {

std::optional<debug::Location> AddressBox::draw(const char* id, debug::Debugger& debugger) {
    ImGui::SetNextItemWidth(std::min(width_of_digits(17), ImGui::GetContentRegionAvail().x));
    const bool entered = ImGui::InputTextWithHint(id, "address or name", &typed_,
                                                  ImGuiInputTextFlags_EnterReturnsTrue |
                                                      ImGuiInputTextFlags_AutoSelectAll);
    WidgetProbe::name_last_item("address box");
    if (entered || ImGui::IsItemEdited())
        error_.clear();
    if (!entered || trim(typed_).empty())
        return std::nullopt;
    try {
        return parse_address(typed_, debugger);
    } catch (const Error& error) {
        error_ = printable(error.what());
        // The box keeps the keyboard, so that a correction does not go to the Spectrum.
        ImGui::SetKeyboardFocusHere(-1);
        return std::nullopt;
    }
}

void AddressBox::draw_error() const {
    if (!error_.empty())
        wrapped_text(colour::error, error_);
}

} // namespace acolyte::desktop
