// The state of the file dialog, apart from its drawing: the folder, the typed name, the entries
// that this name lets through, and what Enter makes of them.
#pragma once

#include "desktop/dialogs/folder_listing.hpp"
#include "desktop/widgets/list_selection.hpp"

namespace acolyte::desktop {

class FileChooser {
public:
    enum class Purpose { read, read_several, write, folder };

    struct Options {
        Purpose purpose = Purpose::read;
        FileFilter filter = FileFilter::openable;
        std::string suggested_name{}; ///< It is offered for a file or a folder that is to be made.
    };

    /// Sets the folder in which the next choice starts. Otherwise that is where the last one ended.
    void start_in(media::Path folder) { folder_ = std::move(folder); }
    void start(Options options);

    const Options& options() const { return options_; }
    /// Returns the folder that is listed. While a path is being typed, it is that path's folder.
    const media::Path& listed_folder() const { return listed_folder_; }
    const std::vector<FolderListing::Entry>& entries() const { return entries_; }
    ListSelection& selection() { return selection_; }
    /// Returns what the box for the name holds.
    const std::string& name() const { return name_; }
    /// Returns why the last choice was not taken or the folder cannot be read, or nothing.
    const std::string& problem() const { return problem_; }
    bool shows_all() const { return show_all_; }

    /// Takes the user's text, whose part after the last slash filters the entries.
    void type(std::string text);
    /// Extends the typed text as far as all the entries that start with it agree.
    void complete();
    /// Call this after the selection has changed. For writing, it offers the selected file's name.
    void follow_selection();
    void show_all(bool all);
    void enter(const media::Path& folder);
    void go_up();

    /// Does what Enter does with the selected entries, or else with the name. It returns the chosen
    /// paths, or nothing if it has entered a folder or found a problem.
    std::vector<media::Path> accept();
    /// Returns the folder that is selected or typed, or else the one that is listed.
    std::vector<media::Path> accept_folder();

private:
    bool reading() const;
    bool can_enter(const media::Path& path) const;
    void list(const media::Path& folder, bool hidden_too);
    void filter(const std::string& pattern);
    std::vector<media::Path> selected_paths() const;
    std::vector<media::Path> accept_for_reading(const media::Path& path);
    std::vector<media::Path> accept_new_name(const media::Path& path);

    Options options_;
    media::Path folder_; ///< A typed path starts from here.
    media::Path listed_folder_;
    FolderListing listing_;
    bool lists_hidden_ = false;
    bool show_all_ = false;
    std::vector<FolderListing::Entry> entries_;
    ListSelection selection_;
    std::string name_;
    std::string name_to_keep_; ///< The name for writing, which goes along to another folder.
    std::string problem_;
};

} // namespace acolyte::desktop
