// BASIC's system variables. Every BASIC has them at the same addresses.
#pragma once

#include "acolyte/spectrum/model.hpp"

#include <span>
#include <string_view>

namespace acolyte::debug {

struct SystemVariable {
    std::string_view name; ///< The names are those of Sinclair's manual.
    u16 address;
    u8 size;
    std::string_view meaning;

    /// Returns false for a copy of a paging port that the model lacks.
    bool is_used_by(const spectrum::ModelSpec& model) const;
};

std::span<const SystemVariable> system_variables();

} // namespace acolyte::debug
