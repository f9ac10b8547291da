// The fixture that the window tests share. window_driver.hpp says how such a test works.
#pragma once

#include "acolyte/desktop/preferences.hpp"
#include "acolyte/filesystem/basic.hpp"
#include "support/files.hpp"
#include "window_driver.hpp"

#include <gtest/gtest.h>
#include <string>

namespace acolyte::test {

class Window : public testing::Test {
protected:
    // The tests' BASIC programs show how far they have come by the colour of the border.
    static constexpr u32 red = 0xD70000;    ///< BORDER 2
    static constexpr u32 green = 0x00D700;  ///< BORDER 4
    static constexpr u32 yellow = 0xD7D700; ///< BORDER 6
    static constexpr u32 white = 0xD7D7D7;  ///< BORDER 7

    /// Turns off the hint for new users, which would cover part of the picture.
    Window() { desktop::write_preferences(desktop::preferences_file(), {.show_hint = false}); }

    /// Makes a disk that runs one line of BASIC when it is booted.
    static Path disk_running(const std::string& name, const std::string& line) {
        return temp_disk(
            name, {filesystem::NewFile::basic("auto", filesystem::encode_program("1 " + line), 1)});
    }

    /// This is part of the name of the dialog that asks questions.
    static constexpr const char* question = "Are you sure";

    /// Waits until a question takes answers, and clicks one.
    void answer(const std::string& label) {
        ASSERT_TRUE(app.shows({"Listening", question}));
        // A button that appears under the pointer is dead until the pointer has left it.
        app.point_at({"sure?", question});
        app.click({label, question});
    }

    WindowDriver app;
};

} // namespace acolyte::test
