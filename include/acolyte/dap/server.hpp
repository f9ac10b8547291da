// A server for the Debug Adapter Protocol, through which editors such as VS Code drive the
// debugger. It opens no window. docs/editors.md lists the options of a launch request.
#pragma once

#include "acolyte/session/session.hpp"

#include <iosfwd>

namespace acolyte::dap {

/// Turns the command-line arguments of a launch request into a session's options and files. It
/// throws if they are not valid. The caller supplies it, because the caller owns the command line.
using ParseArguments = std::function<session::Options(std::vector<std::string>)>;

/// Answers requests from `input` on `output`, until the client disconnects or the input ends.
/// Throws an Error if the input is not the protocol.
void serve(std::istream& input, std::ostream& output, const ParseArguments& parse);

} // namespace acolyte::dap
