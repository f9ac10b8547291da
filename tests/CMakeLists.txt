find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# Test code gains little from optimising, and builds in half the time without.
add_compile_options(-O0)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(test_support PUBLIC acolyte::debug fmt::fmt GTest::gmock GTest::gtest)
target_compile_definitions(
  test_support PRIVATE ACOLYTE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" ACOLYTE_PASMO="${PASMO}"
                       ACOLYTE_PROGRAM="$<TARGET_FILE:acolyte>")

# The tests share one precompiled header. They are not unity builds, so that each test file can
# name its fixtures and helpers freely.
if(ACOLYTE_FAST_BUILD)
  file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
  add_library(test_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/precompiled.cpp)
  target_link_libraries(test_headers PRIVATE acolyte::debug fmt::fmt GTest::gmock GTest::gtest)
  target_precompile_headers(test_headers PRIVATE support/precompiled.hpp)
  target_precompile_headers(test_support REUSE_FROM test_headers)
  # If a library's flags do not suit the precompiled header, GCC can read the plain one.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-error=invalid-pch>)
endif()

# acolyte_tests(FOLDER [LIBRARIES library...])
# Builds tests/FOLDER into one program, and gives CTest each test in it with FOLDER as its label.
function(acolyte_tests folder)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" LIBRARIES)
  file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE test_support ${arg_LIBRARIES})
  if(ACOLYTE_FAST_BUILD)
    target_precompile_headers(${folder}_tests REUSE_FROM test_headers)
  endif()
  add_dependencies(${folder}_tests acolyte)
  gtest_discover_tests(${folder}_tests DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS "${folder}" TIMEOUT 600)
endfunction()

acolyte_tests(z80 LIBRARIES nlohmann_json::nlohmann_json)
# This test parses 80 MB of JSON, so it is optimised. The precompiled header suits only -O0.
set_source_files_properties(z80/single_step_test.cpp PROPERTIES COMPILE_OPTIONS -O1 SKIP_PRECOMPILE_HEADERS ON)
acolyte_tests(floppy)
acolyte_tests(machine)
acolyte_tests(core LIBRARIES rapidcheck)
acolyte_tests(filesystem)
acolyte_tests(media)
acolyte_tests(host)
acolyte_tests(firmware)
acolyte_tests(sound)
acolyte_tests(session)
acolyte_tests(replay)
acolyte_tests(debug LIBRARIES nlohmann_json::nlohmann_json rapidcheck)
acolyte_tests(script LIBRARIES nlohmann_json::nlohmann_json PNG::PNG)
acolyte_tests(cli LIBRARIES nlohmann_json::nlohmann_json PkgConfig::Zip PNG::PNG)
acolyte_tests(desktop LIBRARIES acolyte::desktop PkgConfig::ImGui SDL2::SDL2 X11::X11)
acolyte_tests(acceptance)
acolyte_tests(dos)
acolyte_tests(basic)
acolyte_tests(compatibility LIBRARIES compatibility)
acolyte_tests(fuzz LIBRARIES acolyte::dap)

