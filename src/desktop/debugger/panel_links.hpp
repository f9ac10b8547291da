// What one of the debugger's panels can ask of the others. Each call brings that panel to the
// front.
#pragma once

#include "acolyte/debug/location.hpp"

#include <string>

namespace acolyte::desktop {

class PanelLinks {
public:
    virtual ~PanelLinks() = default;

    virtual void show_code(const debug::Location& location) = 0;
    virtual void show_memory(const debug::Location& location) = 0;
    virtual void add_watch(const std::string& expression) = 0;
    virtual void ask_who_wrote(const debug::Location& location) = 0;

    // These two open a context menu at the pointer.
    virtual void open_code_menu(const debug::Location& instruction) = 0;
    virtual void open_memory_menu(const debug::Location& byte) = 0;
};

} // namespace acolyte::desktop
