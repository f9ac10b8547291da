// The Recording menu.
#include "desktop/menus/menus.hpp"

namespace acolyte::desktop {
namespace {

void ask_to_record(MenuContext& app, bool from_power_on) {
    app.prompter.ask_to_write("Record to", "run.rec", IfExists::confirm,
                              [&app, from_power_on](const media::Path& path) {
                                  if (from_power_on) {
                                      app.runner.finish_disk_work();
                                      app.session.restart(app.session.options().request);
                                  }
                                  app.session.start_recording(path, app.pack_recording);
                              });
}

} // namespace

void draw_recording_menu(MenuContext& app) {
    const bool recording = app.session.recording() != nullptr;
    if (ImGui::MenuItem("Record from here…", nullptr, false, !recording))
        ask_to_record(app, false);
    if (ImGui::MenuItem("Restart and record…", nullptr, false, !recording))
        ask_to_record(app, true);
    ImGui::MenuItem("Pack the disks and tapes in", nullptr, &app.pack_recording, !recording);
    if (ImGui::MenuItem("Stop recording", nullptr, false, recording))
        app.session.stop_recording();
    ImGui::Separator();
    if (ImGui::MenuItem("Play…"))
        app.prompter.ask_to_read("Play a recording", FileFilter::openable,
                                 [&app](const media::Path& path) { app.actions.open(path); });
    ImGui::MenuItem("Stop at the first difference", nullptr,
                    &app.control.debugger().stop_at_difference);
    if (ImGui::MenuItem("Hurry to the end", nullptr, false,
                        app.session.playing() != nullptr && app.session.repeating()))
        app.control.run_control().hurry_to(TStates{~u64{0}});
}

} // namespace acolyte::desktop
