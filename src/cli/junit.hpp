#pragma once

#include <string>
#include <vector>

namespace acolyte::cli {

struct TestResult {
    std::string name;
    int status = 0; ///< As an exit status.
    std::vector<std::string> lines{};
    double seconds = 0;
};

/// JUnit's XML, as CI servers read it. Any bytes may be in the names and lines.
std::string to_junit(const std::vector<TestResult>& results);

} // namespace acolyte::cli
