// The coroutine type of a script command that takes time. It lets the command read as straight
// code, and still be run in slices between which a front end stays responsive:
//
//     Task twice(Context& context) {
//         co_await run_frames(context, 1);   // Runs another Task to its end.
//         co_yield Slice::work;              // Ends this slice, and says what the next one does.
//         co_await run_frames(context, 1);
//     }
//
// A Task does nothing until it is advanced or awaited, so whatever it takes by reference must
// outlive it.
#pragma once

#include <coroutine>
#include <exception>
#include <functional>
#include <utility>

namespace acolyte::debug {

/// What a slice of a Task does.
enum class Slice {
    frame, ///< It runs one frame of the machine.
    work,  ///< It does at most a few milliseconds of other work.
};

class [[nodiscard]] Task {
public:
    struct Promise {
        Task get_return_object() { return Task(*this); }
        static std::suspend_always initial_suspend() noexcept { return {}; }
        static std::suspend_always final_suspend() noexcept { return {}; }
        std::suspend_always yield_value(Slice slice) {
            next_slice = slice;
            return {};
        }
        void return_void() {}
        void unhandled_exception() { failure = std::current_exception(); }

        Slice next_slice = Slice::work;
        Task* awaited = nullptr;
        std::exception_ptr failure;
        std::function<void()> on_cancel;
    };
    using promise_type = Promise;

    Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
    Task& operator=(Task&&) = delete;
    /// Cancels the task if it has not finished.
    ~Task();

    /// Runs one slice, and returns true if the task has finished. Throws what the task throws.
    bool advance();
    Slice next_slice() const;
    /// Sets what must be undone if the task is cancelled. It is not called if the task throws.
    void on_cancel(std::function<void()> undo) { handle_.promise().on_cancel = std::move(undo); }

    // These three let one Task await another.
    static bool await_ready() { return false; }
    void await_suspend(std::coroutine_handle<Promise> outer) { outer.promise().awaited = this; }
    void await_resume() const;

private:
    explicit Task(Promise& promise)
        : handle_(std::coroutine_handle<Promise>::from_promise(promise)) {}

    /// Does what `advance` does, but leaves a failure in the promise.
    bool run_slice();

    std::coroutine_handle<Promise> handle_;
};

} // namespace acolyte::debug
