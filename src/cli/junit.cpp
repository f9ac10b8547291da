#include "junit.hpp"

#include "markup.hpp"
#include "report.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::cli {

std::string to_junit(const std::vector<TestResult>& results) {
    std::string cases;
    double seconds = 0;
    for (const TestResult& result : results) {
        seconds += result.seconds;
        cases += fmt::format(R"(    <testcase classname="replay" name="{}" time="{:.3f}")",
                             markup_escaped(result.name), result.seconds);
        if (result.status == exit_status::success) {
            cases += "/>\n";
            continue;
        }
        const char* element = result.status == exit_status::check_failed ? "failure" : "error";
        cases += fmt::format(">\n      <{} message=\"{}\">", element,
                             markup_escaped(result.lines.at(0)));
        for (const std::string& line : result.lines)
            cases += markup_escaped(line) + '\n';
        cases += fmt::format("</{}>\n    </testcase>\n", element);
    }
    const auto count = [&](int status) {
        return std::ranges::count(results, status, &TestResult::status);
    };
    const std::string totals =
        fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", results.size(),
                    count(exit_status::check_failed), count(exit_status::bad_input), seconds);
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
        "  <testsuite name=\"acolyte replay\" {0}>\n{1}  </testsuite>\n</testsuites>\n",
        totals, cases);
}

} // namespace acolyte::cli
