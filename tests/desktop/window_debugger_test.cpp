// The debugger in the window: its console, panels, toolbar and keys, and its saved layout.
#include "acolyte/desktop/layout.hpp"
#include "support/rig.hpp"
#include "window_fixture.hpp"

namespace acolyte::test {
namespace {

using filesystem::NewFile;

void run_in_console(WindowDriver& app, const std::string& command) {
    app.click({"Console", "Debugger/Left"});
    app.click({"up and down recall", "Console panel"});
    app.type_in_text_box(command + "\r");
}

/// Waits until the machine has stopped, and returns a copy of it that the console has saved.
machine::Machine stopped_machine(WindowDriver& app) {
    EXPECT_TRUE(app.eventually([&] { return app.paused(); }));
    const Path path = temp_path("a.state");
    std::filesystem::remove(path);
    run_in_console(app, "save-state a.state");
    return session::decode_state(read_unpacked(path)).machine;
}

TEST_F(Window, TheDebuggersPanelsWorkAndTheirLayoutIsRemembered) {
    // This calls the command code HGFLE, at 40004, for a file that is not on the disk.
    const Bytes loader = assemble(R"(
        org 40000
        ld ix,ufia
        rst 8
        db 3Bh
        jr $
    ufia: db 1,0,0,"d",4,"absent    ")");
    const auto program = filesystem::encode_program(
        "1 LOAD d1\"code\" CODE : BORDER 4: PAUSE 0: RANDOMIZE USR 40000");
    app.start({temp_disk(
        "a.mgt", {NewFile::basic("auto", program, 1), NewFile::code("code", loader, 40000)})});
    ASSERT_TRUE(app.border_becomes(green));
    ASSERT_TRUE(app.basic_waits_in(session::Waiting::prompt));
    app.press("F6");
    ASSERT_TRUE(app.eventually([&] { return app.report().state("width") == 1280; }));

    app.click({"Breakpoints", "Debugger/Left"});
    app.click({"error any", "Breakpoints panel"}); // The empty box's hint has these words.
    app.type_in_text_box("error any\r");
    run_in_console(app, "key a");
    run_in_console(app, "continue");
    EXPECT_EQ(stopped_machine(app).registers().pc, 0x0020);

    app.click({"Command codes", "Debugger/Left"});
    app.click({"HGFLE", "Command codes panel"});
    EXPECT_EQ(stopped_machine(app).registers().pc, 40004);

    // Stepping over the call gets as far as the breakpoint. From there, step out of the routine
    // that failed, and then out of the command code.
    app.click({"Over", "Debugger"});
    ASSERT_TRUE(app.eventually([&] { return app.paused(); }));
    app.press("shift+F11");
    ASSERT_TRUE(app.eventually([&] { return app.paused(); }));
    app.press("shift+F11");
    EXPECT_EQ(stopped_machine(app).registers().pc, 40006);

    app.click({"Memory", "Debugger/Right"});
    app.click({"address or name", "Memory panel"});
    app.type_in_text_box("C350\r");
    app.click({.text = "00", .in = "Memory panel", .after = "C350"});
    app.type("5aa5");
    EXPECT_EQ(stopped_machine(app).peek_word(0xC350), 0xA55A);

    app.drag_across({"between tabs", "Debugger"},
                    app.report().window("Debugger").value().centre().x);
    EXPECT_EQ(app.quit(), 0);
    const desktop::Layout layout = desktop::read_layout(desktop::layout_file());
    EXPECT_EQ(layout.between_tabs, 0.5);
    EXPECT_EQ(layout.left_tab, "Console");
    EXPECT_EQ(layout.right_tab, "Memory");
}

TEST_F(Window, TheDebuggerIsWorkedByMouseAndTracesAByteToItsSector) {
    // This is at 9C40. It copies the Q of its text, at 9C4D, to the screen's second line.
    const Bytes code = assemble(R"(
        org 40000
        di
    wait: jr wait
        ld a,(text)
        ld (4100h),a
    again: inc b
        jr again
        nop
    text: db "Quince")");
    const auto program =
        filesystem::encode_program("1 LOAD d1\"code\" CODE : BORDER 4: RANDOMIZE USR 40000");
    app.start({temp_disk(
        "a.mgt", {NewFile::code("code", code, 40000), NewFile::basic("auto", program, 1)})});
    ASSERT_TRUE(app.border_becomes(green));
    app.run_spectrum_frames(2);
    app.press("F9");
    const auto choose = [&](const Label& subject, const std::string& item) {
        app.right_click(subject);
        app.click({item, "Popup"});
    };

    choose({"9C43", "Debugger/Code"}, "Set PC here");
    app.click({"gutter 9C49", "Debugger/Code"});
    app.right_click({"9C49", "Debugger/Code"});
    app.click({"condition,", "Popup"});
    app.type_in_text_box("b == $45\r");
    app.click({"register bc", "Debugger/Registers"});
    app.type_in_text_box("40BC\r");
    app.click({"Run", "Debugger"});
    ASSERT_TRUE(app.shows({"stopped by breakpoint", "Debugger"}));
    app.click({"flag Z", "Debugger/Registers"});
    const z80::Registers registers = stopped_machine(app).registers();
    EXPECT_EQ(registers.pc, 0x9C49);
    EXPECT_EQ(registers.bc, 0x45BC);
    EXPECT_TRUE(bit(registers.f, 6));

    app.click({"Search", "Debugger/Left"});
    app.click({"Text", "Search panel"});
    app.click({"search box", "Search panel"});
    app.type_in_text_box("Quince\r");
    app.click({"ram2:$9C4D", "Search panel"});
    choose({"51", "Memory panel"}, "Add to Watch");
    ASSERT_TRUE(app.shows({"$51 81,", "Watch panel"}));

    app.click({"address box", "Memory panel"});
    app.type_in_text_box("ram3:E000\r");
    app.click({.text = "00", .in = "Memory panel", .after = "E000"});
    app.type("77");
    EXPECT_EQ(stopped_machine(app).memory().bank(3)[0x2000], 0x77);
    app.click({"Sysvars", "Debugger/Right"});
    ASSERT_TRUE(app.shows({"5C09 REPDEL", "Sysvars panel"}));
    app.click({"AY", "Debugger/Right"});
    ASSERT_TRUE(app.shows({"Envelope", "AY panel"}));

    // The first file starts at track 4, sector 1, and has a header of 9 bytes.
    app.click_top_left_corner({"paper", "Debugger/Screen"});
    ASSERT_TRUE(app.shows({"offset 22", "Who wrote panel"}));
    app.click({"Go back", "Who wrote panel"});
    EXPECT_EQ(stopped_machine(app).registers().pc, 0x9C46);
    app.click({"Who wrote", "Debugger/Left"});
    app.click({.text = "Go back", .in = "Who wrote panel", .after = "INI"});
    EXPECT_TRUE(stopped_machine(app).shadow());

    EXPECT_EQ(app.quit(), 0);
    EXPECT_EQ(desktop::read_layout(desktop::layout_file()).watches,
              std::vector<std::string>{"ram2:$9C4D"});
}

} // namespace
} // namespace acolyte::test
