#include "connection.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <charconv>
#include <iostream>
#include <utility>

namespace acolyte::dap {
namespace {

constexpr std::size_t message_size_limit = 16 * mib;
constexpr int deepest_json_nesting = 64;

/// Reads one request, or returns nothing at the end of the input. Throws an Error for anything
/// else.
std::optional<json> read_request(std::istream& input) {
    constexpr std::string_view length_header = "content-length:";
    std::size_t length = 0;
    for (std::array<char, 256> line{};
         input.getline(line.data(), line.size()) && !trim(line.data()).empty();) {
        const std::string header = lower_case(line.data());
        if (!header.starts_with(length_header))
            continue;
        const std::string_view digits = trim(std::string_view(header).substr(length_header.size()));
        std::from_chars(digits.data(), digits.data() + digits.size(), length);
    }
    if (input.eof())
        return std::nullopt;
    if (length == 0 || length > message_size_limit)
        throw Error("a message needs a Content-Length within the limit of 16 MiB");
    std::string text(length, ' ');
    input.read(text.data(), static_cast<std::streamsize>(length));
    const auto check_depth = [](int depth, json::parse_event_t /*event*/, json& /*value*/) {
        if (depth > deepest_json_nesting)
            throw Error("a message is nested deeper than the limit of 64");
        return true;
    };
    json request = json::parse(text, check_depth, false);
    if (!request.is_object() || !request["command"].is_string())
        throw Error("a message is not a JSON request");
    return request;
}

} // namespace

Connection::Connection(std::istream& input, std::ostream& output) : output_(output) {
    // A tied stream flushes the output before each read, which would happen on the wrong thread.
    input.tie(nullptr);
    reader_ = std::jthread([this, &input] { read_all(input); });
}

void Connection::read_all(std::istream& input) {
    for (bool last = false; !last; arrived_.notify_one()) {
        std::string problem;
        // The end of the input, and input that cannot be read, both leave this disconnect request.
        json request{{"command", "disconnect"}};
        try {
            request = read_request(input).value_or(request);
        } catch (const Error& error) {
            problem = error.what();
        }
        last = request["command"] == "disconnect";
        const std::scoped_lock lock(mutex_);
        requests_.push_back(std::move(request));
        read_error_ = problem;
    }
}

std::optional<json> Connection::receive(std::chrono::steady_clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    if (!arrived_.wait_until(lock, deadline, [this] { return !requests_.empty(); }))
        return std::nullopt;
    if (requests_.size() == 1 && !read_error_.empty())
        throw Error("standard input: " + read_error_);
    json request = std::move(requests_.front());
    requests_.pop_front();
    return request;
}

void Connection::respond(const json& request, const json& body) {
    if (request.contains("seq"))
        send({{"type", "response"},
              {"request_seq", request["seq"]},
              {"command", request["command"]},
              {"success", true},
              {"body", body.is_null() ? json::object() : body}});
}

void Connection::refuse(const json& request, const std::string& message) {
    send({{"type", "response"},
          {"request_seq", request.value("seq", json(0))},
          {"command", request["command"]},
          {"success", false},
          {"message", printable(message)}});
}

void Connection::queue_event(const std::string& name, const json& body) {
    events_.push_back({{"type", "event"}, {"event", name}, {"body", body}});
}

void Connection::send_events() {
    for (json& event : std::exchange(events_, {}))
        send(std::move(event));
}

void Connection::send(json message) {
    message["seq"] = ++last_sequence_number_;
    const std::string text = message.dump(-1, ' ', false, json::error_handler_t::replace);
    output_ << "Content-Length: " << text.size() << "\r\n\r\n" << text << std::flush;
}

} // namespace acolyte::dap
