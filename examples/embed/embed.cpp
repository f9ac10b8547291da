// Switches a Spectrum on, has it work something out, and prints its screen.
#include <acolyte/session/screen_text.hpp>
#include <acolyte/session/session.hpp>
#include <iostream>

int main(int argc, char** argv) try {
    acolyte::session::Options options;
    options.files.assign(argv + 1, argv + argc);
    acolyte::session::Session spectrum(
        options, [](const std::string& notice) { std::cerr << notice << '\n'; });

    spectrum.type_lines("PRINT 6*7");
    for (int frame = 0; frame < 500; ++frame)
        spectrum.run_frame();
    for (const std::string& row : acolyte::session::screen_text(spectrum.machine()))
        std::cout << row << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
