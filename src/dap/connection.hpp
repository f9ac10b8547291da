#pragma once

#include <condition_variable>
#include <deque>
#include <iosfwd>
#include <mutex>
#include <nlohmann/json.hpp>
#include <optional>
#include <thread>

namespace acolyte::dap {

using nlohmann::json;

/// JSON messages, each after a Content-Length header. A thread reads them, so that a request can
/// arrive while the machine runs.
class Connection {
public:
    Connection(std::istream& input, std::ostream& output);

    /// Gives nothing if no request comes by `deadline`. The input's end reads as a disconnect
    /// request; input that cannot be read is an Error.
    std::optional<json> receive(std::chrono::steady_clock::time_point deadline);

    void respond(const json& request, const json& body);
    void refuse(const json& request, const std::string& message);
    void event(const std::string& name, const json& body = json::object());

private:
    void read_all(std::istream& input);
    void send(json message);

    std::ostream& output_;
    int sequence_ = 0;
    std::mutex mutex_;
    std::condition_variable arrived_;
    std::deque<json> requests_;
    std::string problem_;
    std::jthread reader_;
};

} // namespace acolyte::dap
