#include "gallery.hpp"

#include "acolyte/core/base64.hpp"
#include "acolyte/filesystem/repair.hpp"
#include "acolyte/media/export_file.hpp"
#include "acolyte/media/png.hpp"
#include "core/plural.hpp"
#include "disk_collection.hpp"
#include "markup.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace acolyte::cli {
namespace {

constexpr std::string_view gallery_style = R"(
:root { color-scheme: light dark; --line: #8884; --dim: #777; --bad: #c22; }
@media (prefers-color-scheme: dark) { :root { --dim: #aaa; --bad: #f77; } }
body { font: 15px/1.4 system-ui, sans-serif; max-width: 72rem; margin: 0 auto; padding: 1rem; }
h1, h2, .card { overflow-wrap: anywhere; }
section { margin-top: 2rem; }
.grid { display: flex; flex-wrap: wrap; gap: 1rem; }
.card, figure { width: 256px; margin: 0; }
.card { color: inherit; text-decoration: none; }
a.card:hover b { text-decoration: underline; }
.card > * { display: block; }
img, .card .names { width: 256px; height: 192px; outline: 1px solid var(--line); margin-bottom: .4rem; }
img { image-rendering: pixelated; }
.card .names { box-sizing: border-box; padding: .6rem; overflow: hidden; white-space: pre-wrap;
  font: 13px/1.3 monospace; }
table { border-collapse: collapse; }
th, td { text-align: left; padding: .15rem .7rem; border-bottom: 1px solid var(--line); }
td.number, th.number { text-align: right; }
.name { font-family: monospace; white-space: pre; }
pre { white-space: pre-wrap; overflow-wrap: anywhere; margin: .4rem 0 1rem 1rem; }
summary { cursor: pointer; }
.dim { color: var(--dim); }
.bad { color: var(--bad); }
)";

std::string html_lines(std::string_view text) {
    std::string html;
    for (const std::string_view line : split(text, '\n'))
        html += markup_escaped(line) + '\n';
    return html;
}

std::string html_picture(const spectrum::Picture& picture, const std::string& name) {
    return fmt::format(R"(<img alt="{}" src="data:image/png;base64,{}">)", markup_escaped(name),
                       to_base64(media::encode_png(picture, media::Border::without)));
}

std::string html_catalogue(const filesystem::Catalogue& catalogue) {
    if (catalogue.files.empty())
        return "";
    std::string html = "<table>\n<tr><th class=number>#<th>Name<th>Type<th class=number>Sectors"
                       "<th class=number>Bytes<th>Details\n";
    for (const filesystem::File& file : catalogue.files)
        html += fmt::format("<tr><td class=number>{}<td class=name>{}<td>{}<td class=number>{}"
                            "<td class=number>{}<td class={}>{}\n",
                            file.number, markup_escaped(file.name), markup_escaped(file.type_name),
                            file.sectors, file.length, file.damage.empty() ? "dim" : "bad",
                            markup_escaped(details_of(file)));
    return html + "</table>\n";
}

std::string html_faults(const std::vector<std::string>& faults) {
    std::string items;
    for (const std::string& fault : faults)
        items += "<li>" + markup_escaped(fault) + "\n";
    return items.empty() ? "" : "<h3>Faults</h3>\n<ul class=bad>\n" + items + "</ul>\n";
}

/// The screens and listings of a disk's files. Of a damaged file they show what is left.
struct Previews {
    std::string cover; ///< The first picture.
    std::string screens;
    std::string listings;

    void add(const filesystem::Volume& volume, const filesystem::File& file) {
        const std::vector<media::Form> forms = media::forms_for(file);
        const bool is_program = std::ranges::count(forms, media::Form::text) > 0;
        // Many loaders read their screen to another address, and copy it into place afterwards.
        const bool may_be_picture =
            std::ranges::count(forms, media::Form::png) > 0 || file.length == spectrum::screen_size;
        if (!is_program && !may_be_picture)
            return;
        const Bytes contents = salvage_contents(volume, file);
        const std::string caption =
            fmt::format("<span class=name>{}</span>{}", markup_escaped(file.name),
                        file.damage.empty() ? "" : " (damaged)");
        if (is_program) {
            listings += fmt::format(
                "<details><summary>{}</summary>\n<pre>{}</pre></details>\n", caption,
                html_lines(trim(text_of(export_file(file, contents, media::Form::text)))));
        } else if (const auto picture = media::picture_in(file, contents)) {
            const std::string image = html_picture(*picture, file.name);
            screens +=
                fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", image, caption);
            cover = cover.empty() ? image : cover;
        }
    }
};

/// A disk with no picture shows its first few names instead.
std::string html_names(const filesystem::Catalogue& catalogue) {
    constexpr std::size_t most_names = 10;
    std::string names;
    for (std::size_t i = 0; i < std::min(catalogue.files.size(), most_names); ++i)
        names += markup_escaped(catalogue.files[i].name) + '\n';
    return "<span class=names>" + names + "</span>";
}

} // namespace

GalleryEntry gallery_entry(const media::DiskFile& disk, const std::string& id,
                           const std::string& link) {
    const filesystem::Volume& volume = disk.volume();
    const filesystem::Catalogue catalogue = read_catalogue(volume);
    const std::vector<std::string> faults = find_faults(volume);
    Previews previews;
    for (const filesystem::File& file : catalogue.files)
        previews.add(volume, file);

    const std::string name = markup_escaped(disk.path().filename().string());
    const std::string path = markup_escaped(disk.path().string());
    const std::string contents =
        fmt::format("{} disk{}, {}", name_of(catalogue.system),
                    catalogue.title.empty() ? "" : " \"" + catalogue.title + "\"",
                    count_of(catalogue.files.size(), "file"));
    GalleryEntry entry{"", "", catalogue.files.size(), !faults.empty()};
    entry.card = fmt::format(
        "<a class=card href=\"{}\" title=\"{}\">{}<b>{}</b><span class=dim>{}</span>{}</a>\n", link,
        path, previews.cover.empty() ? html_names(catalogue) : previews.cover, name,
        markup_escaped(contents),
        faults.empty() ? "" : "<span class=bad>" + count_of(faults.size(), "fault") + "</span>");

    std::string& html = entry.section;
    html = fmt::format("<section id=\"{}\">\n<h2>{}</h2>\n<p class=dim>{}<br>{}, {}K free ({})\n",
                       id, name, path, markup_escaped(contents),
                       catalogue.free_sectors * volume.geometry().sector_size / kib,
                       markup_escaped(disk.image().description()));
    if (!disk.image().remark.empty())
        html += "<p class=bad>" + markup_escaped(disk.image().remark) + "\n";
    html += html_faults(faults) + html_catalogue(catalogue);
    if (!previews.screens.empty())
        html += "<h3>Screens</h3>\n<div class=grid>\n" + previews.screens + "</div>\n";
    if (!previews.listings.empty())
        html += "<h3>Listings</h3>\n" + previews.listings;
    html += "</section>\n";
    return entry;
}

std::string failure_card(const media::Path& path, const std::string& cause) {
    return fmt::format("<div class=card title=\"{}\"><span class=\"names bad\">{}</span><b>{}</b>"
                       "<span class=bad>could not be read</span></div>\n",
                       markup_escaped(path.string()), markup_escaped(cause),
                       markup_escaped(path.filename().string()));
}

std::string gallery_overview(const std::string& summary, const std::string& cards) {
    return fmt::format("<h1>Disks</h1>\n<p>{}\n<div class=grid>\n{}</div>\n",
                       markup_escaped(summary), cards);
}

std::string gallery_page(const std::string& title, const std::string& body) {
    return fmt::format("{}<html lang=en>\n<meta charset=utf-8>\n"
                       "<meta http-equiv=Content-Security-Policy "
                       "content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
                       "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
                       "<title>{}</title>\n<style>{}</style>\n{}</html>\n",
                       gallery_signature, markup_escaped(title), gallery_style, body);
}

} // namespace acolyte::cli
