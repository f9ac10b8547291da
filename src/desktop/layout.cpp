#include "acolyte/desktop/layout.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <algorithm>
#include <sstream>
#include <toml++/toml.h>

namespace acolyte::desktop {
namespace {

constexpr int version = 1;

template <class AnyLayout, class Action>
void for_each_field(AnyLayout& layout, Action action) {
    action("width", layout.width);
    action("height", layout.height);
    action("rows", layout.rows);
    action("after_screen", layout.after_screen);
    action("after_code", layout.after_code);
    action("between_tabs", layout.between_tabs);
    action("left_tab", layout.left_tab);
    action("right_tab", layout.right_tab);
}

toml::table parse(const std::string& text) {
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        throw Error("line " + std::to_string(error.source().begin.line) + ": " +
                    std::string(error.description()));
    }
}

} // namespace

media::Path layout_file() {
    return media::user_config_folder() / "debugger.toml";
}

Layout read_layout(const media::Path& path) {
    Layout layout;
    if (std::error_code ignored; !exists(path, ignored))
        return layout;
    naming(path.string(), [&] {
        const toml::table table = parse(decode_text(media::read_file(path, mib)));
        if (table["version"].value_or(version) > version)
            throw Error("written by a later version of Acolyte");
        for (const auto& entry : table)
            for_each_field(layout, [&](const char* name, auto& field) {
                if (lower_case(entry.first.str()) == name)
                    field = entry.second.value_or(field);
            });
    });
    layout.width = std::clamp(layout.width, 640, 8192);
    layout.height = std::clamp(layout.height, 400, 8192);
    for (double* divider :
         {&layout.rows, &layout.after_screen, &layout.after_code, &layout.between_tabs})
        *divider = *divider >= 0.1 ? std::min(*divider, 0.9) : 0.1;
    return layout;
}

void write_layout(const media::Path& path, const Layout& layout) {
    toml::table table{{"version", version}};
    for_each_field(layout, [&](const char* name, const auto& field) { table.insert(name, field); });
    std::ostringstream text;
    text << table << '\n';
    std::error_code ignored;
    create_directories(path.parent_path(), ignored);
    naming(path.string(), [&] { media::write_file(path, bytes_of(text.str())); });
}

} // namespace acolyte::desktop
