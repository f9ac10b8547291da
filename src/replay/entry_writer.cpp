// Writes the lines of a recording. entry_parser.cpp parses them.
#include "acolyte/replay/entry.hpp"

#include "acolyte/core/error.hpp"
#include "entry_words.hpp"

#include <fmt/format.h>

namespace acolyte::replay {
namespace {

template <std::size_t Count, class Value>
std::string_view word_for(const words::Choices<Count>& choices, Value value) {
    return choices.at(static_cast<std::size_t>(value));
}

std::string or_nothing(const std::string& text) {
    return text.empty() ? std::string(words::nothing) : text;
}

/// Puts text in quotes, so that spaces at its ends survive an editor.
std::string quote(std::string_view text) {
    std::string quoted = "\"";
    for (const u8 byte : bytes_of(text))
        quoted += byte < ' ' || byte == '\\' || byte == 0x7F ? fmt::format("\\x{:02X}", byte)
                                                             : std::string(1, byte);
    return quoted + '"';
}

class NumberLister final : public StateVisitor {
public:
    std::string text;

private:
    ByteView exchange(const std::string& path, ByteView bytes) override {
        text += fmt::format(" {}={:X}", path, word_at(bytes, 0));
        return bytes;
    }
};

struct Speller {
    std::optional<PartHashes>& previous;

    std::string operator()(const Start& start) const {
        previous.reset();
        return fmt::format("machine {} {} {} basic={:08x}{}{}", spec_of(start.model).id,
                           mgt::interfaces.at(static_cast<std::size_t>(start.interface)).id,
                           word_for(words::timings, start.timing), fmt::join(start.basic_roms, ","),
                           start.interface != mgt::Interface::none
                               ? fmt::format(" dos={:08x}", start.dos_rom)
                               : "",
                           start.state ? fmt::format(" state={:016x}", *start.state) : "");
    }

    std::string operator()(const Medium& medium) const {
        std::string text(word_for(words::media, medium.kind));
        text += medium.kind == Medium::Kind::disk
                    ? fmt::format(" {} {:016x} {}", medium.drive + 1, medium.hash,
                                  word_for(words::protections, medium.write_protected))
                    : fmt::format(" {:016x}", medium.hash);
        return medium.path.empty() ? text : text + ' ' + quote(medium.path.generic_string());
    }

    std::string operator()(const Checkpoint& checkpoint) const {
        std::string text = checkpoint.frame ? fmt::format("frame {}", *checkpoint.frame) : "check";
        for (std::size_t i = 0; i < part_names.size(); ++i)
            if (!previous || (*previous)[i] != checkpoint.hashes[i])
                text += fmt::format(" {}={:08x}", part_names[i], checkpoint.hashes[i]);
        previous = checkpoint.hashes;
        return text;
    }

    std::string operator()(const Command& command) const {
        if (command.kind == Command::Kind::code)
            return fmt::format("code {:02X} caller={:04X}", command.number, command.caller);
        return fmt::format("wd1772 {:02X} drive={} side={} track={} sector={}", command.number,
                           command.drive, command.side, command.track, command.sector);
    }

    std::string operator()(const Assertion& assertion) const {
        return fmt::format("{} {}", word_for(words::assertions, assertion.kind),
                           quote(assertion.text));
    }

    std::string operator()(const machine::Event& event) const {
        return std::visit([](const auto& one) { return spell(one); }, event);
    }

    static std::string spell(const machine::SetKeys& event) {
        return "keys " + or_nothing(name_keys(event.down));
    }

    static std::string spell(const machine::SetJoystick& event) {
        return fmt::format("joystick {} {}", event.number + 1,
                           or_nothing(spectrum::joystick::name_switches(event.switches)));
    }

    static std::string spell(const machine::Settings& event) {
        return fmt::format("settings keyboard={} joystick={} inhibit={}",
                           word_for(words::keyboards, event.issue2_keyboard),
                           word_for(words::joysticks, event.joystick),
                           word_for(words::switches, event.inhibit));
    }

    static std::string spell(const machine::PressButton& /*event*/) { return "button"; }
    static std::string spell(const machine::Reset& /*event*/) { return "reset"; }

    static std::string spell(const machine::PlayTape& event) {
        return std::string(word_for(words::motions, event.playing));
    }

    static std::string spell(const machine::WindTape& event) {
        return fmt::format("wind {}", event.pulse);
    }

    static std::string spell(const machine::Poke& event) {
        using Target = machine::Poke::Target;
        const std::string bank = event.target == Target::ram ? fmt::format("ram{}:", event.bank)
                                 : event.target == Target::shadow ? "shadow:"
                                                                  : "";
        return fmt::format("poke {}{:04X} {:02X}", bank, event.address,
                           fmt::join(event.bytes, " "));
    }

    static std::string spell(machine::SetRegisters event) {
        NumberLister lister;
        event.registers.visit(lister);
        return "registers" + lister.text;
    }

    static std::string spell(const machine::SetDisk& event) {
        return event.disk ? needs_medium()
                          : fmt::format("disk {} {}", event.drive + 1, words::nothing);
    }

    static std::string spell(const machine::SetTape& event) {
        return event.tape ? needs_medium() : fmt::format("tape {}", words::nothing);
    }

    static std::string spell(const machine::Restore& /*event*/) { return needs_medium(); }
    static std::string spell(const machine::StartPlayback& /*event*/) { return needs_medium(); }

    static std::string needs_medium() { throw Error("this event is recorded by its hash"); }
};

} // namespace

std::string format_entry(const Entry& entry, std::optional<PartHashes>& previous) {
    return fmt::format("{} {}\n", entry.at.count, std::visit(Speller{previous}, entry.what));
}

} // namespace acolyte::replay
