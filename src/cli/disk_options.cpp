#include "disk_options.hpp"

#include "acolyte/debug/expression.hpp"

namespace acolyte::cli {
namespace {

/// Adds a number from 0 to 65535: an option if `name` starts with a dash, and otherwise a required
/// argument. It is read as an expression of a script, so `$8000` is hex and a leading 0 does not
/// mean octal.
void add_number(CLI::App& app, const std::string& name, const std::string& help,
                std::function<void(u16)> store) {
    const auto parse = [name, store = std::move(store)](const std::string& text) {
        const auto value = with_error_context(name, [&] {
            // An expression needs a machine to take registers from, so it gets a blank one.
            return debug::evaluate(
                text, machine::Machine::blank(spectrum::Model::zx48k, mgt::Interface::none));
        });
        if (value < 0 || value > 0xFFFF)
            throw Error(name + " is from 0 to 65535, not " + text);
        store(value);
    };
    app.add_option_function<std::string>(name, parse, help)
        ->type_name(name[0] == '-' ? "N" : "")
        ->required(name[0] != '-');
}

int read_or_write_sector(const DiskOptions& options) {
    return options.input ? write_sector(options) : read_sector(options);
}

} // namespace

DiskCommands::DiskCommands(CLI::App& parent)
    : disk_(*parent.add_subcommand("disk", "List, copy, check and convert disk images")) {
    disk_.require_subcommand(1);
    add_commands_that_read();
    add_commands_that_edit();
    add_commands_that_make_images();
    add_commands_for_versions();
}

std::optional<int> DiskCommands::run() const {
    for (const auto& [app, action] : actions_)
        if (app->parsed())
            return action(options_);
    return std::nullopt;
}

CLI::App& DiskCommands::add_subcommand(const char* name, Action action, const char* help) {
    CLI::App& app = *disk_.add_subcommand(name, help);
    app.add_option("IMAGE", options_.image)->required()->type_name("");
    add_geometry_option(app, options_.shape);
    add_versions_option(app, options_.keep_versions);
    actions_.emplace_back(&app, action);
    return app;
}

void DiskCommands::add_commands_that_read() {
    CLI::App& list = add_subcommand("ls", list_files, "List the files");
    list.add_flag("--json", options_.json, "As JSON");
    list.add_flag("--erased", options_.erased, "The erased files instead");

    CLI::App& get =
        add_subcommand("get", get_files, "Copy files out: all of them, if none is named");
    get.add_option("NAME", options_.names, "With ? and *, or # and a number")->type_name("");
    CLI::Option* output =
        get.add_option("-o,--output", options_.output, "Into this file, or - for standard output")
            ->type_name("FILE");
    get.add_option("-d,--folder", options_.folder, "Into this folder; default: the current one")
        ->type_name("DIR")
        ->excludes(output);
    Choices<std::optional<media::Form>> forms{{"auto", std::nullopt}};
    for (const media::FormName& form : media::forms)
        forms.emplace_back(form.id, form.form);
    add_choice(get, "--as", options_.form, forms, "Default: raw, the bytes without their header");
    get.add_flag("--erased", options_.erased, "From among the erased files");
    get.add_flag("--salvage", options_.salvage, "Get what is left of a damaged file");

    CLI::App& sector =
        add_subcommand("sector", read_or_write_sector, "Show, save or replace one sector");
    add_number(sector, "TRACK", "Side 1 starts at 128", [this](u16 n) { options_.track = n; });
    add_number(sector, "SECTOR", "From 1, but from 0 on a DFS disk",
               [this](u16 n) { options_.sector = n; });
    add_number(sector, "--side", "0 or 1", [this](u16 n) { options_.side = n; });
    output = sector.add_option("-o,--output", options_.output, "Save its bytes to this file")
                 ->type_name("FILE");
    sector.add_option("--write", options_.input, "Replace its bytes with this file's")
        ->type_name("FILE")
        ->excludes(output);
}

void DiskCommands::add_commands_that_edit() {
    using filesystem::FileType;
    media::ImportOptions& import = options_.import;
    CLI::App& put =
        add_subcommand("put", put_files, "Add binaries, BASIC text, screens, tapes or snapshots");
    put.add_option("FILE", options_.files)->required()->type_name("");
    put.add_option("--name", import.name, "Default: from the file's own")->type_name("NAME");
    add_choice<FileType>(put, "--as", import.type,
                         {{"code", FileType::code},
                          {"basic", FileType::basic},
                          {"screen", FileType::screen},
                          {"opentype", FileType::opentype},
                          {"execute", FileType::execute}},
                         "Default: by the extension, else code");
    add_number(put, "--start", "CODE's address; default: 32768",
               [&import](u16 n) { import.start = n; });
    add_number(put, "--run", "The line or address that runs after loading",
               [&import](u16 n) { import.autostart = n; });
    put.add_flag("--replace", import.replace, "Erase a file of the same name first");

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
    CLI::App& check =
        add_subcommand("check", check_disk, "Look for broken chains, cross-links and bad maps");
    check.add_option("--repair", options_.output, "Write a repaired copy")->type_name("FILE");
    for (CLI::App* app : {&make, &convert, &check})
        app->add_flag("--force", options_.force, "Replace a file that exists");
}

void DiskCommands::add_commands_for_versions() {
    CLI::App& list = add_subcommand("versions", list_versions,
                                    "List what an image held before Acolyte replaced it");
    list.get_option("IMAGE")->required(false)->description("Default: list the files with versions");
    list.add_flag("--json", options_.json, "As JSON");

    CLI::App& restore = add_subcommand("restore", restore_image, "Bring a kept version back");
    restore.add_option("VERSION", options_.version, "Default: the one that was replaced last")
        ->type_name("");
    restore.add_option("-o,--output", options_.output, "Into this file, and leave the image alone")
        ->type_name("FILE");
    restore.add_flag("--force", options_.force, "With -o, replace a file that exists");
}

} // namespace acolyte::cli
