#include "libspectrum.hpp"

#include "acolyte/core/error.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

namespace acolyte::media::library {
namespace {

thread_local std::array<char, 256> last_message{};

libspectrum_error keep_message(libspectrum_error /*error*/, const char* format, va_list arguments) {
    std::vsnprintf(last_message.data(), last_message.size(), format, arguments);
    return LIBSPECTRUM_ERROR_NONE;
}

void prepare() {
    static const libspectrum_error started = [] {
        libspectrum_error_function = keep_message;
        return libspectrum_init();
    }();
    check(started, "cannot start libspectrum");
    last_message = {};
}

} // namespace

Owned<libspectrum_snap> new_snap() {
    prepare();
    return {libspectrum_snap_alloc(), libspectrum_snap_free};
}

Owned<libspectrum_tape> new_tape() {
    prepare();
    return {libspectrum_tape_alloc(), libspectrum_tape_free};
}

Owned<libspectrum_rzx> new_rzx() {
    prepare();
    return {libspectrum_rzx_alloc(), libspectrum_rzx_free};
}

void check(libspectrum_error result, const std::string& what) {
    if (result == LIBSPECTRUM_ERROR_NONE)
        return;
    // Its messages start with the name of a C function.
    std::string_view message = last_message.data();
    if (const std::size_t colon = message.find(": "); colon < message.find(' '))
        message.remove_prefix(colon + 2);
    throw Error(message.empty() ? what : what + ": " + std::string(message));
}

libspectrum_id_t id_of(Format format) {
    switch (format) {
    case Format::tap: return LIBSPECTRUM_ID_TAPE_TAP;
    case Format::tzx: return LIBSPECTRUM_ID_TAPE_TZX;
    case Format::pzx: return LIBSPECTRUM_ID_TAPE_PZX;
    case Format::csw: return LIBSPECTRUM_ID_TAPE_CSW;
    case Format::sna: return LIBSPECTRUM_ID_SNAPSHOT_SNA;
    case Format::z80: return LIBSPECTRUM_ID_SNAPSHOT_Z80;
    case Format::szx: return LIBSPECTRUM_ID_SNAPSHOT_SZX;
    default: throw Error("neither a tape nor a snapshot");
    }
}

libspectrum_byte* give(ByteView bytes) {
    auto* copy = static_cast<libspectrum_byte*>(libspectrum_malloc(bytes.size()));
    std::ranges::copy(bytes, copy);
    return copy;
}

Bytes take(libspectrum_byte* buffer, std::size_t length) {
    Bytes bytes(buffer, buffer + length);
    libspectrum_free(buffer);
    return bytes;
}

} // namespace acolyte::media::library
