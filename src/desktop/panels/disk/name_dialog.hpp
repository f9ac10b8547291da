// A modal dialog that asks for the name of a file on a disk.
#pragma once

#include "desktop/dialogs/modal.hpp"
#include "desktop/widgets/focus_ring.hpp"
#include "desktop/widgets/text_box.hpp"

#include <functional>

namespace acolyte::desktop {

class NameDialog {
public:
    struct Request {
        std::string verb; ///< It is the title, and the label of the button that goes ahead.
        std::string prompt;
        std::string name;
        /// If this throws an Error, the dialog shows it and stays open for another name.
        std::function<void(const std::string&)> named;
    };

    void open(Request request);
    void draw();

private:
    static constexpr const char* name_stop = "Name";

    void go_ahead();

    Request request_;
    FormFrame frame_;
    FocusRing ring_{name_stop};
    TextBox name_box_;
    std::string problem_;
};

} // namespace acolyte::desktop
