// Kinds of command-line option that several subcommands use.
#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/media/disk_image.hpp"
#include "acolyte/media/firmware.hpp"

#include <CLI/CLI.hpp>

namespace acolyte::cli {

/// The words that an option accepts, in lower case, each with the value that it stands for.
template <class Value>
using Choices = std::vector<std::pair<std::string, Value>>;

/// Adds an option that takes one of the words in `choices`, in any letter case, and stores that
/// word's value in `target`. If the option is given more than once, the last one counts.
template <class Value, class Target>
void add_choice(CLI::App& app, const std::string& name, Target& target,
                const Choices<Value>& choices, const std::string& help) {
    std::string names;
    for (const auto& choice : choices)
        names += (names.empty() ? "" : "|") + choice.first;
    const auto choose = [=, &target](const std::string& given) {
        for (const auto& [id, value] : choices) {
            if (id == lower_case(given)) {
                target = value;
                return;
            }
        }
        throw Error(name + " is one of " + names + ", not \"" + given + "\"");
    };
    app.add_option_function<std::string>(name, choose, help)
        ->type_name(names)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

/// Returns the choices between our ROMs and the original ones.
inline Choices<media::Preference> preferences() {
    return {{"auto", media::Preference::automatic},
            {"free", media::Preference::free},
            {"original", media::Preference::original}};
}

/// Adds `--roms`, which may be given once for each folder.
inline void add_roms_option(CLI::App& app, std::vector<media::Path>& folders) {
    app.add_option("--roms", folders, "Also look here for original ROMs")
        ->type_name("DIR")
        ->allow_extra_args(false);
}

/// Adds `--no-versions`, which clears `keep_versions`.
inline void add_versions_option(CLI::App& app, bool& keep_versions) {
    app.add_flag_callback(
        "--no-versions", [&keep_versions] { keep_versions = false; },
        "Keep no earlier version of a file that is replaced");
}

/// Adds `--geometry`, which says how the sectors of a plain disk image are laid out.
inline void add_geometry_option(CLI::App& app, std::optional<media::Shape>& shape,
                                const std::string& help = "Of a plain image, as in 40x2, 80x1-sd, "
                                                          "80x2-dfs or 80x2-img") {
    app.add_option_function<std::string>(
           "--geometry", [&shape](const std::string& text) { shape = media::Shape::parse(text); },
           help)
        ->type_name("TRACKSxSIDES");
}

} // namespace acolyte::cli
