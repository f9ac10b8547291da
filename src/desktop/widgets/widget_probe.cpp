#include "desktop/widgets/widget_probe.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/machine/machine.hpp"
#include "acolyte/session/basic_status.hpp"

#include <SDL.h>
#include <cmath>
#include <fmt/core.h>
#include <imgui.h>
#include <imgui_internal.h>
#include <iostream>
#include <limits>
#include <map>
#include <utility>

namespace acolyte::desktop {
namespace {

/// Returns one line of a report.
std::string probe_line(std::string_view kind, const ImRect& area, std::string_view name = "") {
    return fmt::format("{} {} {} {} {} {}\n", kind, std::lround(area.Min.x),
                       std::lround(area.Min.y), std::lround(area.Max.x), std::lround(area.Max.y),
                       name);
}

/// Turns a draw list back into words and pictures. Dear ImGui draws each glyph and each image as a
/// quad, and the texture coordinates of a glyph's first corner say which character it is.
class DrawListReader {
public:
    DrawListReader() {
        for (const ImFont* font : ImGui::GetIO().Fonts->Fonts)
            for (const ImFontGlyph& glyph : font->Glyphs)
                if (glyph.Visible != 0)
                    glyphs_[{glyph.U0, glyph.V0}] = {&glyph, font->FontSize};
    }

    /// Returns the report's "word" and "picture" lines for the list.
    std::string read(const ImDrawList& list) {
        for (const ImDrawCmd& command : list.CmdBuffer) {
            const ImDrawVert* vertices = list.VtxBuffer.Data + command.VtxOffset;
            const ImDrawIdx* indices = list.IdxBuffer.Data + command.IdxOffset;
            for (unsigned i = 0; i < command.ElemCount; i += 3) {
                // A quad's first triangle goes from its top left corner to its bottom right.
                if (indices[i + 1] != indices[i] + 1 || indices[i + 2] != indices[i] + 2)
                    continue;
                const ImDrawVert& corner = vertices[indices[i]];
                if (command.TextureId == ImGui::GetIO().Fonts->TexID)
                    add_glyph(corner, ImRect(command.ClipRect));
                else
                    lines_ += probe_line("picture", {corner.pos, vertices[indices[i + 2]].pos});
            }
            end_word(ImRect(command.ClipRect));
        }
        return std::exchange(lines_, {});
    }

private:
    struct Glyph {
        const ImFontGlyph* shape;
        float line_height;
    };

    void add_glyph(const ImDrawVert& corner, const ImRect& clip) {
        const auto found = glyphs_.find({corner.uv.x, corner.uv.y});
        if (found == glyphs_.end())
            return;
        const auto& [shape, line_height] = found->second;
        const float scale = ImGui::GetIO().FontGlobalScale;
        const ImVec2 pen{corner.pos.x - shape->X0 * scale, corner.pos.y - shape->Y0 * scale};
        // A space is not drawn, so a word ends where the pen jumps.
        if (std::abs(pen.x - word_area_.Max.x) > 1 || std::abs(pen.y - word_area_.Min.y) > 1)
            end_word(clip);
        if (word_.empty())
            word_area_.Min = pen;
        word_area_.Max = {pen.x + shape->AdvanceX * scale, pen.y + line_height * scale};
        word_ += to_utf8(shape->Codepoint);
    }

    void end_word(const ImRect& clip) {
        if (!word_.empty() && word_area_.Overlaps(clip)) {
            word_area_.ClipWithFull(clip);
            lines_ += probe_line("word", word_area_, word_);
        }
        word_.clear();
    }

