#include "support/test_data.hpp"

#include "support/files.hpp"

#include <cstdlib>

namespace acolyte::test {

Path data_path(const std::string& relative) {
    const char* chosen = std::getenv("ACOLYTE_TEST_DATA");
    return source_path(chosen != nullptr && *chosen != '\0' ? chosen : "../shared/data") / relative;
}

Bytes read_data(const std::string& relative) {
    return read_unpacked(data_path(relative));
}

bool have_test_data() {
    if (std::filesystem::is_directory(data_path("")))
        return true;
    if (const char* ci = std::getenv("CI"); ci != nullptr && std::string_view(ci) == "true")
        ADD_FAILURE() << "CI needs the test data, and there is none in " << data_path("");
    return false;
}

} // namespace acolyte::test
