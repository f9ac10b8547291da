#include "host/standard_input.hpp"

#include "acolyte/core/error.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <istream>
#include <poll.h>
#include <unistd.h>

namespace acolyte::media {
namespace {

/// A signal may arrive on any thread, so its handler wakes the reader through this pipe.
std::array<int, 2> signal_pipe{-1, -1};

void note_termination(int /*signal*/) {
    const int saved_errno = errno;
    [[maybe_unused]] const ssize_t written = write(signal_pipe[1], "", 1);
    errno = saved_errno;
}

class TerminableInput : public std::streambuf {
public:
    TerminableInput() {
        if (pipe(signal_pipe.data()) != 0 || fcntl(signal_pipe[1], F_SETFL, O_NONBLOCK) != 0)
            throw Error(std::string("cannot watch for signals: ") + std::strerror(errno));
        struct sigaction action {};
        action.sa_handler = note_termination;
        action.sa_flags = SA_RESTART;
        for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE})
            sigaction(number, &action, nullptr);
    }

private:
    int_type underflow() override {
        std::array<pollfd, 2> sources{{{signal_pipe[0], POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
        while (poll(sources.data(), sources.size(), -1) < 0)
            if (errno != EINTR)
                return traits_type::eof();
        const ssize_t count =
            sources[0].revents != 0 ? 0 : read(STDIN_FILENO, buffer_.data(), buffer_.size());
        if (count <= 0)
            return traits_type::eof();
        setg(buffer_.data(), buffer_.data(), buffer_.data() + count);
        return traits_type::to_int_type(buffer_[0]);
    }

    std::array<char, 4096> buffer_{};
};

} // namespace

std::istream& input_until_terminated() {
    static TerminableInput buffer;
    static std::istream stream(&buffer);
    return stream;
}

} // namespace acolyte::media
