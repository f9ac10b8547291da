// Declares the subcommands that make a new image.
#include "disk_merging.hpp"
#include "disk_options.hpp"

namespace acolyte::cli {

void DiskCommands::add_commands_that_make_images() {
    CLI::App& make =
        add_subcommand("new", new_disk, "Make a blank disk, of the kind that its name says");
    make.add_option(
            "--system", options_.input,
            "Make it boot GDOS, G+DOS, Beta DOS or Uni-DOS, from a system tape, RAM dump or disk")
        ->type_name("FILE");
    add_number(make, "--directory-tracks", "From 4 to 39, as with Beta DOS; default: 4",
               [this](u16 n) { options_.directory_tracks = n; });
    CLI::App& convert =
        add_subcommand("convert", convert_disk, "Copy a disk into another kind of image");
    convert.add_option("TO", options_.output)->required()->type_name("");
    convert.add_flag("--lossy", options_.lossy, "Leave out what a plain image cannot hold");
    CLI::App& merge =
        add_subcommand("merge", merge_disks, "Combine several dumps of one disk into the best one");
    merge.add_option("MORE", options_.more_images, "The other dumps, in any formats")
        ->type_name("");
    merge.add_option("-o,--output", options_.output, "The new image")
        ->required()
        ->type_name("FILE");
    merge.add_flag("--salvage", options_.salvage,
                   "Merge them even if they seem to be different disks");
    for (CLI::App* app : {&make, &convert, &merge})
        app->add_flag("--force", options_.force, "Replace a file that exists");
}

} // namespace acolyte::cli
