// Opens the images that the subcommands of `acolyte disk` work on.
#include "disk.hpp"
#include "flux_progress.hpp"
#include "report.hpp"

namespace acolyte::cli {

media::DiskFile decode_image(const DiskOptions& options, const Path& path,
                             const media::Unpacked& contents) {
    if (!options.shape && media::identify(contents.bytes, path) != media::Format::disk)
        throw Error("not a disk image: it is a tape or a snapshot");
    const auto progress = show_flux_progress();
    media::DiskFile file(path, contents, options.shape);
    if (!file.image().remark.empty())
        report(path.string() + ": " + file.image().remark);
    return file;
}

media::DiskFile open_image(const DiskOptions& options) {
    return with_error_context(options.image.string(), [&] {
        return decode_image(options, options.image, media::read_unpacked(options.image));
    });
}

} // namespace acolyte::cli
