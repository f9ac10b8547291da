// Converts a file on a Spectrum disk to a form that programs on the host can read, such as a
// listing or a picture. import_file.hpp goes the other way.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/spectrum/picture.hpp"

namespace acolyte::media {

/// What a file is exported as: its bytes, a BASIC listing, a picture, a snapshot or a tape.
enum class Form { raw, text, png, z80, tap };

struct FormName {
    Form form;
    std::string_view id; ///< The name that the user types.
    std::string_view extension;
};

/// The entries are in the order of `Form`.
inline constexpr std::array forms{
    FormName{Form::raw, "raw", ".bin"}, FormName{Form::text, "text", ".bas"},
    FormName{Form::png, "png", ".png"}, FormName{Form::z80, "z80", ".z80"},
    FormName{Form::tap, "tap", ".tap"}};

/// Returns the forms that the file can be exported in, the most useful first.
std::vector<Form> forms_for(const filesystem::File& file);

/// Converts the file, whose bytes are `contents`. Throws an Error if the form does not suit it. A
/// listing has the program without its variables.
Bytes export_file(const filesystem::File& file, ByteView contents, Form form);
/// Works like `export_file`, but a listing has the variables too, so that it gives the same file
/// when it is imported.
Bytes export_whole_file(const filesystem::File& file, ByteView contents, Form form);

/// Returns a name for the exported file, with its extension. It cannot lead out of a folder.
std::string export_name(const filesystem::File& file, Form form);

/// Returns the picture in a snapshot, or in any file that has the size of a screen.
std::optional<spectrum::Picture> picture_in(const filesystem::File& file, ByteView contents);

} // namespace acolyte::media
