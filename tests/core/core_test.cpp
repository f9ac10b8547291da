#include "acolyte/core/state.hpp"
#include "acolyte/core/text.hpp"
#include "support/files.hpp"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

namespace acolyte::test {
namespace {

using namespace std::string_view_literals;
using testing::HasSubstr;

struct Old {
    u16 number = 0;
    Bytes list;

    void visit(StateVisitor& visitor) {
        visitor.field("number", number);
        visitor.field("list", list);
    }
};

struct New {
    bool added = true;
    u8 number = 0;

    void visit(StateVisitor& visitor) {
        visitor.field("added", added);
        visitor.field("number", number, 100);
    }
};

Bytes saved(Old old) {
    StateWriter writer;
    old.visit(writer);
    return writer.bytes();
}

template <class Part>
Part loaded(ByteView bytes) {
    StateReader reader(bytes);
    Part part;
    part.visit(reader);
    return part;
}

RC_GTEST_PROP(State, ComesBackAsItWasSaved, (u16 number, const Bytes& list)) {
    const Old back = loaded<Old>(saved({number, list}));
    RC_ASSERT(back.number == number && back.list == list);
}

RC_GTEST_PROP(State, HashSeesEveryBit, (Bytes list, u8 last, unsigned position)) {
    list.push_back(last);
    const u64 before = hash_of(Old{0, list});
    list[position / 8 % list.size()] ^= 1 << position % 8;
    RC_ASSERT(hash_of(Old{0, list}) != before);
}

TEST(State, FieldsGoByNameSoLaterReleasesCanAddSome) {
    const New upgraded = loaded<New>(saved({42, {1}}));
    EXPECT_EQ(upgraded.number, 42);
    EXPECT_TRUE(upgraded.added);
}

TEST(State, RefusesImpossibleValuesAndMissingBytes) {
    EXPECT_THAT(error_of([] {
                    loaded<New>(saved({101, {}}));
                }),
                HasSubstr("number has an impossible"));
    Bytes bytes = saved({1, {1, 2}});
    bytes.pop_back();
    EXPECT_THAT(error_of([&] { loaded<Old>(bytes); }), HasSubstr("cut short"));
}

TEST(Time, ClocksStayExactForCenturies) {
    const ClockRatio<Ticks<struct Other>> convert(3'546'900, 8'000'000);
    const u64 seconds = 300ULL * 365 * 86400;
    EXPECT_EQ(convert({3'546'900 * seconds}).count, 8'000'000 * seconds);
    EXPECT_EQ(convert({3'546'900 * seconds + 1}).count, 8'000'000 * seconds + 2);
}

TEST(Text, ReadsWhatEditorsWrite) {
    for (const std::string_view file :
         {"a£\nb"sv,
          "\xEF\xBB\xBF"
          "a£\r\nb"sv,
          "a£\rb"sv,
          "\xFF\xFE"
          "a\0\xA3\0\r\0\n\0b\0"sv,
          "\xFE\xFF\0a\0\xA3\0\n\0b"sv, "a\0\xA3\0\n\0b\0"sv, "\0a\0\xA3\0\n\0b"sv})
        EXPECT_EQ(decode_text(bytes_of(file)), "a£\nb");
    EXPECT_EQ(decode_text(bytes_of("\xFF\xFE\x3D\xD8\xBE\xDC"sv)), "\U0001F4BE");
    EXPECT_EQ(error_of([] { decode_text(bytes_of("abc\0"sv)); }), "not a text file");
}

TEST(Text, BytesThatAreNotUtf8AreWindows1252) {
    EXPECT_EQ(decode_text(bytes_of("\xA3"
                                   "5 \xA9 \x93hi\x94\x80\x9F\xFF\r\n")),
              "£5 © “hi”€Ÿÿ\n");
    EXPECT_EQ(decode_text(bytes_of("£ \xA3 \uFFFD \xC3")), "£ £ \uFFFD Ã");
}

TEST(Text, PrintableDisarmsControlCodes) {
    EXPECT_EQ(printable("£ \x1B[2J\n\x9B\xC2\x9B\xC0\x9B"), R"(£ \x1B[2J\x0A\x9B\xC2\x9B\xC0\x9B)");
}

} // namespace
} // namespace acolyte::test
