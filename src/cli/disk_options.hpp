// The subcommands and options of `acolyte disk`.
#pragma once

#include "choice.hpp"
#include "disk.hpp"

namespace acolyte::cli {

class DiskCommands {
public:
    explicit DiskCommands(CLI::App& parent);

    /// Runs the one that has been parsed, if any has, and gives the exit status.
    std::optional<int> run() const;

private:
    using Action = int (*)(const DiskOptions&);

    CLI::App& add(const char* name, Action action, const char* help);
    void add_reading();
    void add_changing();
    void add_making();
    void add_number(CLI::App& app, const std::string& name, const std::string& help,
                    std::function<void(u16)> store);

    CLI::App& disk_;
    DiskOptions options_;
    std::vector<std::pair<const CLI::App*, Action>> actions_;
};

} // namespace acolyte::cli
