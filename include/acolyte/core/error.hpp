#pragma once

#include <stdexcept>
#include <string>

namespace acolyte {

/// Bad usage or bad input. The message is one line, written for the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Calls `action`, and starts the message of any Error with `place`, usually a file's name.
template <class Action>
decltype(auto) naming(const std::string& place, Action&& action) {
    try {
        return action();
    } catch (const Error& error) {
        throw Error(place + ": " + error.what());
    }
}

} // namespace acolyte
