#include "host/folder_export.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/media/disk_file.hpp"
#include "host/flux_files.hpp"

#include <fmt/core.h>
#include <utility>

namespace acolyte::media {
namespace {

struct ExportedFile {
    std::string name;
    Bytes bytes;
};

ExportedFile convert_or_keep_bytes(const filesystem::Volume& volume, const filesystem::File& file,
                                   Form form, std::vector<std::string>& remarks) {
    Bytes contents = salvage_contents(volume, file);
    try {
        return {salvage_name(file, form), export_whole_file(file, contents, form)};
    } catch (const Error& error) {
        remarks.push_back(fmt::format("{}; its bytes are exported instead", error.what()));
        return {salvage_name(file, Form::raw), std::move(contents)};
    }
}

} // namespace

std::string salvage_name(filesystem::File file, Form form) {
    if (!file.damage.empty())
        file.name += " (damaged)";
    return export_name(file, form);
}

std::string stem_of_image(const Path& image) {
    Path name = is_stream_name(image) ? Path(name_for_streams(image)) : image.filename();
    while (has_extension(name.string(), ".zip") || format_named_by(name))
        if (std::exchange(name, name.stem()) == name)
            break;
    return safe_file_name(name.string());
}

FolderExport export_to_folder(const UserFiles& door, const filesystem::Volume& volume,
                              const std::vector<filesystem::File>& files, std::optional<Form> form,
                              const Path& folder) {
    FolderExport result;
    make_folder(folder);
    for (const filesystem::File& file : files) {
        try {
            const ExportedFile exported = convert_or_keep_bytes(
                volume, file, form.value_or(forms_for(file).front()), result.remarks);
            const Path path = free_name_beside(folder / exported.name);
            with_error_context(path.string(), [&] { door.write(path, exported.bytes); });
            result.written.push_back(path);
            const std::string name = path.filename().string();
            if (!file.damage.empty())
                result.remarks.push_back(fmt::format("\"{}\" is damaged: {}; {} has what is left",
                                                     file.name, file.damage, name));
            else if (name != exported.name)
                result.remarks.push_back(fmt::format("\"{}\" is exported as {}, because {} exists",
                                                     file.name, name, exported.name));
        } catch (const Error& error) {
            result.remarks.push_back(
                fmt::format("\"{}\" is not exported: {}", file.name, error.what()));
        }
    }
    return result;
}

} // namespace acolyte::media
