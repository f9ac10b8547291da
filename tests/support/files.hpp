#pragma once

#include "acolyte/core/error.hpp"
#include "acolyte/filesystem/directory.hpp"
#include "acolyte/media/host.hpp"

namespace acolyte::test {

using media::Path;

/// A path in the project's source tree.
Path source_path(const std::string& relative);

/// A path in this process's own temporary folder, which is emptied before each test. The user's
/// and the system's data folders point there too, so no test finds or leaves a ROM on the host.
Path temp_path(const std::string& name);
Path temp_file(const std::string& name, ByteView contents);
Path temp_file(const std::string& name, std::string_view contents);
/// A .mgt image with these files.
Path temp_disk(const std::string& name, const std::vector<filesystem::NewFile>& files = {});
/// A block as the ROM saves it, after its length as in a TAP file.
Bytes tap_block(u8 flag, ByteView data);
/// A TAP file with a BASIC program that starts at line 1, and then CODE files for 40000.
Path temp_tape(const std::string& name, std::string_view program,
               const std::vector<Bytes>& code = {});
void empty_temp_folder();

Bytes read_bytes(const Path& path);
Bytes read_unpacked(const Path& path);
filesystem::Volume read_volume(const Path& path);

/// Bytes that are the same for a seed, and unlike each other.
Bytes random_bytes(std::size_t count, u32 seed);

/// Assembles with pasmo. `options` go before the file's name. It leaves the symbols in pasmo.sym.
Bytes assemble(std::string_view source, const std::vector<std::string>& options = {});

/// The message of the Error that `action` throws, or "no error".
template <class Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

} // namespace acolyte::test