    std::map<std::pair<float, float>, Glyph> glyphs_;
    std::string word_;
    ImRect word_area_;
    std::string lines_;
};

/// Returns the report's lines for all the windows of the rendered frame, from back to front.
std::string describe_drawn_windows() {
    std::string lines;
    if (const ImGuiWindow* hovered = ImGui::GetCurrentContext()->HoveredWindow)
        lines += fmt::format("hovered {}\n", hovered->Name);
    DrawListReader reader;
    const ImDrawData& drawn = *ImGui::GetDrawData();
    for (int i = 0; i < drawn.CmdListsCount; ++i) {
        const ImDrawList& list = *drawn.CmdLists[i];
        // The background's list has a name but no window.
        const ImGuiWindow* window = ImGui::FindWindowByName(list._OwnerName);
        const ImRect area = window != nullptr ? window->Rect() : ImRect({0, 0}, drawn.DisplaySize);
        lines += probe_line("window", area, list._OwnerName);
        lines += reader.read(list);
    }
    return lines;
}

/// Returns how many events Dear ImGui is keeping for later frames, which it does from version 1.87.
int queued_imgui_events() {
#if IMGUI_VERSION_NUM >= 18700
    return ImGui::GetCurrentContext()->InputEventsQueue.Size;
#else
    return 0;
#endif
}

} // namespace

WidgetProbe::WidgetProbe() : on_(SDL_getenv("ACOLYTE_WIDGET_PROBE") != nullptr) {
    if (!on_)
        return;
    ImGuiIO& io = ImGui::GetIO();
    io.UserData = this;
    // Frames come at the test's pace, so the time between them must mean nothing: two clicks in a
    // row on one spot are always a double click, and a key that is down never repeats.
    io.MouseDoubleClickTime = io.KeyRepeatDelay = std::numeric_limits<float>::max();
}

WidgetProbe::~WidgetProbe() {
    if (on_)
        switch_off();
}

void WidgetProbe::switch_off() {
    on_ = false;
    ImGui::GetIO().UserData = nullptr;
}

void WidgetProbe::name_last_item(std::string_view name) {
    auto* probe = static_cast<WidgetProbe*>(ImGui::GetIO().UserData);
    if (probe == nullptr)
        return;
    const ImGuiWindow& window = *ImGui::GetCurrentWindowRead();
    probe->named_items_ +=
        probe_line("window", window.Rect(), window.Name) +
        probe_line("item", {ImGui::GetItemRectMin(), ImGui::GetItemRectMax()}, name);
}

void WidgetProbe::count(const SDL_Event& event) {
    if (!on_)
        return;
    if (event.type == SDL_DROPFILE)
        ++files_dropped_;
    if (event.type != SDL_KEYDOWN && event.type != SDL_KEYUP)
        return;
    // A test does not know which of its characters need Shift, so modifiers are not counted.
    const SDL_Scancode key = event.key.keysym.scancode;
    if (key < SDL_SCANCODE_LCTRL || key > SDL_SCANCODE_RGUI)
        ++(event.type == SDL_KEYDOWN ? keys_pressed_ : keys_released_);
}

void WidgetProbe::report(const machine::Machine& machine, bool paused) {
    if (!on_)
        return;
    const ImGuiIO& io = ImGui::GetIO();
    std::string lines;
    const auto state = [&](std::string_view name, auto value) {
        lines += fmt::format("state {} {}\n", name, static_cast<std::int64_t>(value));
    };
    state("frame", ImGui::GetFrameCount());
    state("width", io.DisplaySize.x);
    state("height", io.DisplaySize.y);
    state("focused", SDL_GetKeyboardFocus() != nullptr);
    state("pointer_x", ImGui::IsMousePosValid() ? io.MousePos.x : -1);
    state("pointer_y", ImGui::IsMousePosValid() ? io.MousePos.y : -1);
    state("button_down", ImGui::IsAnyMouseDown());
    state("keys_pressed", keys_pressed_);
    state("keys_released", keys_released_);
    state("files_dropped", files_dropped_);
    state("events_queued", queued_imgui_events());
    state("dialog_open", ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopup));
    state("text_input_active", io.WantTextInput);
    state("paused", paused);
    state("machine_frame", machine.frame());
    state("basic_waiting", session::basic_waiting(machine));
    std::cout << lines << describe_drawn_windows() << std::exchange(named_items_, {}) << "end\n"
              << std::flush;
    if (std::string request; !std::getline(std::cin, request))
        switch_off();
}

} // namespace acolyte::desktop
