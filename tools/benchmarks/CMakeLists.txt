# Builds history_benchmark, which docs/performance.md describes, and flux_benchmark, which
# docs/flux.md describes.
find_package(benchmark REQUIRED)
add_executable(history_benchmark history_benchmark.cpp)
target_link_libraries(history_benchmark PRIVATE acolyte::debug benchmark::benchmark)
set_target_properties(history_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(flux_benchmark flux_benchmark.cpp ${PROJECT_SOURCE_DIR}/tests/support/flux_writer.cpp)
target_include_directories(flux_benchmark PRIVATE ${PROJECT_SOURCE_DIR}/tests)
target_compile_definitions(flux_benchmark PRIVATE ACOLYTE_PROGRAM="$<TARGET_FILE:acolyte>")
target_link_libraries(flux_benchmark PRIVATE acolyte::media benchmark::benchmark)
add_dependencies(flux_benchmark acolyte)
set_target_properties(flux_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
