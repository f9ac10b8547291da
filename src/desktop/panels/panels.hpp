// The panels that the user opens from the View and Machine menus.
#pragma once

#include "desktop/panels/cheats_panel.hpp"
#include "desktop/panels/disk/disk_panel.hpp"
#include "desktop/panels/firmware_panel.hpp"
#include "desktop/panels/keyboard_panel.hpp"
#include "desktop/panels/printer_panel.hpp"
#include "desktop/panels/tape_panel.hpp"

namespace acolyte::desktop {

struct Panels {
    Panels(session::Session& session, Preferences& preferences, HostKeyboard& host_keyboard,
           Prompter& prompter)
        : disks(session, prompter), keyboard(session, host_keyboard), tape(session, prompter),
          printer(session, prompter), firmware(session, preferences, prompter),
          cheats(session, prompter) {}

    /// Draws the open panels that float over the picture, which are all but `disks` and `keyboard`.
    void draw_floating(const Area& picture) {
        tape.draw();
        printer.draw();
        // Only one panel can have the keyboard.
        if (disks.has_keyboard())
            firmware.give_keyboard_back();
        firmware.draw(picture);
        cheats.draw();
    }

    DiskPanel disks;
    KeyboardPanel keyboard;
    TapePanel tape;
    PrinterPanel printer;
    FirmwarePanel firmware;
    CheatsPanel cheats;
};

} // namespace acolyte::desktop
