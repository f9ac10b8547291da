#include "acolyte/desktop/preferences.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/toml_file.hpp"

namespace acolyte::desktop {
namespace {

constexpr int preferences_version = 1;
constexpr std::size_t most_recent_files = 10;

/// The words for an enumeration's values, in their order, spelled as on the command line.
using ChoiceWords = std::initializer_list<std::string_view>;

/// Calls `flag` for each Boolean and `choice` for each enumeration, with its key in the file.
template <class AnyPreferences, class Flag, class Choice>
void for_each_preference(AnyPreferences& preferences, Flag flag, Choice choice) {
    choice("model", preferences.model, ChoiceWords{"48k", "128k", "plus2", "plus2a"});
    choice("interface", preferences.interface, ChoiceWords{"none", "disciple", "plusd"});
    choice("timing", preferences.timing, ChoiceWords{"early", "late"});
    choice("joystick", preferences.joystick, ChoiceWords{"none", "kempston", "sinclair", "cursor"});
    choice("stereo", preferences.stereo, ChoiceWords{"mono", "abc", "acb"});
    choice("basic", preferences.basic, ChoiceWords{"auto", "free", "original"});
    choice("dos", preferences.dos, ChoiceWords{"auto", "free", "original"});
    flag("issue2_keyboard", preferences.issue2_keyboard);
    flag("fast_media", preferences.fast_media);
    flag("joystick_on_keys", preferences.joystick_on_keys);
    flag("full_screen", preferences.full_screen);
    flag("show_hint", preferences.show_hint);
    flag("keep_versions", preferences.keep_versions);
}

} // namespace

void Preferences::apply_to(session::Options& options) const {
    const auto fill_if_unset = [](auto& option, const auto& remembered) {
        option = option ? option : remembered;
    };
    options.request.usual_model = model;
    // A remembered "none" must not keep a disk from opening, and a DOS ROM that the command line
    // names decides the interface itself.
    if (!options.request.dos_rom && (interface != mgt::Interface::none || options.files.empty()))
        fill_if_unset(options.request.interface, interface);
    fill_if_unset(options.request.timing, timing);
    fill_if_unset(options.joystick, joystick);
    if (issue2_keyboard)
        fill_if_unset(options.issue2_keyboard, std::optional(true));
    options.keep_versions = options.keep_versions && keep_versions;

    using media::Preference;
    const auto fill_firmware = [](Preference& option, Preference remembered) {
        if (option == Preference::automatic)
            option =
                remembered == Preference::original ? Preference::original_if_usable : remembered;
    };
    // An original DOS that the command line asks for could not run on a remembered OpenSE.
    if (options.request.dos != Preference::original && !options.request.dos_rom)
        fill_firmware(options.request.basic, basic);
    fill_firmware(options.request.dos, dos);
}

void Preferences::add_recent(const media::Path& path) {
    std::error_code ignored;
    const media::Path full_path = absolute(path, ignored).lexically_normal();
    // Two kinds of path are left out: one that is not plain UTF-8, which TOML cannot hold, and a
    // pipe, which cannot be opened again.
    if (printable(full_path.string()) != full_path.string() ||
        !is_regular_file(media::host_file_of(full_path), ignored))
        return;
    std::erase(recent, full_path);
    recent.insert(recent.begin(), full_path);
    recent.resize(std::min(recent.size(), most_recent_files));
}

media::Path preferences_file() {
    return media::user_config_folder() / "settings.toml";
}

Preferences read_preferences(const media::Path& path) {
    const toml::table table = read_toml(path, preferences_version);
    Preferences preferences;
    const auto refuse = [&](const char* name) {
        throw Error(path.string() + ": \"" + name + "\" has a value that it cannot take");
    };
    for_each_preference(
        preferences,
        [&](const char* name, bool& field) {
            if (table.contains(name) && !table[name].is_boolean())
                refuse(name);
            field = table[name].value_or(field);
        },
        [&](const char* name, auto& field, ChoiceWords words) {
            using Value = typename decltype(std::optional(field))::value_type;
            const auto* word = std::ranges::find(words, lower_case(table[name].value_or("")));
            if (word != words.end())
                field = static_cast<Value>(word - words.begin());
            else if (table.contains(name))
                refuse(name);
        });
    if (const toml::array* recent = table["recent"].as_array())
        for (const toml::node& node : *recent)
            if (node.is_string() && preferences.recent.size() < most_recent_files)
                preferences.recent.emplace_back(node.value_or(""));
    return preferences;
}

void write_preferences(const media::Path& path, const Preferences& preferences) {
    toml::table table;
    for_each_preference(
        preferences, [&](const char* name, bool field) { table.insert(name, field); },
        [&](const char* name, const auto& field, ChoiceWords words) {
            if (const std::optional value(field); value)
                table.insert(name, words.begin()[static_cast<std::size_t>(*value)]);
        });
    toml::array recent;
    for (const media::Path& file : preferences.recent)
        recent.push_back(file.string());
    table.insert("recent", std::move(recent));
    write_toml(path, preferences_version, std::move(table));
}

} // namespace acolyte::desktop
