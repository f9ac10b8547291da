#include "script/task.hpp"

#include "acolyte/core/error.hpp"

namespace acolyte::debug {

Task::~Task() {
    if (!handle_)
        return;
    try {
        if (!handle_.done() && handle_.promise().on_cancel)
            handle_.promise().on_cancel();
    } catch (const Error&) {
        // A destructor cannot report this, and the task is over either way.
    }
    handle_.destroy();
}

bool Task::run_slice() {
    Promise& promise = handle_.promise();
    // Neither the start nor the end of an awaited task ends the slice. Only a `co_yield` does.
    while (!handle_.done()) {
        if (promise.awaited != nullptr && !promise.awaited->run_slice())
            return false;
        promise.awaited = nullptr;
        handle_.resume();
        if (promise.awaited == nullptr)
            break;
    }
    return handle_.done();
}

bool Task::advance() {
    if (!run_slice())
        return false;
    await_resume();
    return true;
}

Slice Task::next_slice() const {
    if (handle_.done())
        return Slice::work;
    const Promise& promise = handle_.promise();
    return promise.awaited != nullptr ? promise.awaited->next_slice() : promise.next_slice;
}

void Task::await_resume() const {
    if (const std::exception_ptr failure = std::exchange(handle_.promise().failure, nullptr))
        std::rethrow_exception(failure);
}

} // namespace acolyte::debug
