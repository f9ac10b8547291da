// Parses the lines of a recording. entry_writer.cpp writes them.
#include "acolyte/replay/entry.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"
#include "entry_words.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>
#include <functional>
#include <utility>

namespace acolyte::replay {
namespace {

using What = decltype(Entry::what);

[[noreturn]] void refuse(std::string_view wanted, std::string_view found) {
    constexpr std::size_t shown = 24;
    throw Error(found.empty()
                    ? fmt::format("the line ends where {} should be", wanted)
                    : fmt::format("expected {}, not \"{}\"", wanted, found.substr(0, shown)));
}

/// Parses a number. It is decimal unless `digits` is given, and then it is hex with exactly that
/// many digits, or with any number if `digits` is 0.
u64 to_number(std::string_view text, std::string_view what, u64 most,
              std::optional<std::size_t> digits = std::nullopt) {
    u64 value = 0;
    const auto [end, problem] =
        std::from_chars(text.data(), text.data() + text.size(), value, digits ? 16 : 10);
    if (problem != std::errc() || end != text.data() + text.size() || value > most ||
        (digits > 0U && text.size() != digits))
        refuse(what, text);
    return value;
}

u32 to_short_hash(std::string_view text) {
    return to_number(text, "a hash of 8 hex digits", ~u32{0}, 8);
}

u64 to_hash(std::string_view text) {
    return to_number(text, "a hash of 16 hex digits", ~u64{0}, 16);
}

/// Returns the index of the choice whose name is `word`. `name_of` gives each choice's name.
template <class Choices, class NameOf = std::identity>
std::size_t choose(std::string_view word, const Choices& choices, NameOf name_of = {}) {
    const auto* found = std::ranges::find(choices, word, name_of);
    if (found != choices.end())
        return found - choices.begin();
    std::string names;
    for (const auto& choice : choices)
        names.append(names.empty() ? "" : "|").append(std::invoke(name_of, choice));
    refuse(names, word);
}

/// Takes the words of a line one at a time, from the left.
class Words {
public:
    explicit Words(std::string_view line) : rest_(trim(line)) {}

    bool empty() const { return rest_.empty(); }

    /// Removes the next word and returns it in lower case.
    std::string next() {
        const std::string_view word = rest_.substr(0, rest_.find_first_of(" \t"));
        rest_ = trim(rest_.substr(word.size()));
        return lower_case(word);
    }

    bool has(std::string_view key) const {
        return rest_.size() > key.size() && rest_[key.size()] == '=' &&
               lower_case(rest_.substr(0, key.size())) == key;
    }

    std::string value(std::string_view key) {
        if (!has(key))
            refuse(std::string(key) + '=', next());
        return next().substr(key.size() + 1);
    }

    /// Takes a drive's or a joystick's number, 1 or 2, and returns it as 0 or 1.
    std::size_t unit() { return choose(next(), words::Choices<2>{"1", "2"}); }

    std::string quoted() {
        std::string_view rest = std::exchange(rest_, {});
        if (rest.size() < 2 || !rest.starts_with('"') || !rest.ends_with('"'))
            refuse("text between quotes", rest);
        rest = rest.substr(1, rest.size() - 2);
        std::string text;
        for (std::size_t at = 0; (at = rest.find("\\x")) != std::string_view::npos;) {
            text += rest.substr(0, at);
            text += static_cast<char>(to_number(rest.substr(at + 2, 2), "2 hex digits", 0xFF, 2));
            rest.remove_prefix(at + 4);
        }
        return text.append(rest);
    }

private:
    std::string_view rest_;
};

class NumberTaker final : public StateVisitor {
public:
    explicit NumberTaker(Words& line) : line_(line) {}
    bool loading() const override { return true; }

private:
    ByteView exchange(const std::string& path, ByteView /*bytes*/) override {
        const u16 value = to_number(line_.value(path), "a hex number", 0xFFFF, 0);
        bytes_ = {low(value), high(value)};
        return bytes_;
    }

