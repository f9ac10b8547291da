// The transport of the Debug Adapter Protocol: JSON messages, each after a Content-Length header.
#pragma once

#include <condition_variable>
#include <deque>
#include <iosfwd>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>
#include <thread>
#include <vector>

namespace acolyte::dap {

using nlohmann::json;

/// Receives requests, and sends responses and events. It reads on a thread of its own, so that a
/// request can arrive while the machine runs. Its functions must all be called from one thread.
class Connection {
public:
    Connection(std::istream& input, std::ostream& output);

    /// Returns the next request, or nothing if none comes by `deadline`. The end of the input is
    /// returned as a disconnect request. Throws an Error on reaching input that is not the
    /// protocol.
    std::optional<json> receive(std::chrono::steady_clock::time_point deadline);

    /// Answers a request with success. The disconnect that stands for the end of the input has no
    /// sequence number, and is not answered.
    void respond(const json& request, const json& body);
    /// Answers a request with failure, and a message for the user.
    void refuse(const json& request, const std::string& message);
    /// Keeps an event until `send_events`, so that it follows the response to the request that
    /// caused it.
    void queue_event(const std::string& name, const json& body = json::object());
    void send_events();

private:
    /// This is the reading thread. It ends after a disconnect request or input that it cannot read.
    void read_all(std::istream& input);
    void send(json message);

    std::ostream& output_;
    int last_sequence_number_ = 0;
    std::vector<json> events_;
    std::mutex mutex_; ///< This guards `requests_` and `read_error_`.
    std::condition_variable arrived_;
    std::deque<json> requests_;
    std::string read_error_; ///< If this is set, it takes the place of the last request.
    std::jthread reader_;
};

} // namespace acolyte::dap
