#pragma once

#include "acolyte/debug/interpreter.hpp"
#include "acolyte/filesystem/volume.hpp"

#include <sstream>

namespace acolyte::test {

/// A model with a board on it.
struct Hardware {
    spectrum::Model model;
    mgt::Interface interface;

    /// For a parameterised test's name, such as "plusd_48k".
    std::string name() const;
};

std::ostream& operator<<(std::ostream& stream, const Hardware& hardware);

/// Both boards on both models.
std::vector<Hardware> all_hardware();

/// OpenSE and Acolyte DOS.
session::Options free_firmware(Hardware hardware, std::vector<media::Path> disks = {});
/// Sinclair BASIC and GDOS or G+DOS, from the test data.
session::Options original_firmware(Hardware hardware, std::vector<media::Path> disks = {});
/// The original system disk for a board, in the test data.
media::Path system_disk(mgt::Interface interface);

/// A session driven by script commands.
class Rig {
public:
    explicit Rig(session::Options options);

    /// Runs lines of commands and gives what they print.
    std::string run(std::string_view script);
    /// Runs `basic` and gives `rows`.
    std::vector<std::string> basic(std::string_view line);
    /// The screen's rows that are not blank, without the spaces at their ends.
    std::vector<std::string> rows() const;

    Bytes peek(u16 address, std::size_t length) const;
    void poke(u16 address, Bytes bytes);
    /// The sectors of the disk that is in drive 0 or 1 now.
    filesystem::Volume volume(std::size_t drive = 0) const;
    const machine::Machine& machine() const { return session.machine(); }

    debug::Debugger& debugger() { return context_.debugger; }

    /// What the user would have been told.
    std::vector<std::string> notices;
    session::Session session;

private:
    std::ostringstream output_;
    debug::Context context_;
};

} // namespace acolyte::test
