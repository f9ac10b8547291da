#include "host/version_index.hpp"

#include "acolyte/core/error.hpp"

#include <fmt/core.h>
#include <iomanip>
#include <sstream>

namespace acolyte::media {
namespace {

constexpr std::string_view index_signature = "acolyte-versions";
constexpr int index_version = 1;

/// The name is joined to a folder and may be deleted, so it must not lead anywhere else.
bool is_stored_name(const std::string& name) {
    return !name.starts_with('.') &&
           name.find_first_not_of("0123456789abcdef-.gz") == std::string::npos;
}

} // namespace

std::string encode_version_index(const VersionIndex& index) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << index_signature << ' ' << index_version << '\n';
    for (const KeptVersion& version : index)
        text << version.time << ' ' << version.stored_as << ' ' << version.stored_size << ' '
             << version.number << ' ' << std::quoted(version.file.string()) << '\n';
    return text.str();
}

VersionIndex decode_version_index(std::string_view text) {
    std::istringstream words{std::string(text)};
    words.imbue(std::locale::classic());
    std::string signature;
    int format = 0;
    if (!(words >> signature >> format) || signature != index_signature)
        throw Error("not a list of kept versions");
    if (format != index_version)
        throw Error(fmt::format("a list of version {}; this Acolyte reads version {}", format,
                                index_version));
    VersionIndex index;
    while (!words.eof() && !(words >> std::ws).eof()) {
        KeptVersion& version = index.emplace_back();
        std::string file;
        words >> version.time >> version.stored_as >> version.stored_size >> version.number >>
            std::quoted(file);
        if (!words || !is_stored_name(version.stored_as) || version.number < 1)
            throw Error(fmt::format("entry {} is damaged", index.size()));
        version.file = file;
    }
    return index;
}

} // namespace acolyte::media
