// Runs other programs from a test: the built `acolyte`, an assembler, an X server. No wait here is
// longer than a Deadline.
#pragma once

#include <string>
#include <vector>

namespace acolyte::test {

/// How a program ended, and what it wrote.
struct Outcome {
    int status; ///< The exit status, or 128 plus the number of the signal that ended the program.
    std::string output;
    std::string errors;
};

/// A program that runs beside the test. The destructor kills it if it is still running.
class Process {
public:
    /// An open file descriptor, which the caller still owns.
    struct Channel {
        int descriptor;
    };

    /// Starts a program that finds `input` on its standard input.
    explicit Process(const std::vector<std::string>& command, const std::string& input = "");
    /// Starts a program with `channel` as both its standard input and its standard output.
    Process(const std::vector<std::string>& command, Channel channel);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    std::string output_so_far() const;
    std::string errors_so_far() const;
    /// Waits for the program to end. It is an Error if it is still running at the Deadline.
    Outcome wait();
    /// Asks the program to end, as closing its window would, and waits.
    Outcome terminate();

private:
    void start(const std::vector<std::string>& command, const std::string& input,
               const Channel* channel);

    std::string name_;
    std::string input_path_; ///< The files for output and errors add an extension to this.
    int id_ = 0;             ///< It is 0 once the program has ended.
};

/// Runs a program to its end.
Outcome run(const std::vector<std::string>& command, const std::string& input = "");

/// Returns the command that runs the built `acolyte` with these arguments.
std::vector<std::string> acolyte_command(std::vector<std::string> arguments);
/// Runs the built `acolyte` to its end.
Outcome acolyte(std::vector<std::string> arguments, const std::string& input = "");
/// Runs `acolyte disk` to its end.
Outcome acolyte_disk(std::vector<std::string> arguments);

} // namespace acolyte::test
