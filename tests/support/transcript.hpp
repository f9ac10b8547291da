// The transcripts in the test data's original-dos/ folder.
#pragma once

#include "support/rig.hpp"

namespace acolyte::test {

/// A line that was entered, and the screen's rows afterwards.
struct Exchange {
    std::string input;
    std::vector<std::string> rows;
};

struct Transcript {
    std::vector<Exchange> exchanges;
    std::vector<std::string> other_lines;
};

/// `name` is "basic" or "codes".
Transcript read_transcript(const std::string& name, mgt::Interface interface);
/// The disk that the original DOS left behind.
filesystem::Volume transcript_disk(const std::string& name, mgt::Interface interface);

/// Enters a transcript's line, or follows its note about the button, and gives the rows. After the
/// button, as in the transcript, there are none.
std::vector<std::string> enter(Rig& rig, const std::string& input);

/// Assembles codes.asm for a board and loads it at 45000.
void load_codes_program(Rig& rig);

} // namespace acolyte::test
