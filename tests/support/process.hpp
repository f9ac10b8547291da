#pragma once

#include <string>
#include <vector>

namespace acolyte::test {

struct Outcome {
    int status; ///< 128 and the signal's number, if one ended it.
    std::string output;
    std::string errors;
};

/// A program that runs beside the test, and is killed if it is still there afterwards.
class Process {
public:
    explicit Process(const std::vector<std::string>& command, const std::string& input = "");
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    std::string output_so_far() const;
    Outcome wait();
    /// Asks it to end, as closing its window would, and waits.
    Outcome terminate();

private:
    std::string files_;
    int id_ = 0;
};

Outcome run(const std::vector<std::string>& command, const std::string& input = "");

/// The command that runs the built `acolyte`.
std::vector<std::string> acolyte_command(std::vector<std::string> arguments);

} // namespace acolyte::test
