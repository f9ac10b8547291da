// Makes the HTML of `acolyte disk report`. The pages have no scripts and load nothing: pictures are
// inside them, and every text from a disk or a file name is escaped.
#pragma once

#include "acolyte/media/disk_file.hpp"

namespace acolyte::cli {

/// Every page starts with this, by which a later report knows that it may replace the page.
inline constexpr std::string_view gallery_signature =
    "<!DOCTYPE html>\n<!-- Made by acolyte disk report. -->\n";

struct GalleryEntry {
    std::string card;    ///< A picture and a summary, for the overview.
    std::string section; ///< The catalogue, faults, screens and listings.
    std::size_t files = 0;
    bool has_faults = false;
};

/// `id` is the section's anchor and `link` is where the card leads. Both must be safe in a URL.
GalleryEntry gallery_entry(const media::DiskFile& disk, const std::string& id,
                           const std::string& link);

/// Returns a card for a file that could not be read.
std::string failure_card(const media::Path& path, const std::string& cause);

/// Returns the overview's HTML, from its summary in plain text and all the cards.
std::string gallery_overview(const std::string& summary, const std::string& cards);

/// Returns a whole page. `title` is plain text, and `body` is HTML.
std::string gallery_page(const std::string& title, const std::string& body);

} // namespace acolyte::cli
