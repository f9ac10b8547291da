#include "acolyte/desktop/layout.hpp"

#include "desktop/shell/toml_file.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

constexpr int layout_version = 1;

/// Calls `visit` for each field, with its key in the file.
template <class AnyLayout, class Visit>
void for_each_layout_field(AnyLayout& layout, Visit visit) {
    visit("width", layout.width);
    visit("height", layout.height);
    visit("rows", layout.rows);
    visit("after_screen", layout.after_screen);
    visit("after_code", layout.after_code);
    visit("between_tabs", layout.between_tabs);
    visit("left_tab", layout.left_tab);
    visit("right_tab", layout.right_tab);
}

} // namespace

media::Path layout_file() {
    return media::user_config_folder() / "debugger.toml";
}

Layout read_layout(const media::Path& path) {
    Layout layout;
    const toml::table table = read_toml(path, layout_version);
    for_each_layout_field(
        layout, [&](const char* name, auto& field) { field = table[name].value_or(field); });
    if (const toml::array* watches = table["watches"].as_array())
        for (const toml::node& watch : *watches)
            if (const auto expression = watch.value<std::string>())
                layout.watches.push_back(*expression);
    layout.width = std::clamp(layout.width, 640, 8192);
    layout.height = std::clamp(layout.height, 400, 8192);
    // Unlike std::clamp, this comparison also catches TOML's `nan`.
    for (double* divider :
         {&layout.rows, &layout.after_screen, &layout.after_code, &layout.between_tabs})
        *divider = *divider >= 0.1 ? std::min(*divider, 0.9) : 0.1;
    return layout;
}

void write_layout(const media::Path& path, const Layout& layout) {
    toml::table table;
    for_each_layout_field(layout,
                          [&](const char* name, const auto& field) { table.insert(name, field); });
    toml::array watches;
    for (const std::string& watch : layout.watches)
        watches.push_back(watch);
    table.insert("watches", std::move(watches));
    write_toml(path, layout_version, std::move(table));
}

} // namespace acolyte::desktop
