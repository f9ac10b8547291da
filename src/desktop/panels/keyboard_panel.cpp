#include "desktop/panels/keyboard_panel.hpp"

#include "desktop/widgets/widgets.hpp"

#include <algorithm>
#include <array>
#include <cfloat>

namespace acolyte::desktop {
namespace {

using spectrum::Key;
using spectrum::KeySet;

/// The words on and around one key, as they are printed on a 48K.
struct KeyCap {
    const char* name;
    const char* keyword; ///< For a digit, this is what the key gives with CAPS SHIFT.
    const char* symbol;  ///< What the key gives with SYMBOL SHIFT.
    const char* above;   ///< What it gives in extended mode.
    const char* below;   ///< What it gives in extended mode with a shift.
};

constexpr std::size_t keys_in_a_row = 10;
// clang-format off
constexpr std::array<KeyCap, 4 * keys_in_a_row> key_caps{{
    {"1", "EDIT", "!", "BLUE", "DEF FN"},          {"2", "CAPS LK", "@", "RED", "FN"},
    {"3", "TRUE VID", "#", "MAGENTA", "LINE"},     {"4", "INV VID", "$", "GREEN", "OPEN #"},
    {"5", "left", "%", "CYAN", "CLOSE #"},         {"6", "down", "&", "YELLOW", "MOVE"},
    {"7", "up", "'", "WHITE", "ERASE"},            {"8", "right", "(", "", "POINT"},
    {"9", "GRAPHICS", ")", "", "CAT"},             {"0", "DELETE", "_", "BLACK", "FORMAT"},

    {"Q", "PLOT", "<=", "SIN", "ASN"},             {"W", "DRAW", "<>", "COS", "ACS"},
    {"E", "REM", ">=", "TAN", "ATN"},              {"R", "RUN", "<", "INT", "VERIFY"},
    {"T", "RAND", ">", "RND", "MERGE"},            {"Y", "RETURN", "AND", "STR$", "["},
    {"U", "IF", "OR", "CHR$", "]"},                {"I", "INPUT", "AT", "CODE", "IN"},
    {"O", "POKE", ";", "PEEK", "OUT"},             {"P", "PRINT", "\"", "TAB", "©"},

    {"A", "NEW", "STOP", "READ", "~"},             {"S", "SAVE", "NOT", "RESTORE", "|"},
    {"D", "DIM", "STEP", "DATA", "\\"},            {"F", "FOR", "TO", "SGN", "{"},
    {"G", "GO TO", "THEN", "ABS", "}"},            {"H", "GO SUB", "↑", "SQR", "CIRCLE"},
    {"J", "LOAD", "-", "VAL", "VAL$"},             {"K", "LIST", "+", "LEN", "SCREEN$"},
    {"L", "LET", "=", "USR", "ATTR"},              {"ENTER", "", "", "", ""},

    {"CAPS", "SHIFT", "", "", ""},                 {"Z", "COPY", ":", "LN", "BEEP"},
    {"X", "CLEAR", "£", "EXP", "INK"},             {"C", "CONT", "?", "LPRINT", "PAPER"},
    {"V", "CLS", "/", "LLIST", "FLASH"},           {"B", "BORDER", "*", "BIN", "BRIGHT"},
    {"N", "NEXT", ",", "INKEY$", "OVER"},          {"M", "PAUSE", ".", "PI", "INVERSE"},
    {"SYM", "SHIFT", "", "", ""},                  {"SPACE", "BREAK", "", "", ""}}};
// clang-format on

constexpr KeySet both_shifts{Key::caps, Key::sym};
/// The mouse counts as one more of the host's keys, with a number that no real key has.
constexpr HostKeyboard::Id mouse_key_id = -1;

void draw_key_cap(const KeyCap& cap, ImVec2 corner, ImVec2 size, bool lit) {
    constexpr ImU32 green = IM_COL32(90, 220, 110, 255);
    constexpr ImU32 red = IM_COL32(255, 120, 110, 255);
    ImDrawList& paint = *ImGui::GetWindowDrawList();
    const float line = size.y / 4.9F;
    const float margin = size.x / 24;
    // `across` is 0 for the left edge and 1 for the right.
    const auto write = [&](const char* words, float lines_down, float across, ImU32 colour,
                           float height) {
        const float width = ImGui::GetFont()->CalcTextSizeA(height, FLT_MAX, 0, words).x;
        paint.AddText(ImGui::GetFont(), height,
                      {corner.x + 2 * margin + (size.x - 4 * margin - width) * across,
                       corner.y + line * lines_down},
                      colour, words);
    };
    paint.AddRectFilled({corner.x + margin, corner.y + line},
                        {corner.x + size.x - margin, corner.y + 3.6F * line},
                        lit ? IM_COL32(50, 110, 200, 255) : IM_COL32(70, 78, 90, 255), 2 * margin);
    write(cap.above, 0, 0, green, line);
    write(cap.name, 1.05F, 0, colour::plain, line * 1.4F);
    write(cap.symbol, 1.2F, 1, red, line * (cap.symbol[0] < 'A' ? 1.25F : 1));
    write(cap.keyword, 2.5F, 1, colour::plain, line * 0.95F);
    write(cap.below, 3.6F, 0, red, line);
}

} // namespace

void KeyboardPanel::draw(const Area& area) {
    const KeySet down = session_.machine().keys();
    ImGui::SetNextWindowPos(area.from);
    ImGui::SetNextWindowSize(area.size());
    if (ImGui::Begin("Keyboard: Ctrl for red, Tab for green, Tab and then Ctrl for below", &open,
                     ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoScrollbar |
                         ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoResize |
                         ImGuiWindowFlags_NoScrollWithMouse |
                         ImGuiWindowFlags_NoBringToFrontOnFocus)) {
        const ImVec2 room = ImGui::GetContentRegionAvail();
        // In a low window the keys stop getting wider, and are centred.
        const float height = std::max(room.y / 4, 1.0F);
        const ImVec2 size{std::clamp(room.x / keys_in_a_row, 1.0F, height * 1.6F), height};
        ImVec2 start = ImGui::GetCursorScreenPos();
        start.x += (room.x - size.x * keys_in_a_row) / 2;
        for (std::size_t i = 0; i < key_caps.size(); ++i) {
            const std::size_t row = i / keys_in_a_row;
            const ImVec2 at{start.x + size.x * static_cast<float>(i % keys_in_a_row),
                            start.y + size.y * static_cast<float>(row)};
            const Key key = spectrum::key_named(key_caps[i].name).value();
            ImGui::SetCursorScreenPos(at);
            ImGui::InvisibleButton(key_caps[i].name, size);
            if (ImGui::IsItemActivated())
                handle_click(key);
            if (ImGui::IsItemDeactivated())
                keyboard_.release(mouse_key_id);
            draw_key_cap(key_caps[i], at, size, KeySet{key}.without(down | latched_shift_).empty());
        }
    }
    ImGui::End();
}

void KeyboardPanel::handle_click(Key key) {
    const KeySet keys = latched_shift_ | KeySet{key};
    if (keys.without(both_shifts).empty() && keys != both_shifts) {
        latched_shift_ = latched_shift_.empty() ? keys : KeySet();
        return;
    }
    keyboard_.press(mouse_key_id, keys);
    latched_shift_ = {};
}

} // namespace acolyte::desktop
