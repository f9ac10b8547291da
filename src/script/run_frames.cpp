#include "script/run_frames.hpp"

#include "script/key_wait.hpp"

#include <utility>

namespace acolyte::debug {

Task run_frames(Context& context, u64 count) {
    for (u64 left = count; left > 0;) {
        co_yield Slice::frame;
        if (auto stop = context.debugger.run_frame()) {
            if (context.hold_at_stop && context.hold_at_stop(*stop))
                continue;
            throw Stopped{std::move(*stop)};
        }
        --left;
        // A key that was pressed in the past would discard the history after it.
        if (context.auto_scroll && !context.session.in_the_past() &&
            asks_to_scroll(context.session.machine()))
            context.session.type_code('y');
        if (context.render_all != nullptr)
            context.renderer.render(context.session.machine().video().picture(),
                                    *context.render_all);
    }
}

} // namespace acolyte::debug
