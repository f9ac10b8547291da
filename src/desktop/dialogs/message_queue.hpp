// The messages that the user has yet to dismiss, such as errors. `Dialogs` shows them.
#pragma once

#include <deque>
#include <functional>
#include <string>

namespace acolyte::desktop {

class MessageQueue {
public:
    void add(std::string message);
    /// Calls `action`. If it throws an Error, the error's text is added as a message.
    void attempt(const std::function<void()>& action);

    /// Returns the oldest message, or null if there is none.
    const std::string* current() const;
    /// Removes the oldest message, which must exist.
    void dismiss();

private:
    std::deque<std::string> messages_;
};

} // namespace acolyte::desktop
