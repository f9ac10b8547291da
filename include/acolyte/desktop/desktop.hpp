#pragma once

#include "acolyte/session/session.hpp"
#include "acolyte/sound/synthesiser.hpp"

namespace acolyte::desktop {

/// Opens the window and runs until it is closed. With no files it runs the demo disk. `report`
/// gets what the user must know even when there is no window left to show it in. What
/// `options` and `stereo` leave open is as the user last chose it.
void run(session::Options options, std::optional<sound::Stereo> stereo,
         const session::Session::Notify& report);

} // namespace acolyte::desktop
