// The program's entry point. It declares the command line, which docs/command-line.md describes,
// and hands over to the subcommand that is chosen or to the window.
#include "acolyte/core/error.hpp"
#include "acolyte/dap/server.hpp"
#include "acolyte/desktop/desktop.hpp"
#include "disk_options.hpp"
#include "exec.hpp"
#include "host/standard_input.hpp"
#include "replay.hpp"
#include "report.hpp"
#include "roms.hpp"

#include <fmt/format.h>

namespace acolyte::cli {
namespace {

void add_media_option(CLI::App& app, std::vector<media::Path>& folders) {
    app.add_option("--media", folders, "Also look here for a recording's disks and tapes")
        ->type_name("DIR")
        ->allow_extra_args(false);
}

void add_recording_options(CLI::App& app, session::Options& options) {
    CLI::Option* record =
        app.add_option("--record", options.record, "Write a recording of this run")
            ->type_name("FILE");
    app.add_flag("--pack", options.pack_recording, "Put the disks and tapes into the recording")
        ->needs(record);
    add_media_option(app, options.media_folders);
}

void add_replay_options(CLI::App& app, ReplayOptions& options) {
    app.add_option("RECORDING_OR_FOLDER", options.paths)->required()->type_name("");
    app.add_option("-j,--jobs", options.jobs, "How many at once; default: one on each core")
        ->type_name("N");
    app.add_option("--junit", options.junit, "Write the results as JUnit XML")->type_name("FILE");
    app.add_flag("--bless", options.bless, "Rewrite the checkpoints and keep the inputs");
    app.add_option("--screenshots", options.screenshots,
                   "Default: beside the recording that differs")
        ->type_name("DIR");
    add_roms_option(app, options.rom_folders);
    add_media_option(app, options.media_folders);
    add_versions_option(app, options.keep_versions);
}

/// Adds the files to open, and the options that decide which machine and ROMs run them.
void add_machine_options(CLI::App& app, session::Options& options) {
    Choices<spectrum::Model> models;
    for (const auto& model : spectrum::models)
        models.emplace_back(model.id, model.model);
    Choices<mgt::Interface> interfaces;
    for (const auto& interface : mgt::interfaces)
        interfaces.emplace_back(interface.id, interface.interface);

    app.add_option(
           "FILE", options.files,
           "Disks for drives 1 and 2, a tape, a snapshot, an RZX, a saved state or a recording")
        ->type_name("");
    add_choice(app, "--model", options.request.model, models,
               "Default: 128k, or what a snapshot needs");
    add_choice(app, "--interface", options.request.interface, interfaces,
               "Default: what the disk's system file is for, else disciple");
    add_choice(app, "--basic", options.request.basic, preferences(), "OpenSE or Sinclair BASIC");
    add_choice(app, "--dos", options.request.dos, preferences(),
               "Acolyte DOS, or GDOS, G+DOS and Beta DOS");
    app.add_option("--dos-rom", options.request.dos_rom,
                   "The board's ROM, by name or as a file of 8K; overrules --dos")
        ->type_name(fmt::format("{}|FILE", fmt::join(media::board_rom_names(), "|")))
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    add_roms_option(app, options.rom_folders);
    add_geometry_option(app, options.disk_shape);
    app.add_flag_callback(
        "--no-autostart", [&options] { options.autostart = false; },
        "Insert the media but enter neither RUN nor LOAD");
    app.add_flag_callback(
        "--usr0", [&options] { options.start_mode = session::StartMode::usr0; },
        "Start a 128K in 48 BASIC, with its paging unlocked");
}

/// Adds the options for the details of the hardware, and for the files that it writes.
void add_hardware_options(CLI::App& app, session::Options& options,
                          std::optional<sound::Stereo>& stereo) {
    using sound::Stereo;
    using spectrum::JoystickInterface;
    using spectrum::Timing;
    add_choice<Timing>(app, "--timing", options.request.timing,
                       {{"early", Timing::early}, {"late", Timing::late}},
                       "Of a cold or a warm ULA");
    add_choice<bool>(app, "--keyboard", options.issue2_keyboard,
                     {{"issue2", true}, {"issue3", false}},
                     "The 48K's circuit board; default: issue3");
    add_choice<JoystickInterface>(app, "--joystick", options.joystick,
                                  {{"none", JoystickInterface::none},
                                   {"kempston", JoystickInterface::kempston},
                                   {"sinclair", JoystickInterface::sinclair},
                                   {"cursor", JoystickInterface::cursor}},
                                  "Default: sinclair. A DISCiPLE has both anyway");
    add_choice<Stereo>(app, "--stereo", stereo,
                       {{"mono", Stereo::mono}, {"abc", Stereo::abc}, {"acb", Stereo::acb}},
                       "The AY's channels, from left to right");
    app.add_option("--save-tape", options.tape_output,
                   "Add what SAVE sends to tape to this .tap or .tzx")
        ->type_name("FILE");
    app.add_option("--printer", options.printer_text, "Add printed text to this file")
        ->type_name("FILE");
    app.add_option("--printer-raw", options.printer_raw, "Add every printed byte to this file")
        ->type_name("FILE");
    add_versions_option(app, options.keep_versions);
}

void add_script_options(CLI::App& app, session::Options& options, Script& script) {
    // Each -c is taken as it is parsed. If the option were a list, CLI11 would split a command that
    // starts with a bracket.
    app.add_option_function<std::string>(
           "-c,--command", [&script](const std::string& line) { script.commands.push_back(line); },
           "A script command; `help` lists them")
        ->type_name("COMMAND")
        ->trigger_on_parse();
    app.add_option("--script", script.file, "A file of commands, run after any -c")
        ->type_name("FILE");
    app.add_flag("--write", options.write_back, "Save changed disks to their files");
    app.add_flag("--render-all", script.render_all, "Draw every frame, as a window would");
}

/// Parses the `args` of a debug adapter's launch request. `--stereo` is accepted, but the adapter
/// makes no sound.
session::Options parse_launch_arguments(std::vector<std::string> arguments) {
    session::Options options;
    std::optional<sound::Stereo> unused_stereo;
    CLI::App app;
    add_machine_options(app, options);
    add_hardware_options(app, options, unused_stereo);
    add_recording_options(app, options);
    app.add_flag("--write", options.write_back);
    // CLI11 takes a vector of arguments in reverse order.
    std::ranges::reverse(arguments);
    app.parse(arguments);
    return options;
}

int run(int argc, char** argv) {
    session::Options options;
    Script script;
    std::vector<media::Path> imports;

    CLI::App app("A ZX Spectrum with MGT's DISCiPLE and +D disk interfaces.\n"
                 "Without a subcommand it opens a window, and without a FILE runs the demo disk.",
                 "acolyte");
    app.set_version_flag("--version", "Acolyte " ACOLYTE_VERSION);
    app.require_subcommand(0, 1);
    add_machine_options(app, options);
    add_hardware_options(app, options, script.stereo);
    add_recording_options(app, options);

    CLI::App& exec_app = *app.add_subcommand(
        "exec", "Run without a window, by commands from -c, --script or standard input");
    add_machine_options(exec_app, options);
    add_hardware_options(exec_app, options, script.stereo);
    add_recording_options(exec_app, options);
    add_script_options(exec_app, options, script);

    ReplayOptions replay_options;
    CLI::App& replay_app =
        *app.add_subcommand("replay", "Run recordings again, and say where they differ");
    add_replay_options(replay_app, replay_options);

    DiskCommands disk(app);

    const CLI::App& dap_app =
        *app.add_subcommand("dap", "Serve the Debug Adapter Protocol on standard input and output");

    CLI::App& roms =
        *app.add_subcommand("roms", "The original ROMs and system files")->require_subcommand(1);
    CLI::App& list = *roms.add_subcommand("list", "Show the ROMs found, and what is used and why");
    add_machine_options(list, options);
    CLI::App& import =
        *roms.add_subcommand("import", "Copy ROMs and system files into the user's data folder");
    import.add_option("PATH", imports, "ROMs, system disks or tapes, zips or folders")
        ->required()
        ->type_name("");

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& help) {
        return app.exit(help);
    } catch (const CLI::ParseError& problem) {
        throw Error(problem.what() + std::string("; see --help"));
    }

    if (exec_app.parsed())
        return exec(std::move(options), script);
    if (const auto status = disk.run())
        return *status;
    if (replay_app.parsed())
        return replay(replay_options);
    if (dap_app.parsed())
        dap::serve(media::input_until_terminated(), std::cout, parse_launch_arguments);
    else if (list.parsed())
        list_roms(options);
    else if (import.parsed())
        import_roms(imports);
    else
        desktop::run(std::move(options), script.stereo, report,
                     {app.count("--basic") > 0, app.count("--dos") > 0});
    return exit_status::success;
}

} // namespace
} // namespace acolyte::cli

int main(int argc, char** argv) {
    using namespace acolyte::cli;
    try {
        const int status = run(argc, argv);
        if (!std::cout.flush())
            throw acolyte::Error("cannot write to standard output");
        return status;
    } catch (const std::exception& error) {
        report(error.what());
        return exit_status::bad_input;
    }
}
