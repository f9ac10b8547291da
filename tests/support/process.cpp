#include "support/process.hpp"

#include "support/deadline.hpp"
#include "support/files.hpp"

#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace acolyte::test {
namespace {

std::string read_text(const std::string& path) {
    return std::string(text_of(read_bytes(path)));
}

} // namespace

Process::Process(const std::vector<std::string>& command, const std::string& input) {
    start(command, input, nullptr);
}

Process::Process(const std::vector<std::string>& command, Channel channel) {
    start(command, "", &channel);
}

void Process::start(const std::vector<std::string>& command, const std::string& input,
                    const Channel* channel) {
    static int count = 0;
    const std::string file = "processes/" + std::to_string(++count);
    name_ = command.front();
    input_path_ = temp_file(file, input);
    const Path output = temp_file(file + ".out", "");
    const Path errors = temp_file(file + ".err", "");
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (channel != nullptr) {
        posix_spawn_file_actions_adddup2(&actions, channel->descriptor, STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, channel->descriptor, STDOUT_FILENO);
    } else {
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input_path_.c_str(), O_RDONLY, 0);
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output.c_str(), O_WRONLY, 0);
    }
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, errors.c_str(), O_WRONLY, 0);
    std::vector<char*> arguments(command.size() + 1);
    for (std::size_t i = 0; i < command.size(); ++i)
        arguments[i] = const_cast<char*>(command[i].c_str());
    const int problem =
        posix_spawnp(&id_, command.front().c_str(), &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (problem != 0)
        throw Error("cannot start " + command.front());
}

Process::~Process() {
    if (id_ != 0) {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

std::string Process::output_so_far() const {
    return read_text(input_path_ + ".out");
}

std::string Process::errors_so_far() const {
    return read_text(input_path_ + ".err");
}

Outcome Process::wait() {
    if (id_ == 0)
        throw Error(name_ + " has already ended");
    int status = 0;
    wait_until(name_ + " to end", [&] { return waitpid(id_, &status, WNOHANG) == id_; });
    id_ = 0;
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), output_so_far(),
            errors_so_far()};
}

Outcome Process::terminate() {
    if (id_ != 0)
        kill(id_, SIGTERM);
    return wait();
}

Outcome run(const std::vector<std::string>& command, const std::string& input) {
    return Process(command, input).wait();
}

std::vector<std::string> acolyte_command(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), ACOLYTE_PROGRAM);
    return arguments;
}

Outcome acolyte(std::vector<std::string> arguments, const std::string& input) {
    return run(acolyte_command(std::move(arguments)), input);
}

Outcome acolyte_disk(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "disk");
    return acolyte(std::move(arguments));
}

} // namespace acolyte::test
