// The conditions of breakpoints: their logical operators, their errors and their counts of hits.
#include "acolyte/debug/expression.hpp"
#include "support/files.hpp"
#include "support/rig.hpp"

#include <gmock/gmock.h>

namespace acolyte::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The machine is about to run a loop at 40001 seven times, in which B counts the passes from 0.
class Conditions : public testing::Test {
protected:
    Conditions() {
        rig.poke(40000, assemble(" org 40000\n nop\nloop: inc b\n ld a,b\n cp 7\n jr nz,loop\n"
                                 "stay: jr stay"));
        rig.run("set pc 40000\nset b 0");
    }

    /// Returns the passes, counted from 1, at which a breakpoint with these clauses stops.
    std::vector<int> passes_that_stop(const std::string& clauses) {
        rig.run("delete\nset pc 40000\nset b 0\nbreak 40001 " + clauses);
        std::vector<int> passes;
        while (rig.debugger().run_frame())
            passes.push_back(static_cast<int>(value("b + 1")));
        return passes;
    }

    std::int64_t value(std::string_view text) const { return debug::evaluate(text, rig.machine()); }
    std::string error_from(std::string_view line) {
        return error_of([&] { rig.run(line); });
    }

    Rig rig{free_firmware({spectrum::Model::zx48k, mgt::Interface::none})};
};

TEST_F(Conditions, TheRightOfAndAndOrIsEvaluatedOnlyIfItMatters) {
    EXPECT_EQ(value("b != 0 && 6/b == 2"), 0);
    EXPECT_EQ(value("b == 0 || 6%b"), 1);
    EXPECT_EQ(value("0 && (1/0 || 1/0) || 5"), 1);
    EXPECT_EQ(value("7 || 1/0 && 1/0"), 1);
    EXPECT_EQ(value("(0 && [1/0]) + 2*3"), 6);
    for (const char* text : {"1 && 1/0", "0 || 1/0", "0 && 1 || 1/0", "(1 || 1) / 0"})
        EXPECT_EQ(error_of([&] { value(text); }), "division by zero") << text;
    EXPECT_THAT(passes_that_stop("if b != 0 && 6/b == 2"), ElementsAre(4));
    EXPECT_THAT(rig.notices, IsEmpty());
}

TEST_F(Conditions, MistakesAreFoundInASkippedSideAndAfterADivisionByZero) {
    EXPECT_THAT(error_from("break 40001 if 0 && nowhere"), HasSubstr("unknown name"));
    EXPECT_THAT(error_from("break 40001 if 1 || (b"), HasSubstr("expected )"));
    EXPECT_THAT(error_from("break 40001 if 6/b == nowhere"), HasSubstr("unknown name"));
    EXPECT_THAT(error_from("print 0 && nowhere"), HasSubstr("unknown name"));
}

TEST_F(Conditions, AnErrorIsNoHitAndIsReportedOnce) {
    EXPECT_THAT(passes_that_stop("if 1/(b&1)"), ElementsAre(2, 4, 6));
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("breakpoint 1 (40001 if 1/(b&1)): division by "
                                                   "zero at ram2:$9C41")));
    EXPECT_EQ(rig.run("breaks"), "1 40001 if 1/(b&1) (hit 3 times); its condition had an error: "
                                 "division by zero\n");
}

TEST_F(Conditions, AnErrorDoesNotStopASearchOfThePast) {
    rig.run("step 40\nbreak 40001 if 6/(6-b) == 2\nreverse-continue\nexpect b == 3");
    EXPECT_THAT(rig.notices, ElementsAre(HasSubstr("division by zero"), HasSubstr("stopped by")));
}

TEST_F(Conditions, CountsOfHitsChooseThePassesThatStop) {
    EXPECT_THAT(passes_that_stop("hits 6"), ElementsAre(6, 7));
    EXPECT_THAT(passes_that_stop("hits >=6"), ElementsAre(6, 7));
    EXPECT_THAT(passes_that_stop("hits >5"), ElementsAre(6, 7));
    EXPECT_THAT(passes_that_stop("hits <3"), ElementsAre(1, 2));
    EXPECT_THAT(rig.run("breaks"), HasSubstr("40001 hits <=2 (hit 7 times)"));
    EXPECT_THAT(passes_that_stop("hits <=1"), ElementsAre(1));
    EXPECT_THAT(passes_that_stop("hits %3"), ElementsAre(3, 6));
    EXPECT_THAT(rig.run("breaks"), HasSubstr("40001 hits %3 "));
    EXPECT_THAT(passes_that_stop("hits ==2 if b > 2"), ElementsAre(5));
    EXPECT_THAT(rig.run("breaks"), HasSubstr("40001 hits ==2 if b > 2 "));

    for (const char* count : {"0", "%0", "<1", "==0", ">-1"})
        EXPECT_THAT(error_from(std::string("break 1 hits ") + count), HasSubstr("is from"));
    for (const char* count : {"=>2", "<>2", "%2==0", ">"})
        EXPECT_THAT(error_from(std::string("break 1 hits ") + count), HasSubstr("is written as"));
}

} // namespace
} // namespace acolyte::test
