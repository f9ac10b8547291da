// A modal dialog that lists the window's shortcuts and the keys of the Spectrum.
#pragma once

namespace acolyte::desktop {

class ShortcutsDialog {
public:
    /// The dialog appears at the next `draw`.
    void open() { opening_ = true; }
    void draw();

private:
    bool opening_ = false;
};

} // namespace acolyte::desktop
