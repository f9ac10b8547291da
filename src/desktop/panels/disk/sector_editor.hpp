// The disk panel's hex editor for one sector. It edits a copy, which reaches the disk only when the
// user presses Write.
#pragma once

#include "acolyte/floppy/disk.hpp"
#include "desktop/input/hex_editor.hpp"
#include "desktop/panels/disk/disk_contents.hpp"
#include "desktop/widgets/focus_ring.hpp"

#include <optional>

namespace acolyte::desktop {

class SectorEditor {
public:
    enum class Button { none, write, close };

    explicit SectorEditor(const DiskContents& contents) : contents_(contents) {}

    /// Reads a sector, dropping any edits. If the disk has no such sector, the editor closes.
    void open(filesystem::Place place);
    void close() { place_.reset(); }
    /// Reads the open sector again after the disk has changed, unless that would drop edits.
    void refresh();

    /// Returns the open sector, or nothing while the editor is closed.
    std::optional<filesystem::Place> place() const { return place_; }
    /// Returns true while typed keys belong to the editor.
    bool editing() const { return place_ && hex_.selected(); }
    bool modified() const { return place_ && edited_ != as_read_; }

    void set_byte(std::size_t offset, u8 value) { edited_.at(offset) = value; }
    /// Writes the open sector. It is an Error if the sector has changed on `disk` since it was
    /// read, because that change would be lost.
    void write_to(floppy::Disk& disk) const;
    void mark_written() { as_read_ = edited_; }

    /// Returns the button that is pressed. The caller writes the sector or closes the editor.
    Button draw_buttons(FocusRing& ring);
    /// While the editor `has_keyboard`, a byte is always selected.
    void draw_bytes(bool has_keyboard);

private:
    /// Returns true if a key has selected another byte.
    bool follow_keys(bool has_keyboard, std::size_t row_size);
    void draw_byte(std::size_t offset);

    const DiskContents& contents_;
    std::optional<filesystem::Place> place_;
    Bytes as_read_;
    Bytes edited_;
    HexEditor hex_;
    bool had_keyboard_ = false;
};

} // namespace acolyte::desktop