    Words& line_;
    std::array<u8, 8> bytes_{};
};

Start parse_start(Words& line) {
    Start start;
    start.model = spectrum::Model(choose(line.next(), spectrum::models, &spectrum::ModelSpec::id));
    start.interface = mgt::Interface(choose(line.next(), mgt::interfaces, &mgt::InterfaceName::id));
    start.timing = spectrum::Timing(choose(line.next(), words::timings));
    const std::string roms = line.value("basic");
    for (const std::string_view checksum : split(roms, ','))
        start.basic_roms.push_back(to_short_hash(checksum));
    if (start.basic_roms.size() != spec_of(start.model).rom_count)
        refuse("a checksum for each of the model's ROMs", roms);
    if (start.interface != mgt::Interface::none)
        start.dos_rom = to_short_hash(line.value("dos"));
    if (line.has("state"))
        start.state = to_hash(line.value("state"));
    return start;
}

What parse_medium(Words& line, Medium::Kind kind) {
    Medium medium{kind};
    const bool is_disk = kind == Medium::Kind::disk;
    medium.drive = is_disk ? line.unit() : 0;
    const std::string hash = line.next();
    if (hash == words::nothing && is_disk)
        return machine::SetDisk{medium.drive, std::nullopt};
    if (hash == words::nothing && kind == Medium::Kind::tape)
        return machine::SetTape{};
    medium.hash = to_hash(hash);
    medium.write_protected = is_disk && choose(line.next(), words::protections) != 0;
    if (!line.empty())
        medium.path = line.quoted();
    return medium;
}

Checkpoint parse_checkpoint(Words& line, bool ends_frame, std::optional<PartHashes>& previous) {
    Checkpoint checkpoint;
    if (ends_frame)
        checkpoint.frame = to_number(line.next(), "a frame's number", ~u64{0});
    for (std::size_t i = 0; i < part_names.size(); ++i)
        checkpoint.hashes[i] = previous && !line.has(part_names[i])
                                   ? (*previous)[i]
                                   : to_short_hash(line.value(part_names[i]));
    previous = checkpoint.hashes;
    return checkpoint;
}

Command parse_command(Words& line, Command::Kind kind) {
    Command command{kind, static_cast<u8>(to_number(line.next(), "2 hex digits", 0xFF, 2))};
    if (kind == Command::Kind::code) {
        command.caller = to_number(line.value("caller"), "4 hex digits", 0xFFFF, 4);
        return command;
    }
    command.drive = to_number(line.value("drive"), "a drive", 2);
    command.side = to_number(line.value("side"), "a side", 1);
    command.track = to_number(line.value("track"), "a track", 0xFF);
    command.sector = to_number(line.value("sector"), "a sector", 0xFF);
    return command;
}

machine::Poke parse_poke(Words& line) {
    machine::Poke poke{};
    const std::string place = line.next();
    std::string_view address = place;
    if (const std::size_t colon = address.find(':'); colon != std::string_view::npos) {
        const std::string_view bank = address.substr(0, colon);
        address.remove_prefix(colon + 1);
        if (bank == "shadow") {
            poke.target = machine::Poke::Target::shadow;
        } else if (bank.starts_with("ram")) {
            poke.target = machine::Poke::Target::ram;
            poke.bank = to_number(bank.substr(3), "a bank from 0 to 7", spectrum::bank_count - 1);
        } else {
            refuse("ram0 to ram7 or shadow", bank);
        }
    }
    poke.address = to_number(address, "4 hex digits", 0xFFFF, 4);
    while (!line.empty())
        poke.bytes.push_back(to_number(line.next(), "2 hex digits", 0xFF, 2));
    return poke;
}

machine::Event parse_event(const std::string& name, Words& line) {
    if (name == "keys") {
        const std::string keys = line.next();
        return machine::SetKeys{keys == words::nothing ? spectrum::KeySet()
                                                       : spectrum::parse_keys(keys)};
    }
    if (name == "joystick") {
        const std::size_t number = line.unit();
        const std::string held = line.next();
        return machine::SetJoystick{
            number, held == words::nothing ? u8{0} : spectrum::joystick::parse_switches(held)};
    }
    if (name == "settings")
        return machine::Settings{
            choose(line.value("keyboard"), words::keyboards) != 0,
            spectrum::JoystickInterface(choose(line.value("joystick"), words::joysticks)),
            choose(line.value("inhibit"), words::switches) != 0};
    if (name == "poke")
        return parse_poke(line);
    if (name == "registers") {
        machine::SetRegisters event;
        NumberTaker taker(line);
        event.registers.visit(taker);
        return event;
    }
    if (name == "wind")
        return machine::WindTape{static_cast<u32>(to_number(line.next(), "a pulse", ~u32{0}))};
    if (name == words::motions[0] || name == words::motions[1])
        return machine::PlayTape{name == words::motions[1]};
    if (name == "button")
        return machine::PressButton{};
    if (name == "reset")
        return machine::Reset{};
    refuse("an event or a checkpoint", name);
}

What parse_what(Words& line, std::optional<PartHashes>& previous) {
    const std::string name = line.next();
    if (name == "frame" || name == "check")
        return parse_checkpoint(line, name == "frame", previous);
    if (name == "code" || name == "wd1772")
        return parse_command(line,
                             name == "code" ? Command::Kind::code : Command::Kind::controller);
    if (name == "machine") {
        previous.reset();
        return parse_start(line);
    }
    if (std::ranges::count(words::media, name) > 0)
        return parse_medium(line, Medium::Kind(choose(name, words::media)));
    if (std::ranges::count(words::assertions, name) > 0)
        return Assertion{Assertion::Kind(choose(name, words::assertions)), line.quoted()};
    return parse_event(name, line);
}

} // namespace

Entry parse_entry(std::string_view text, std::optional<PartHashes>& previous) {
    constexpr u64 latest = u64{1} << 60;
    Words line(text);
    Entry entry{{to_number(line.next(), "a time in T-states", latest)}, parse_what(line, previous)};
    if (!line.empty())
        refuse("the end of the line", line.next());
    return entry;
}

} // namespace acolyte::replay
