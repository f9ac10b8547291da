#include "connection.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <charconv>
#include <iostream>

namespace acolyte::dap {
namespace {

constexpr std::size_t message_limit = 16 * mib;
constexpr int deepest = 64;

std::optional<json> read_request(std::istream& input) {
    constexpr std::string_view length_header = "content-length:";
    std::size_t length = 0;
    for (std::array<char, 256> line{};
         input.getline(line.data(), line.size()) && !trim(line.data()).empty();) {
        const std::string header = lower_case(line.data());
        const std::string_view digits = trim(std::string_view(header).substr(
            header.starts_with(length_header) ? length_header.size() : header.size()));
        std::from_chars(digits.data(), digits.data() + digits.size(), length);
    }
    if (input.eof())
        return std::nullopt;
    if (length == 0 || length > message_limit)
        throw Error("a message needs a Content-Length within the limit of 16 MiB");
    std::string text(length, ' ');
    input.read(text.data(), static_cast<std::streamsize>(length));
    const auto shallow = [](int depth, json::parse_event_t /*event*/, json& /*value*/) {
        if (depth > deepest)
            throw Error("a message is nested deeper than the limit of 64");
        return true;
    };
    json request = json::parse(text, shallow, false);
    if (!request.is_object() || !request["command"].is_string())
        throw Error("a message is not a JSON request");
    return request;
}

} // namespace

Connection::Connection(std::istream& input, std::ostream& output) : output_(output) {
    // Reading would flush the output, from the wrong thread.
    input.tie(nullptr);
    reader_ = std::jthread([this, &input] { read_all(input); });
}

void Connection::read_all(std::istream& input) {
    for (bool last = false; !last; arrived_.notify_one()) {
        std::string problem;
        json request{{"command", "disconnect"}};
        try {
            request = read_request(input).value_or(request);
        } catch (const Error& error) {
            problem = error.what();
        }
        last = request["command"] == "disconnect";
        const std::scoped_lock lock(mutex_);
        requests_.push_back(std::move(request));
        problem_ = problem;
    }
}

std::optional<json> Connection::receive(std::chrono::steady_clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    if (!arrived_.wait_until(lock, deadline, [this] { return !requests_.empty(); }))
        return std::nullopt;
    if (requests_.size() == 1 && !problem_.empty())
        throw Error("standard input: " + problem_);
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

void Connection::event(const std::string& name, const json& body) {
    send({{"type", "event"}, {"event", name}, {"body", body}});
}

void Connection::send(json message) {
    message["seq"] = ++sequence_;
    const std::string text = message.dump(-1, ' ', false, json::error_handler_t::replace);
    output_ << "Content-Length: " << text.size() << "\r\n\r\n" << text << std::flush;
}

} // namespace acolyte::dap
