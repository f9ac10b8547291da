// Standard input for a server, which must get the chance to save before it ends.
#pragma once

#include <iosfwd>

namespace acolyte::media {

/// Returns a stream of standard input that also ends when the process is asked to end, by Ctrl+C or
/// by a signal. From the first call on, neither those nor a closed standard output kill the
/// process.
std::istream& input_until_terminated();

} // namespace acolyte::media
