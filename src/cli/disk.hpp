// The subcommands of `acolyte disk`, which docs/disk-tools.md describes. disk_options.hpp parses
// their arguments. Each subcommand returns the exit status, and throws an Error for bad input.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/media/disk_file.hpp"
#include "acolyte/media/export_file.hpp"
#include "acolyte/media/import_file.hpp"
#include "host/folders.hpp"
#include "session/tape_snapshot.hpp"

namespace acolyte::cli {

using media::Path;

/// The arguments of all the subcommands. Each subcommand sets and reads only some of them.
struct DiskOptions {
    Path image;
    std::vector<Path> more_images;     ///< These are further images or folders to read.
    std::optional<media::Shape> shape; ///< This is `--geometry`.
    std::vector<std::string> names;    ///< These are patterns for files on the disk.
    std::string new_name;              ///< This is for `mv`, and for `recover --name`.
    std::vector<Path> files;           ///< These are the host files that `put` adds.
    std::optional<Path> output;        ///< This is `-o`, `--repair`, or the TO of `convert`.
    std::optional<Path> folder;        ///< This is where `get` puts files when there is no `-o`.
    std::optional<Path> input;         ///< This is `sector --write` or `new --system`.
    /// This is `get --as`. If it is empty, each file gets the form that suits its type best.
    std::optional<media::Form> form = media::Form::raw;
    /// For `put --as snapshot` its type is a 48K snapshot, whichever kind is made.
    media::ImportOptions import;
    /// These are the options that only `put --as snapshot` takes, if any is given.
    std::optional<session::TapeSnapshotOptions> loading;
    u16 track = 0;
    u16 sector = 0;
    u16 side = 0;
    bool json = false;
    bool erased = false;
    bool salvage = false;
    bool lossy = false;
    bool force = false;
    bool keep_versions = true;
    std::optional<int> directory_tracks;
    std::optional<int> version; ///< This is the VERSION of `restore`.

    /// Returns `image` and then `more_images`.
    std::vector<Path> all_images() const {
        std::vector<Path> all{image};
        all.insert(all.end(), more_images.begin(), more_images.end());
        return all;
    }
};

/// Opens the image, and reports anything odd about it to the user. The message of any Error starts
/// with the image's name.
media::DiskFile open_image(const DiskOptions& options);
/// Works like `open_image` for a file that has been read. An Error gives only the cause.
media::DiskFile decode_image(const DiskOptions& options, const Path& path,
                             const media::Unpacked& contents);
/// Writes an image of the kind that its name says: the output, or for `new` the image itself. It
/// never overwrites an image that is being read, and any other file only with `--force`.
void write_new_image(const DiskOptions& options, const floppy::Disk& disk);
/// Throws an Error if the output is an image that is being read.
void refuse_output_that_is_read(const DiskOptions& options);
/// Returns the sector that TRACK, SECTOR and `--side` name. Throws an Error if one is too large.
filesystem::Place chosen_sector(const DiskOptions& options);
/// Throws an Error, with only the cause, if a file has contents and `--force` is not given.
inline void refuse_to_replace_without_force(const DiskOptions& options, const Path& path) {
    if (!options.force && media::has_contents(path))
        throw Error("it exists already; --force replaces it");
}

// This is in disk_listing.cpp.
int list_files(const DiskOptions& options); ///< ls

// These leave the image as it is, and are in disk_reading.cpp.
int get_files(const DiskOptions& options);   ///< get
int read_sector(const DiskOptions& options); ///< sector

// These change an image, and are in disk_editing.cpp.
int put_files(const DiskOptions& options);     ///< put
int erase_files(const DiskOptions& options);   ///< rm
int rename_file(const DiskOptions& options);   ///< mv
int recover_files(const DiskOptions& options); ///< recover
int write_sector(const DiskOptions& options);  ///< sector --write
int make_menu(const DiskOptions& options);     ///< menu

// These make an image, and are in disk_making.cpp.
int new_disk(const DiskOptions& options);     ///< new
int convert_disk(const DiskOptions& options); ///< convert

// This is in disk_checking.cpp.
int check_disk(const DiskOptions& options); ///< check, which can write a repaired copy

// These are in disk_versions.cpp.
int list_versions(const DiskOptions& options); ///< versions
int restore_image(const DiskOptions& options); ///< restore

} // namespace acolyte::cli
