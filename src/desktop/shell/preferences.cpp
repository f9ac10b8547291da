#include "acolyte/desktop/preferences.hpp"

#include "acolyte/core/text.hpp"
#include "desktop/shell/toml_file.hpp"
#include "host/folders.hpp"

namespace acolyte::desktop {
namespace {

constexpr int preferences_version = 1;
constexpr std::size_t most_recent_files = 10;
constexpr std::size_t most_start_modes = 1000;

/// The words for an enumeration's values, in their order, spelled as on the command line.
using ChoiceWords = std::initializer_list<std::string_view>;

/// Calls the visitor's `flag`, `choice`, `number`, `text` or `paths` for each preference, with its
/// key in the file.
template <class AnyPreferences, class Visitor>
void for_each_preference(AnyPreferences& preferences, Visitor&& visitor) {
    visitor.choice("model", preferences.model, ChoiceWords{"48k", "128k", "plus2", "plus2a"});
    visitor.choice("interface", preferences.interface, ChoiceWords{"none", "disciple", "plusd"});
    visitor.choice("timing", preferences.timing, ChoiceWords{"early", "late"});
    visitor.choice("joystick", preferences.joystick,
                   ChoiceWords{"none", "kempston", "sinclair", "cursor"});
    visitor.choice("stereo", preferences.stereo, ChoiceWords{"mono", "abc", "acb"});
    visitor.choice("basic", preferences.basic, ChoiceWords{"auto", "free", "original"});
    visitor.choice("dos", preferences.dos, ChoiceWords{"auto", "free", "original"});
    visitor.flag("issue2_keyboard", preferences.issue2_keyboard);
    visitor.flag("fast_media", preferences.fast_media);
    visitor.flag("joystick_on_keys", preferences.joystick_on_keys);
    visitor.flag("full_screen", preferences.full_screen);
    visitor.flag("show_hint", preferences.show_hint);
    visitor.flag("keep_versions", preferences.keep_versions);
    visitor.number("volume", preferences.volume, 0, 100);
    visitor.flag("mute", preferences.mute);
    visitor.flag("fit_window", preferences.picture.fit_window);
    visitor.choice("border", preferences.picture.border, ChoiceWords{"full", "small", "none"});
    visitor.flag("scanlines", preferences.picture.scanlines);
    for (std::size_t i = 0; i < preferences.joystick_keys.size(); ++i)
        visitor.text("joystick_" + spectrum::joystick::name_switches(1 << i),
                     preferences.joystick_keys[i]);
    visitor.number("quick_slot", preferences.quick_slot, 1, quick_slot_count);
    // X11 keeps coordinates in 16 bits.
    constexpr int furthest = 32768;
    visitor.number("window_x", preferences.window.x, -furthest, furthest);
    visitor.number("window_y", preferences.window.y, -furthest, furthest);
    visitor.number("window_width", preferences.window.width, 0, furthest);
    visitor.number("window_height", preferences.window.height, 0, furthest);
    visitor.flag("maximised", preferences.maximised);
    visitor.paths("recent", preferences.recent, most_recent_files);
    visitor.paths("start_as_48k", preferences.start_as_48k, most_start_modes);
    visitor.paths("start_in_usr0", preferences.start_in_usr0, most_start_modes);
}

/// Sets each preference whose key is in the table. A value of the wrong kind is an Error.
struct PreferenceReader {
    const toml::table& table;

    void check(const std::string& name, bool valid) const {
        if (!valid && table.contains(name))
            throw Error("\"" + name + "\" has a value that it cannot take");
    }

    void flag(const std::string& name, bool& field) const {
        check(name, table[name].is_boolean());
        field = table[name].value_or(field);
    }

    template <class Field>
    void choice(const std::string& name, Field& field, ChoiceWords words) const {
        using Value = typename decltype(std::optional(field))::value_type;
        const auto* word = std::ranges::find(words, lower_case(table[name].value_or("")));
        check(name, word != words.end());
        if (word != words.end())
            field = static_cast<Value>(word - words.begin());
    }

    void number(const std::string& name, int& field, int least, int most) const {
        const std::optional<int> value = table[name].value<int>();
        check(name, table[name].is_number() && value >= least && value <= most);
        field = value.value_or(field);
    }

    void text(const std::string& name, std::string& field) const {
        check(name, table[name].is_string());
        field = table[name].value_or(field);
    }

    void paths(const std::string& name, std::vector<media::Path>& field, std::size_t most) const {
        if (const toml::array* list = table[name].as_array())
            for (const toml::node& node : *list)
                if (node.is_string() && field.size() < most)
                    field.emplace_back(node.value_or(""));
    }
};

struct PreferenceWriter {
    toml::table& table;

    void flag(const std::string& name, bool field) const { table.insert(name, field); }

    template <class Field>
    void choice(const std::string& name, const Field& field, ChoiceWords words) const {
        if (const std::optional value(field); value)
            table.insert(name, words.begin()[static_cast<std::size_t>(*value)]);
    }

    void number(const std::string& name, int field, int /*least*/, int /*most*/) const {
        table.insert(name, field);
    }

    void text(const std::string& name, const std::string& field) const {
        table.insert(name, field);
    }

    void paths(const std::string& name, const std::vector<media::Path>& field,
               std::size_t /*most*/) const {
        toml::array list;
        for (const media::Path& path : field)
            list.push_back(path.string());
        table.insert(name, std::move(list));
    }
};

/// Puts an absolute path first in a list. Two kinds are refused: one that is not plain UTF-8, which
/// TOML cannot hold, and a pipe, which cannot be opened again.
bool put_first(std::vector<media::Path>& list, const media::Path& path, std::size_t most) {
    std::error_code ignored;
    if (printable(path.string()) != path.string() ||
        !is_regular_file(media::host_file_of(path), ignored))
        return false;
    std::erase(list, path);
    list.insert(list.begin(), path);
    list.resize(std::min(list.size(), most));
    return true;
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
    for (const media::Path& file : options.files)
        if (options.start_mode == session::StartMode::usual && !options.request.model)
            options.start_mode = start_mode_of(file);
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
    put_first(recent, absolute(path, ignored).lexically_normal(), most_recent_files);
}

session::StartMode Preferences::start_mode_of(const media::Path& path) const {
    const media::Path opened = media::real_path(path);
    const auto is_opened = [&](const media::Path& known) {
        return known == opened || known.string().starts_with(opened.string() + "/");
    };
    return std::ranges::any_of(start_as_48k, is_opened)    ? session::StartMode::as_48k
           : std::ranges::any_of(start_in_usr0, is_opened) ? session::StartMode::usr0
                                                           : session::StartMode::usual;
}

bool Preferences::remember_start_mode(const media::Path& path, session::StartMode mode) {
    const media::Path file = media::real_path(path);
    std::erase(start_as_48k, file);
    std::erase(start_in_usr0, file);
    return mode == session::StartMode::usual ||
           put_first(mode == session::StartMode::as_48k ? start_as_48k : start_in_usr0, file,
                     most_start_modes);
}

media::Path preferences_file() {
    return media::user_config_folder() / "settings.toml";
}

Preferences read_preferences(const media::Path& path) {
    const toml::table table = read_toml(path, preferences_version);
    Preferences preferences;
    with_error_context(path.string(),
                       [&] { for_each_preference(preferences, PreferenceReader{table}); });
    return preferences;
}

void write_preferences(const media::Path& path, const Preferences& preferences) {
    toml::table table;
    for_each_preference(preferences, PreferenceWriter{table});
    write_toml(path, preferences_version, std::move(table));
}

} // namespace acolyte::desktop
