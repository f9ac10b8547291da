#include "desktop/dialogs/file_chooser.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/media/file_kind.hpp"
#include "desktop/dialogs/file_names.hpp"
#include "host/folders.hpp"

#include <algorithm>

namespace acolyte::desktop {
namespace {

using media::Path;

/// Returns the position after the last slash, or 0 if there is none.
std::size_t start_of_last_part(const std::string& typed) {
    return typed.rfind('/') + 1;
}

/// Returns the full path of a folder, with no slash at its end.
Path plain_folder_path(const Path& folder) {
    const Path full = media::real_path(folder);
    return full.has_filename() ? full : full.parent_path();
}

/// Shortens `common` to the whole characters that `name` starts with too, in any letter case.
void keep_common_start(std::string& common, const std::string& name) {
    const std::string one = lower_case(common);
    const std::string other = lower_case(name);
    std::size_t length = 0;
    for (std::string_view a = one, b = other;
         !a.empty() && !b.empty() && take_utf8(a) == take_utf8(b);)
        length = one.size() - a.size();
    common.resize(length);
}

} // namespace

bool FileChooser::reading() const {
    return options_.purpose == Purpose::read || options_.purpose == Purpose::read_several;
}

bool FileChooser::can_enter(const Path& path) const {
    // Nothing can be saved into a zip.
    return media::is_folder(path) || (reading() && is_zip_with_several_files(path));
}

void FileChooser::start(Options options) {
    options_ = std::move(options);
    name_to_keep_ = options_.purpose == Purpose::write ? options_.suggested_name : "";
    name_.clear();
    enter(folder_.empty() ? "." : folder_);
    name_ = options_.suggested_name;
}

void FileChooser::enter(const Path& folder) {
    folder_ = plain_folder_path(folder);
    while (!can_enter(folder_) && folder_.has_relative_path())
        folder_ = folder_.parent_path();
    list(folder_, false);
    filter("");
    // What the user has typed is the file's name, unless it was the way to this folder.
    if (const std::string typed = name_.substr(start_of_last_part(name_));
        options_.purpose == Purpose::write && typed.find_first_not_of(".~") != std::string::npos &&
        !has_wildcards(typed) && !matches_typed_filter(folder.filename().string(), typed))
        name_to_keep_ = typed;
    name_ = name_to_keep_;
}

void FileChooser::go_up() {
    const Path left = listed_folder_;
    enter(left.parent_path());
    const auto entry =
        std::ranges::find(entries_, left.filename().string(), &FolderListing::Entry::name);
    // For writing, Enter must go on meaning the name.
    if (entry != entries_.end() && reading())
        selection_.pick(static_cast<std::size_t>(entry - entries_.begin()));
}

void FileChooser::list(const Path& folder, bool hidden_too) {
    listed_folder_ = folder;
    lists_hidden_ = hidden_too;
    if (!reading() && !media::is_folder(folder))
        listing_ = {{}, "There is no such folder"};
    else
        listing_ = list_folder(folder, options_.filter, show_all_ || hidden_too);
}

void FileChooser::filter(const std::string& pattern) {
    entries_ = listing_.entries;
    std::erase_if(entries_, [&](const FolderListing::Entry& entry) {
        // A name that is typed for writing must not hide the way to another folder.
        if (!entry.is_file && options_.purpose == Purpose::write)
            return false;
        if (entry.name == "..")
            return !pattern.empty();
        return (entry.is_file && options_.purpose == Purpose::folder) ||
               !matches_typed_filter(entry.name, pattern);
    });
    selection_.clear();
    problem_ = listing_.problem;
}

void FileChooser::type(std::string text) {
    name_ = std::move(text);
    const std::size_t start = start_of_last_part(name_);
    const std::string pattern = name_.substr(start);
    const Path folder = plain_folder_path(typed_path(folder_, name_.substr(0, start)));
    if (const bool hidden = pattern.starts_with('.');
        folder != listed_folder_ || hidden != lists_hidden_)
        list(folder, hidden);
    filter(pattern);
}

void FileChooser::show_all(bool all) {
    show_all_ = all;
    list(listed_folder_, lists_hidden_);
    filter(name_ == options_.suggested_name || name_ == name_to_keep_
               ? ""
               : name_.substr(start_of_last_part(name_)));
}

void FileChooser::complete() {
    if (name_ == "~")
        return type("~/");
    const std::size_t start = start_of_last_part(name_);
    const std::string typed = name_.substr(start);
    std::vector<FolderListing::Entry> candidates = entries_;
    std::erase_if(candidates, [&](const FolderListing::Entry& entry) {
        return entry.name == ".." || !lower_case(entry.name).starts_with(lower_case(typed));
    });
    if (candidates.empty() && entries_.size() == 1 && reading())
        candidates = entries_;
    if (candidates.empty())
        return;
    std::string common = candidates.front().name;
    for (const FolderListing::Entry& entry : candidates)
        keep_common_start(common, entry.name);
    if (candidates.size() == 1 && !candidates.front().is_file)
        common += '/';
    type(name_.substr(0, start) + common);
}

std::vector<Path> FileChooser::selected_paths() const {
    std::vector<Path> paths;
    for (const std::size_t row : selection_.rows())
        if (const std::string& name = entries_.at(row).name; name == "..")
            paths.push_back(listed_folder_.parent_path());
        else
            paths.push_back(listed_folder_ / name);
    return paths;
}

void FileChooser::follow_selection() {
    const auto cursor = selection_.cursor();
    if (options_.purpose != Purpose::write || !cursor || !entries_.at(*cursor).is_file)
        return;
    folder_ = listed_folder_;
    name_ = entries_[*cursor].name;
}

std::vector<Path> FileChooser::accept() {
    std::vector<Path> selected = selected_paths();
    if (selected.size() > 1) {
        std::erase_if(selected, media::is_folder);
        if (selected.empty())
            problem_ = "Only folders are selected";
        else
            folder_ = listed_folder_;
        return selected;
    }
    if (selected.empty() && name_.empty())
        return options_.purpose == Purpose::folder ? accept_folder() : selected;
    const Path path = selected.empty() ? typed_path(folder_, name_) : selected.front();
    if (can_enter(path)) {
        enter(path);
        return {};
    }
    if (reading())
        return accept_for_reading(path);
    // A file that was picked from the list is meant as it is.
    const bool may_lack_extension = selected.empty() && options_.purpose == Purpose::write;
    return accept_new_name(may_lack_extension && path.has_filename()
                               ? with_fitting_extension(path, options_.suggested_name)
                               : path);
}

std::vector<Path> FileChooser::accept_folder() {
    const std::vector<Path> selected = selected_paths();
    const Path path =
        plain_folder_path(selected.empty() ? typed_path(folder_, name_) : selected.front());
    if (!media::is_folder(path))
        return accept_new_name(path);
    folder_ = path;
    return {path};
}

std::vector<Path> FileChooser::accept_for_reading(const Path& path) {
    if (std::error_code ignored; exists(media::host_file_of(path), ignored)) {
        folder_ = listed_folder_;
        return {path};
    }
    // The text was only a filter, so the user is shown what a second Enter would choose.
    if (entries_.empty() || !listing_.problem.empty() || !selection_.rows().empty()) {
        problem_ = "There is no " + path.string();
        return {};
    }
    selection_.pick(0);
    if (options_.purpose == Purpose::read_several)
        selection_.pick(entries_.size() - 1, ListSelection::Pick::range);
    return {};
}

std::vector<Path> FileChooser::accept_new_name(const Path& path) {
    const bool wants_folder = options_.purpose == Purpose::folder;
    const Path whole = wants_folder ? plain_folder_path(path) : path;
    const std::string name = whole.filename().string();
    std::error_code ignored;
    if (!media::is_folder(whole.parent_path())) {
        problem_ = "There is no folder " + whole.parent_path().string();
    } else if (has_wildcards(name) && !exists(whole, ignored)) {
        problem_ = "A new name cannot have * or ? in it";
    } else if (wants_folder ? exists(whole, ignored) : media::is_folder(whole)) {
        problem_ = name + (wants_folder ? " is a file" : " is a folder");
    } else {
        name_ = name_to_keep_ = wants_folder ? "" : name;
        enter(whole.parent_path());
        return {folder_ / name};
    }
    return {};
}

} // namespace acolyte::desktop
