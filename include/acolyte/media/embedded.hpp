// Files that the build puts into the program.
#pragma once

#include "acolyte/core/bytes.hpp"

namespace acolyte::media::embedded {

ByteView opense();
/// ROM 0 of a 128K: it only pages OpenSE in.
ByteView opense_stub();
ByteView dos_disciple();
ByteView dos_plusd();
/// A .mgt image.
ByteView demo_disk();

} // namespace acolyte::media::embedded
