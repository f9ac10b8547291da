#include "desktop/dialogs/message_queue.hpp"

#include "acolyte/core/error.hpp"

#include <utility>

namespace acolyte::desktop {

void MessageQueue::add(std::string message) {
    messages_.push_back(std::move(message));
}

void MessageQueue::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const Error& error) {
        add(error.what());
    }
}

const std::string* MessageQueue::current() const {
    return messages_.empty() ? nullptr : &messages_.front();
}

void MessageQueue::dismiss() {
    messages_.pop_front();
}

} // namespace acolyte::desktop
