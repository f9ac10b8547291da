// Everything that happens before the window opens: importing firmware, reading the preferences and
// starting the session.
#include "acolyte/desktop/desktop.hpp"

#include "desktop/shell/app.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace acolyte::desktop {
namespace {

struct StartupImports {
    media::FirmwareImport requested;                 ///< From the files that hold only firmware.
    std::vector<media::ImportedFirmware> incidental; ///< From the files that are about to be run.
};

/// Imports the firmware in `paths`, and removes those that hold nothing else. If these yield no
/// firmware, that is an Error, like any other bad file on the command line.
StartupImports import_at_startup(std::vector<media::Path>& paths) {
    std::vector<media::InspectedFile> only_firmware;
    std::vector<media::InspectedFile> to_run;
    for (media::Path& path : std::exchange(paths, {})) {
        media::InspectedFile file(std::move(path));
        (file.is_only_firmware() ? only_firmware : to_run).push_back(std::move(file));
    }
    StartupImports imports{media::import_inspected(only_firmware), {}};
    if (imports.requested.imported.empty() && !imports.requested.problems.empty())
        throw Error(imports.requested.problems.front());
    for (const media::InspectedFile& file : to_run) {
        std::ranges::move(file.import_new_firmware(), std::back_inserter(imports.incidental));
        paths.push_back(file.path());
    }
    return imports;
}

/// Removes the POK files from `paths`, and returns the last of them.
std::optional<media::Path> take_cheat_file(std::vector<media::Path>& paths) {
    std::optional<media::Path> last;
    for (const media::Path& path : paths)
        if (CheatsPanel::is_cheat_file(path))
            last = path;
    std::erase_if(paths, CheatsPanel::is_cheat_file);
    return last;
}

/// Reads the preferences, and fills in from them the options that the command line left open. If
/// the file is bad, it notifies the user and returns nothing.
std::optional<Preferences> load_preferences(session::Options& options, GivenOptions given,
                                            const session::Session::Notify& notify) {
    try {
        const Preferences remembered = read_preferences(preferences_file());
        Preferences applied = remembered;
        if (given.basic)
            applied.basic = media::Preference::automatic;
        if (given.dos)
            applied.dos = media::Preference::automatic;
        applied.apply_to(options);
        return remembered;
    } catch (const Error& error) {
        notify(std::string(error.what()) + "; it is neither used nor changed");
        return std::nullopt;
    }
}

} // namespace

void run(session::Options options, std::optional<sound::Stereo> stereo,
         const session::Session::Notify& report, GivenOptions given) {
    MessageQueue messages;
    const auto notify = [&](const std::string& message) {
        report(message);
        messages.add(message);
    };
    const std::optional<media::Path> cheats = take_cheat_file(options.files);
    const StartupImports imports = import_at_startup(options.files);
    const std::optional<Preferences> preferences = load_preferences(options, given, notify);
    const bool demo = options.files.empty() && options.request.interface != mgt::Interface::none;
    options.write_back = true;
    options.tape_output = options.tape_output.value_or(media::user_data_folder() / "saved.tap");
    // A recording must not start until the demo disk is in the drive.
    const auto record = std::exchange(options.record, std::nullopt);
    session::Session session(std::move(options), notify);
    if (demo)
        session.open_demo();
    if (record)
        session.start_recording(*record, session.options().pack_recording);
    App app(session, preferences, stereo, messages);
    app.show_imported(imports.requested, imports.incidental);
    if (cheats)
        app.load_cheats(*cheats);
    try {
        app.run();
    } catch (const std::exception&) {
        // Whatever has ended the window, the disks may still be saved.
        session.save_or_rescue_disks();
        throw;
    }
}

} // namespace acolyte::desktop
