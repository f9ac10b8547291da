// The lines of a recording, which docs/recordings.md describes.
#pragma once

#include "acolyte/media/host.hpp"
#include "acolyte/replay/checkpoint.hpp"

namespace acolyte::replay {

inline constexpr std::string_view recording_signature = "Acolyte recording";
constexpr unsigned recording_version = 1;
constexpr std::size_t recording_limit = 256 * mib;

/// Another machine, switched on or carrying on from a packed state.
struct Start {
    spectrum::Model model{};
    mgt::Interface interface {};
    spectrum::Timing timing{};
    std::vector<u32> basic_roms; ///< The CRC-32 of each 16K.
    u32 dos_rom = 0;
    std::optional<u64> state;
};

/// An event whose contents are named by their hash.
struct Medium {
    enum class Kind { disk, tape, snapshot, rzx };

    Kind kind{};
    u64 hash = 0;
    media::Path path{}; ///< From the recording's folder; empty if it had no file.
    std::size_t drive = 0;
    bool write_protected = false;
};

struct Checkpoint {
    /// The frame that has just ended. Empty for the last look at a machine, in mid-frame.
    std::optional<u64> frame;
    PartHashes hashes{};
};

/// A command code that is about to be called, or a command that the WD1772 has been given.
struct Command {
    enum class Kind { code, controller };

    Kind kind{};
    u8 number = 0;
    u16 caller = 0; ///< Of a code.
    u8 drive = 0;   ///< 1 or 2, or 0 for none.
    u8 side = 0;
    // The controller's registers
    u8 track = 0;
    u8 sector = 0;

    bool operator==(const Command&) const = default;
};

/// What somebody knew to be right. Blessing never changes it.
struct Assertion {
    enum class Kind { expression, screen_text };

    Kind kind{};
    std::string text;
};

struct Entry {
    TStates at;
    std::variant<Start, machine::Event, Medium, Checkpoint, Command, Assertion> what;
};

/// A line with its end. A checkpoint lists only the hashes that differ from `previous`, and leaves
/// its own there. An event that needs a Medium is an Error.
std::string format_entry(const Entry& entry, std::optional<PartHashes>& previous);
/// The reverse. A mistake is an Error that gives its cause.
Entry parse_entry(std::string_view line, std::optional<PartHashes>& previous);

} // namespace acolyte::replay
