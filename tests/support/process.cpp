#include "support/process.hpp"

#include "support/files.hpp"

#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#include <utility>

namespace acolyte::test {
namespace {

std::string read_text(const std::string& path) {
    return std::string(text_of(read_bytes(path)));
}

} // namespace

Process::Process(const std::vector<std::string>& command, const std::string& input) {
    static int count = 0;
    const std::string name = "processes/" + std::to_string(++count);
    files_ = temp_file(name, input);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 0, files_.c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, 1, temp_file(name + ".out", "").c_str(), O_WRONLY,
                                     0);
    posix_spawn_file_actions_addopen(&actions, 2, temp_file(name + ".err", "").c_str(), O_WRONLY,
                                     0);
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
    return read_text(files_ + ".out");
}

Outcome Process::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), output_so_far(),
            read_text(files_ + ".err")};
}

Outcome Process::terminate() {
    if (id_ == 0)
        throw Error("the process has already ended");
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

} // namespace acolyte::test