# Every build compiles the entry point for libFuzzer, but only the `fuzz` preset can link it.
add_library(fuzzer_entry OBJECT fuzz/libfuzzer/entry.cpp)
target_link_libraries(fuzzer_entry PUBLIC acolyte::dap fmt::fmt)
if(CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link")
  add_executable(fuzzer fuzz/parsers.cpp fuzz/flux_parsers.cpp support/flux_writer.cpp)
  target_include_directories(fuzzer PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(fuzzer PRIVATE fuzzer_entry -fsanitize=fuzzer)
endif()

# No test may find the user's or the system's ROMs. This environment hides them from the tests below;
# support/files.cpp does the same for the test programs above.
set(no_roms XDG_DATA_HOME=${CMAKE_CURRENT_BINARY_DIR}/no-roms XDG_DATA_DIRS=${CMAKE_CURRENT_BINARY_DIR}/no-roms)

file(GLOB recordings CONFIGURE_DEPENDS recordings/*.rec.gz)
foreach(recording ${recordings})
  get_filename_component(name ${recording} NAME_WE)
  add_test(NAME Recordings.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/recordings/check
                                           $<TARGET_FILE:acolyte> ${recording})
  set_tests_properties(Recordings.${name} PROPERTIES LABELS recordings SKIP_RETURN_CODE 77 TIMEOUT 600
                       ENVIRONMENT "${no_roms}")
endforeach()

# The tests below build these programs against the installed package. This target only gives them
# compile commands, so that the linter checks them.
file(GLOB release_sources CONFIGURE_DEPENDS release/*.cpp)
add_library(release_client OBJECT EXCLUDE_FROM_ALL ${release_sources})
target_link_libraries(release_client PRIVATE acolyte::debug)
# The example is also compiled here, to get the project's warnings.
add_library(embed_example OBJECT ${PROJECT_SOURCE_DIR}/examples/embed/embed.cpp)
target_link_libraries(embed_example PRIVATE acolyte::session)

# tools/lint checks the window's many small files as this one unit, because nearly all of
# clang-tidy's time goes on the headers that they share. Clang's analyser looks into included files
# only if the unit has "UnifiedSource" in its name.
file(GLOB_RECURSE desktop_includes CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/desktop/*.cpp)
list(FILTER desktop_includes EXCLUDE REGEX "_x11\\.cpp$")
list(TRANSFORM desktop_includes REPLACE "(.+)" "#include \"\\1\"\n")
string(JOIN "" desktop_includes ${desktop_includes})
file(CONFIGURE OUTPUT UnifiedSourceDesktop.cpp CONTENT "${desktop_includes}")
add_library(desktop_lint_unit OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/UnifiedSourceDesktop.cpp)
target_include_directories(desktop_lint_unit PRIVATE $<TARGET_PROPERTY:acolyte_desktop,INCLUDE_DIRECTORIES>)
target_compile_definitions(desktop_lint_unit PRIVATE $<TARGET_PROPERTY:acolyte_desktop,COMPILE_DEFINITIONS>)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(same_compiler -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}")
add_test(NAME Installed COMMAND ${here}/install/check ${PROJECT_BINARY_DIR} ${same_compiler})
add_test(NAME ReleaseClient COMMAND ${here}/release/check ${PROJECT_BINARY_DIR} ${same_compiler})
add_test(NAME InstalledHeaders COMMAND ${here}/release/check-headers ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
set_tests_properties(Installed ReleaseClient InstalledHeaders PROPERTIES LABELS install TIMEOUT 1200)

add_test(NAME Setup COMMAND ${here}/tools/check-setup)
add_test(NAME SkipSummary COMMAND ${here}/tools/check-skip-summary $<TARGET_FILE:z80_tests>)
add_test(NAME Layers COMMAND ${PROJECT_SOURCE_DIR}/tools/check-layers)
add_test(NAME LayerFaults COMMAND ${here}/tools/check-layer-faults)
set_tests_properties(Setup SkipSummary Layers LayerFaults PROPERTIES LABELS tools TIMEOUT 600)

# acolyte_node_test(NAME FILE): adds a test of tests/dap. tools/test installs the client that they use.
function(acolyte_node_test name file)
  add_test(NAME ${name} COMMAND node ${here}/dap/${file} $<TARGET_FILE:acolyte> ${PASMO})
  set_tests_properties(${name} PROPERTIES LABELS dap TIMEOUT 600 SKIP_RETURN_CODE 77
                       ENVIRONMENT "${no_roms};NODE_PATH=${PROJECT_SOURCE_DIR}/build/npm/node_modules")
endfunction()

acolyte_node_test(DebugAdapter dap_test.js)
acolyte_node_test(DebugAdapterRunning running_test.js)
acolyte_node_test(VsCodeExtension extension_test.js)
