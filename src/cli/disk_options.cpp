#include "disk_options.hpp"

#include "debug/engine/word_value.hpp"
#include "disk_reading.hpp"

namespace acolyte::cli {
namespace {

int read_or_write_sector(const DiskOptions& options) {
    return options.input ? write_sector(options) : read_sector(options);
}

void add_more_images(CLI::App& app, DiskOptions& options) {
    app.add_option("MORE", options.more_images, "More images. Any may be a folder")->type_name("");
}

} // namespace

void add_number(CLI::App& app, const std::string& name, const std::string& help,
                std::function<void(u16)> store) {
    const auto parse = [name, store = std::move(store)](const std::string& text) {
        store(debug::evaluate_word(name, text));
    };
    app.add_option_function<std::string>(name, parse, help)
        ->type_name(name[0] == '-' ? "N" : "")
        ->required(name[0] != '-');
}

DiskCommands::DiskCommands(CLI::App& parent)
    : disk_(*parent.add_subcommand("disk", "List, copy, check and convert disk images")) {
    disk_.require_subcommand(1);
    add_commands_that_read();
    add_commands_that_edit();
    add_commands_that_make_images();
    add_commands_that_check();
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
    add_more_images(list, options_);

    CLI::App& get =
        add_subcommand("get", get_files, "Copy files out: all of them, if none is named");
    get.add_option("NAME", options_.names,
                   "More images or folders, and then names: with ? and *, or # and a number")
        ->type_name("");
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

void DiskCommands::add_commands_that_check() {
    CLI::App& check =
        add_subcommand("check", check_disk, "Look for broken chains, cross-links and bad maps");
    check.add_option("--repair", options_.output, "Write a repaired copy")->type_name("FILE");
    check.add_flag("--force", options_.force, "Replace a file that exists");

    CLI::App& gallery = add_subcommand("report", write_report, "Write an HTML gallery of disks");
    gallery
        .add_option("-o,--output", options_.output, "A folder, or one .html file; default: report")
        ->type_name("PATH");
    gallery.add_flag("--force", options_.force, "Replace a page that is not from a report");
    add_more_images(check, options_);
    add_more_images(gallery, options_);
}

void DiskCommands::add_commands_for_versions() {
    CLI::App& list = add_subcommand("versions", list_versions,
                                    "List what an image held before Acolyte replaced it");
    list.get_option("IMAGE")->required(false)->description("Default: list the files with versions");
    list.add_flag("--json", options_.json, "As JSON");

    CLI::App& restore = add_subcommand("restore", restore_image, "Bring a kept version back");
    restore.add_option("VERSION", options_.version, "Default: the latest that differs")
        ->type_name("");
    restore.add_option("-o,--output", options_.output, "Into this file, and leave the image alone")
        ->type_name("FILE");
    restore.add_flag("--force", options_.force, "With -o, replace a file that exists");
}

} // namespace acolyte::cli
