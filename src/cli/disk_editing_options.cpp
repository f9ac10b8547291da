// Declares the subcommands that change an image.
#include "disk_options.hpp"

namespace acolyte::cli {
namespace {

/// Adds the options of `put --as snapshot`. `loading` gets a value only if one of them is given.
void add_loading_options(CLI::App& put, std::optional<session::TapeSnapshotOptions>& loading) {
    using spectrum::Model;
    const auto given = std::make_shared<session::TapeSnapshotOptions>();
    add_choice<Model>(put, "--model", given->model,
                      {{"48k", Model::zx48k}, {"128k", Model::zx128k}},
                      "For a snapshot of a tape; default: 48k if it will do");
    add_choice(put, "--basic", given->basic, preferences(),
               "The BASIC that loads that tape: OpenSE or Sinclair's");
    add_roms_option(put, given->rom_folders);
    add_number(put, "--block", "Wind that tape to this block first",
               [given](u16 n) { given->first_block = n; });
    put.callback([&put, &loading, given] {
        for (const char* name : {"--model", "--basic", "--roms", "--block"})
            if (put.count(name) > 0)
                loading = *given;
    });
}

} // namespace

void DiskCommands::add_commands_that_edit() {
    using filesystem::FileType;
    media::ImportOptions& import = options_.import;
    CLI::App& put =
        add_subcommand("put", put_files, "Add binaries, BASIC text, screens, tapes or snapshots");
    put.add_option("FILE", options_.files)->required()->type_name("");
    put.add_option("--name", import.name, "Default: from the file's own")->type_name("NAME");
    add_choice<FileType>(
        put, "--as", import.type,
        {{"code", FileType::code},
         {"basic", FileType::basic},
         {"screen", FileType::screen},
         {"opentype", FileType::opentype},
         {"execute", FileType::execute},
         {"snapshot", FileType::snapshot_48k}},
        "Default: by the extension, else code. A snapshot is made by loading a tape");
    add_loading_options(put, options_.loading);
    add_number(put, "--start", "CODE's address; default: 32768",
               [&import](u16 n) { import.start = n; });
    add_number(put, "--run", "The line or address that runs after loading",
               [&import](u16 n) { import.autostart = n; });
    put.add_flag("--replace", import.replace, "Erase a file of the same name first");

    add_subcommand("menu", make_menu, "Add an auto program that loads the others by a key")
        .add_flag("--force", options_.force, "Rename another auto file, and list it");

    CLI::App& erase = add_subcommand("rm", erase_files, "Erase files");
    erase.add_option("NAME", options_.names)->required()->type_name("");
    CLI::App& rename = add_subcommand("mv", rename_file, "Rename a file");
    rename
        .add_option_function<std::string>(
            "OLD", [this](const std::string& name) { options_.names = {name}; })
        ->required()
        ->type_name("");
    rename.add_option("NEW", options_.new_name)->required()->type_name("");
    for (CLI::App* app : {&erase, &rename})
        app->add_flag("--force", options_.force, "A protected file too");

    CLI::App& recover = add_subcommand("recover", recover_files,
                                       "Bring erased files back: all of them, if none is named");
    recover.add_option("NAME", options_.names)->type_name("");
    recover.add_option("--name", options_.new_name, "If its own is in use")->type_name("NAME");
}

} // namespace acolyte::cli
