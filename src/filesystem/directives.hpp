// The lines of a listing that say what BASIC text cannot. docs/listings.md describes them.
#pragma once

#include <string_view>

namespace acolyte::filesystem::directive {

constexpr std::string_view start = "#! ";

constexpr std::string_view any_order = "any-order";
constexpr std::string_view rom_rounding = "rom-rounding";
constexpr std::string_view length = "length";
constexpr std::string_view no_enter = "no-enter";
constexpr std::string_view bytes = "bytes";
constexpr std::string_view variables = "variables";

} // namespace acolyte::filesystem::directive
