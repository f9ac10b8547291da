// Scripts in the encodings in which editors save them.
#include "acolyte/core/text.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

TEST(ScriptText, Windows1252TypesPoundsAndCurlyQuotes) {
    Rig rig(free_firmware({spectrum::Model::zx48k, mgt::Interface::none}));
    rig.run(decode_text(bytes_of("basic PRINT \x93it\x92s \xA3\xA9\x94\r\n")));
    EXPECT_THAT(rig.rows(), testing::Contains("it's £©"));
}

} // namespace
} // namespace acolyte::test
