// The functions of import_file.hpp that change a disk. One of them reads a host file.
#include "host/put_file.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/filesystem/charset.hpp"
#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/file_kind.hpp"

#include <fmt/core.h>

namespace acolyte::media {
namespace {

void erase_namesakes(filesystem::Volume& volume, const std::string& name) {
    for (const filesystem::Entry& entry : read_directory(volume)) {
        if (!filesystem::name_matches(name, entry.name))
            continue;
        if (is_subdirectory(entry.type))
            throw Error("\"" + filesystem::shown_name(entry.name) +
                        "\" is a directory, which a file cannot replace");
        erase_file(volume, entry.number);
    }
}

void require_spectrum_disk(const filesystem::Volume& volume) {
    if (const auto system = read_catalogue(volume).system; system != filesystem::System::spectrum)
        throw Error(fmt::format("files can be put only on a Spectrum's disk, and this one's "
                                "directory is {}",
                                name_of(system)));
}

} // namespace

Import read_import(const Path& path, const ImportOptions& options) {
    // Only tapes and snapshots are unpacked. Any other file goes on the disk as it is.
    const bool may_be_packed = !options.type && format_named_by(path);
    return import_bytes(may_be_packed ? read_unpacked(path).bytes
                                      : read_file(path, disk_image_limit),
                        path, options);
}

void put_import(filesystem::Volume& volume, const Import& import, bool replace) {
    require_spectrum_disk(volume);
    filesystem::Volume changed = volume;
    for (const filesystem::NewFile& file : import.files) {
        if (replace)
            erase_namesakes(changed, file.name);
        add_file(changed, file);
    }
    volume = std::move(changed);
}

std::vector<std::string> put_file(filesystem::Volume& volume, const Path& path,
                                  const ImportOptions& options) {
    require_spectrum_disk(volume);
    return with_error_context(path.string(), [&] {
        Import import = read_import(path, options);
        put_import(volume, import, options.replace);
        return import.remarks;
    });
}

} // namespace acolyte::media
