#include "desktop/shell/toml_file.hpp"

#include "acolyte/core/text.hpp"
#include "host/user_files.hpp"

#include <sstream>

namespace acolyte::desktop {
namespace {

toml::table parse_toml(const std::string& source) {
    try {
        return toml::parse(source);
    } catch (const toml::parse_error& error) {
        throw Error("line " + std::to_string(error.source().begin.line) + ": " +
                    std::string(error.description()));
    }
}

} // namespace

toml::table read_toml(const media::Path& path, int version) {
    toml::table table;
    if (std::error_code ignored; !exists(path, ignored))
        return table;
    with_error_context(path.string(), [&] {
        for (auto&& [key, value] : parse_toml(decode_text(media::read_file(path, 16 * mib))))
            table.insert_or_assign(lower_case(key.str()), std::move(value));
        if (table["version"].value_or(version) > version)
            throw Error("written by a later version of Acolyte");
    });
    return table;
}

void write_toml(const media::Path& path, int version, toml::table table) {
    table.insert("version", version);
    std::ostringstream text;
    text << table << '\n';
    media::make_folder(path.parent_path());
    with_error_context(path.string(),
                       [&] { media::UserFiles().write(path, bytes_of(text.str())); });
}

} // namespace acolyte::desktop
