// Declares the subcommands and options of `acolyte disk` to CLI11, and runs the one that is chosen.
// To add a subcommand, write its function (see disk.hpp) and pass it to `add_subcommand`.
#pragma once

#include "common_options.hpp"
#include "disk.hpp"

namespace acolyte::cli {

/// Adds a number from 0 to 65535: an option if `name` starts with a dash, and otherwise a required
/// argument. It is read as an expression of a script, so `$8000` is hex and a leading 0 does not
/// mean octal.
void add_number(CLI::App& app, const std::string& name, const std::string& help,
                std::function<void(u16)> store);

class DiskCommands {
public:
    /// Adds `disk` to `parent`. CLI11 stores the arguments in this object, so it must stay where it
    /// is until they have been parsed.
    explicit DiskCommands(CLI::App& parent);

    /// Runs the subcommand that was parsed and returns its exit status. Returns nothing if the
    /// command line was not for `acolyte disk`.
    std::optional<int> run() const;

private:
    using Action = int (*)(const DiskOptions&);

    /// Adds a subcommand with IMAGE, `--geometry` and `--no-versions`, which they all take.
    CLI::App& add_subcommand(const char* name, Action action, const char* help);
    void add_commands_that_read();
    void add_commands_that_edit();
    void add_commands_that_make_images();
    void add_commands_that_check();
    void add_commands_for_versions();

    CLI::App& disk_;
    DiskOptions options_;
    std::vector<std::pair<const CLI::App*, Action>> actions_;
};

} // namespace acolyte::cli
