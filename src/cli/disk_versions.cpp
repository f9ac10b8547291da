// The subcommands of `acolyte disk` that list kept versions and bring them back.
#include "disk.hpp"
#include "host/restoring.hpp"
#include "report.hpp"

#include <fmt/core.h>
#include <map>
#include <nlohmann/json.hpp>

namespace acolyte::cli {
namespace {

/// Returns the disk that the image holds now. It may be gone, or be something else by now.
std::optional<filesystem::Volume> present_volume(const DiskOptions& options) {
    try {
        return media::DiskFile(options.image, media::read_unpacked(options.image), options.shape)
            .volume();
    } catch (const Error&) {
        return std::nullopt;
    }
}

void list_files_with_versions(const media::VersionStore& store, bool as_json) {
    std::map<std::string, int> counts;
    for (const media::KeptVersion& version : store.all_versions())
        ++counts[printable(version.file.string())];
    nlohmann::ordered_json list = nlohmann::ordered_json::array();
    for (const auto& [file, count] : counts) {
        list.push_back({{"path", file}, {"versions", count}});
        if (!as_json)
            std::cout << fmt::format("{:4}  {}\n", count, file);
    }
    if (as_json)
        std::cout << list.dump(2) << '\n';
    else if (counts.empty())
        std::cout << "no versions are kept\n";
}

void list_versions_of_image(const media::VersionStore& store, const DiskOptions& options) {
    const media::VersionIndex versions = store.versions_of(options.image);
    std::error_code ignored;
    if (versions.empty() && !exists(media::host_file_of(options.image), ignored))
        throw Error(options.image.string() + ": there is no such file, and no version of it");
    const std::optional<filesystem::Volume> now = present_volume(options);
    nlohmann::ordered_json list = nlohmann::ordered_json::array();
    if (!options.json)
        std::cout << (versions.empty() ? "no versions are kept\n"
                                       : "No.  Replaced             Contents\n");
    for (const media::KeptVersion& version : versions) {
        const media::VersionSummary summary =
            summarise(store, version, options.image, now ? &*now : nullptr);
        list.push_back({{"number", version.number},
                        {"replaced", version.time},
                        {"contents", printable(summary.contents)},
                        {"erased_or_changed", summary.missing_files}});
        if (!options.json)
            std::cout << fmt::format("{:3}  {}  {}\n", version.number, summary.time,
                                     printable(summary.text()));
    }
    if (options.json)
        std::cout << list.dump(2) << '\n';
}

void copy_version(const DiskOptions& options, const Path& path, ByteView contents) {
    media::UserFiles files(report, options.keep_versions);
    const media::UserFiles::Hold image =
        files.hold({options.image, "the image itself; leave out -o to restore it"});
    with_error_context(path.string(), [&] {
        files.refuse_if_open(path);
        refuse_to_replace_without_force(options, path);
        files.write(path, contents);
    });
}

} // namespace

int list_versions(const DiskOptions& options) {
    const media::VersionStore store;
    if (options.image.empty())
        list_files_with_versions(store, options.json);
    else
        list_versions_of_image(store, options);
    return exit_status::success;
}

int restore_image(const DiskOptions& options) {
    const media::UserFiles files(report, options.keep_versions);
    const std::string name = options.image.string();
    const media::KeptVersion version = with_error_context(
        name, [&] { return find_version(files.versions(), options.image, options.version); });
    if (options.output) {
        copy_version(options, *options.output, with_error_context(name, [&] {
                         return contents_of_version(files.versions(), version, options.image);
                     }));
        return exit_status::success;
    }
    const std::optional<media::KeptVersion> replaced =
        with_error_context(name, [&] { return restore_version(files, version, options.image); });
    std::cout << fmt::format("restored version {}", version.number);
    if (replaced && replaced->number != version.number)
        std::cout << fmt::format("; what it replaced is version {}", replaced->number);
    std::cout << '\n';
    return exit_status::success;
}

} // namespace acolyte::cli
