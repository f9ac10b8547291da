// The Debug Adapter Protocol, for editors such as VS Code. docs/debugger.md has the launch options.
#pragma once

#include "acolyte/session/session.hpp"

#include <iosfwd>

namespace acolyte::dap {

/// Reads the machine's options and files from command-line arguments, or throws an Error.
using ParseArguments = std::function<session::Options(std::vector<std::string>)>;

/// Until the client disconnects or its input ends. Input that is not the protocol is an Error.
void serve(std::istream& input, std::ostream& output, const ParseArguments& parse);

} // namespace acolyte::dap
