#include "media/libspectrum/library.hpp"

#include "acolyte/core/error.hpp"
#include "media/size_limit.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

namespace acolyte::media::libspectrum {
namespace {

thread_local std::array<char, 256> last_message{};
/// This counts the bytes that the library has asked for since the last `prepare_library`.
thread_local std::size_t allocated = 0;

libspectrum_error keep_message(libspectrum_error /*error*/, const char* format, va_list arguments) {
    std::vsnprintf(last_message.data(), last_message.size(), format, arguments);
    return LIBSPECTRUM_ERROR_NONE;
}

/// The library unpacks parts of some files itself and sets no limit, so the allocator sets one. The
/// Error passes through the library's C code, which Debian's build of it allows.
void* reallocate(void* old, std::size_t size) {
    if (size > file_limit)
        std::free(old);
    with_error_context("unpacked", [&] { check_size(size, file_limit); });
    return std::realloc(old, size);
}

/// The sum of all allocations is limited too, because a file of very many tiny blocks takes a
/// hundred times its size in memory.
void* allocate(std::size_t count, std::size_t size) {
    constexpr std::size_t overhead = 64;
    with_error_context("in memory",
                       [&] { check_size(allocated += count * size + overhead, 2 * file_limit); });
    return std::calloc(count, size);
}

void prepare_library() {
    static const libspectrum_error started = [] {
        libspectrum_error_function = keep_message;
        static libspectrum_mem_vtable_t allocator{
            [](std::size_t size) { return allocate(1, size); }, allocate, reallocate, std::free};
        libspectrum_mem_set_vtable(&allocator);
        return libspectrum_init();
    }();
    check_result(started, "cannot start libspectrum");
    last_message = {};
    allocated = 0;
}

} // namespace

Owned<libspectrum_snap> new_snap() {
    prepare_library();
    return {libspectrum_snap_alloc(), libspectrum_snap_free};
}

Owned<libspectrum_tape> new_tape() {
    prepare_library();
    return {libspectrum_tape_alloc(), libspectrum_tape_free};
}

Owned<libspectrum_rzx> new_rzx() {
    prepare_library();
    return {libspectrum_rzx_alloc(), libspectrum_rzx_free};
}

void check_result(libspectrum_error result, const std::string& what) {
    if (result == LIBSPECTRUM_ERROR_NONE)
        return;
    // The library's messages start with the name of a C function, which means nothing to the user.
    std::string_view message = last_message.data();
    if (const std::size_t colon = message.find(": "); colon < message.find(' '))
        message.remove_prefix(colon + 2);
    throw Error(message.empty() ? what : what + ": " + std::string(message));
}

void refuse_if_packed(ByteView bytes) {
    prepare_library();
    libspectrum_id_t type{};
    libspectrum_class_t kind{};
    if (libspectrum_identify_file_raw(&type, nullptr, bytes.data(), bytes.size()) ==
            LIBSPECTRUM_ERROR_NONE &&
        libspectrum_identify_class(&kind, type) == LIBSPECTRUM_ERROR_NONE &&
        kind == LIBSPECTRUM_CLASS_COMPRESSED)
        throw Error("it is packed in a way that Acolyte does not read; unpack it first");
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

libspectrum_byte* copy_to_library(ByteView bytes) {
    auto* copy = static_cast<libspectrum_byte*>(libspectrum_malloc(bytes.size()));
    std::ranges::copy(bytes, copy);
    return copy;
}

Bytes take_from_library(libspectrum_byte* buffer, std::size_t length) {
    Bytes bytes(buffer, buffer + length);
    libspectrum_free(buffer);
    return bytes;
}

} // namespace acolyte::media::libspectrum
