// The error for a file that is too large, and its one wording.
#pragma once

#include "acolyte/core/bytes.hpp"
#include "acolyte/core/error.hpp"

namespace acolyte::media {

/// Refuses a file for passing a limit. Code that carries on past damage must not pass over this.
class LimitError : public Error {
public:
    using Error::Error;
};

/// Throws a LimitError that names the limit if `size` is greater than it.
inline void check_size(u64 size, std::size_t limit) {
    if (size > limit)
        throw LimitError("larger than the limit of " + (limit >= mib
                                                            ? std::to_string(limit / mib) + " MiB"
                                                            : std::to_string(limit) + " bytes"));
}

} // namespace acolyte::media
