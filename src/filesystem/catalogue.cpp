#include "acolyte/filesystem/catalogue.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "dfs.hpp"
#include "mgt_files.hpp"

#include <fmt/format.h>

namespace acolyte::filesystem {
namespace {

bool mask_matches(std::string_view mask, std::string_view name) {
    while (!mask.empty()) {
        const char32_t wanted = take_utf8(mask);
        if (wanted == '*')
            return true;
        const char32_t actual = name.empty() ? ' ' : take_utf8(name);
        if (wanted != '?' && wanted != actual)
            return false;
    }
    return name.empty();
}

std::vector<File> files_matching(const std::vector<File>& files, const std::string& mask) {
    const auto exact = std::ranges::find(files, mask, &File::name);
    if (exact != files.end() && mask != "*")
        return {*exact};
    const bool wild = mask.find_first_of("*?") != std::string::npos;
    std::vector<File> found;
    for (const File& file : files) {
        // On a DFS disk, directory $ may be named too.
        const std::string name = lower_case(file.name);
        if ((wild || found.empty()) &&
            (mask_matches(lower_case(mask), name) || mask == "#" + std::to_string(file.number) ||
             (file.type == FileType{} && lower_case(mask) == "$." + name)))
            found.push_back(file);
    }
    if (found.empty())
        throw Error("there is no file called \"" + mask + "\"");
    return found;
}

} // namespace

Catalogue read_catalogue(const Volume& volume) {
    return volume.geometry().is_dfs()   ? read_dfs_catalogue(volume)
           : volume.geometry().is_mgt() ? read_mgt_catalogue(volume)
                                        : Catalogue();
}

std::size_t evidence_for(const Volume& volume) {
    return volume.geometry().is_dfs() ? evidence_for_dfs(volume) : evidence_for_mgt(volume);
}

std::string_view name_of(System system) {
    constexpr std::array names{"MGT", "SAM Coupé", "BBC Micro DFS", "unknown"};
    return names.at(static_cast<std::size_t>(system));
}

std::string_view why_it_will_not_run(System system) {
    switch (system) {
    case System::spectrum: return "";
    case System::sam:
        return "this is a SAM Coupé disk; its programs need the SAM's own BASIC, memory and video, "
               "so they will not run on a Spectrum";
    case System::dfs:
        return "this is a BBC Micro DFS disk; its programs are for a 6502, so they will not run, "
               "but a DISCiPLE can read its sectors";
    default: return "this disk has no MGT, SAM Coupé or DFS directory, so the DOS cannot start it";
    }
}

Bytes read_contents(const Volume& volume, const File& file) {
    if (!file.damage.empty())
        throw Error("\"" + file.name + "\" is damaged: " + file.damage);
    return salvage_contents(volume, file);
}

Bytes salvage_contents(const Volume& volume, const File& file) {
    Bytes data;
    if (volume.geometry().is_dfs())
        for (const Place place : file.places)
            append(data, volume.sector(place));
    else
        data = data_in(volume, file.places, file.linked);
    const ByteView rest = ByteView(data).subspan(std::min(file.skipped, data.size()));
    const ByteView contents = rest.first(std::min<std::size_t>(file.length, rest.size()));
    return {contents.begin(), contents.end()};
}

std::vector<File> find_files(const std::vector<File>& files,
                             const std::vector<std::string>& masks) {
    if (files.empty() && masks.empty())
        throw Error("there are no such files");
    std::vector<File> found = masks.empty() ? files : std::vector<File>();
    for (const std::string& mask : masks)
        for (const File& file : files_matching(files, mask))
            if (std::ranges::count(found, file.number, &File::number) == 0)
                found.push_back(file);
    return found;
}

bool has_own_entry(const Volume& volume, const File& file) {
    return file.number <= layout_of(volume).entries();
}

std::string details_of(const File& file) {
    const bool is_basic = file.type == FileType::basic || file.type == first_sam_type;
    const auto number = [&](u32 value) {
        return file.type == FileType{} ? fmt::format("&{:X}", value) : std::to_string(value);
    };
    std::vector<std::string> details;
    if (file.start && !is_basic)
        details.push_back("at " + number(*file.start));
    if (file.autostart)
        details.push_back((is_basic ? "LINE " : "runs ") + number(*file.autostart));
    if (file.compressed)
        details.emplace_back("compressed");
    if (file.hidden)
        details.emplace_back("hidden");
    if (file.locked)
        details.emplace_back("protected");
    if (!file.damage.empty())
        details.push_back("damaged: " + file.damage);
    return fmt::format("{}", fmt::join(details, ", "));
}

} // namespace acolyte::filesystem
