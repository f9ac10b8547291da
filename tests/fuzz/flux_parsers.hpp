// The entries of parsers.cpp for SCP, KryoFlux and HFE. They need only media/flux and floppy.
#pragma once

#include "parsers.hpp"

namespace acolyte::test {

void parse_scp(ByteView input, const media::Path& file);
std::vector<Bytes> scp_seeds();

/// The input is one track's stream.
void parse_kryoflux(ByteView input, const media::Path& file);
std::vector<Bytes> kryoflux_seeds();

void parse_hfe(ByteView input, const media::Path& file);
std::vector<Bytes> hfe_seeds();

} // namespace acolyte::test
