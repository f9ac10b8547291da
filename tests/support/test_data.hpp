// Test input made by other people. It is not part of the project: ACOLYTE_TEST_DATA names its
// folder, by default ../shared/data.
#pragma once

#include "acolyte/media/host.hpp"

#include <gtest/gtest.h>

namespace acolyte::test {

using media::Path;

Path data_path(const std::string& relative);
/// Unpacked, if it is gzipped.
Bytes read_data(const std::string& relative);

/// False if the folder is missing, which with CI=true also fails the running test.
bool have_test_data();

} // namespace acolyte::test

/// Starts a test, or a fixture's SetUp, that reads the data.
#define REQUIRE_TEST_DATA()                                                                        \
    if (!::acolyte::test::have_test_data())                                                        \
    GTEST_SKIP() << "no test data in " << ::acolyte::test::data_path("")                           \
                 << "; set ACOLYTE_TEST_DATA"
