// A file on a disk, in a form that programs on the host know.
#pragma once

#include "acolyte/filesystem/catalogue.hpp"
#include "acolyte/spectrum/picture.hpp"

namespace acolyte::media {

enum class Form { raw, text, png, z80, tap };

struct FormName {
    Form form;
    std::string_view id;
    std::string_view extension;
};

inline constexpr std::array forms{
    FormName{Form::raw, "raw", ".bin"}, FormName{Form::text, "text", ".bas"},
    FormName{Form::png, "png", ".png"}, FormName{Form::z80, "z80", ".z80"},
    FormName{Form::tap, "tap", ".tap"}};

/// Those that suit the file, the most telling first.
std::vector<Form> forms_for(const filesystem::File& file);

/// `contents` is the file's. A form that does not suit it is an Error.
Bytes export_file(const filesystem::File& file, ByteView contents, Form form);

/// A name for the host that is one harmless part of a path.
std::string export_name(const filesystem::File& file, Form form);

/// Of a screen or a snapshot.
std::optional<spectrum::Picture> picture_in(const filesystem::File& file, ByteView contents);

} // namespace acolyte::media
