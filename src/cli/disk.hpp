// `acolyte disk`. Each of these gives the exit status.
#pragma once

#include "acolyte/media/disk_file.hpp"
#include "acolyte/media/export_file.hpp"
#include "acolyte/media/import_file.hpp"

namespace acolyte::cli {

using media::Path;

/// Each subcommand uses some of them.
struct DiskOptions {
    Path image;
    std::optional<media::Shape> shape;
    std::vector<std::string> names;
    std::string new_name;
    std::vector<Path> files;
    std::optional<Path> output;
    std::optional<Path> folder;
    std::optional<Path> input;
    std::optional<media::Form> form = media::Form::raw; ///< If empty: the most telling.
    media::ImportOptions import;
    u16 track = 0;
    u16 sector = 0;
    u16 side = 0;
    bool json = false;
    bool erased = false;
    bool salvage = false;
    bool lossy = false;
    bool force = false;
};

// disk_reading.cpp
/// Tells the user of anything odd about it. An Error starts with its name.
media::DiskFile open_image(const DiskOptions& options);
int list_files(const DiskOptions& options);
int get_files(const DiskOptions& options);
int read_sector(const DiskOptions& options);
filesystem::Place place_in(const DiskOptions& options);

// disk_writing.cpp
int put_files(const DiskOptions& options);
int erase_files(const DiskOptions& options);
int rename_file(const DiskOptions& options);
int recover_files(const DiskOptions& options);
int write_sector(const DiskOptions& options);
int new_disk(const DiskOptions& options);
int convert_disk(const DiskOptions& options);
int check_disk(const DiskOptions& options);

} // namespace acolyte::cli
