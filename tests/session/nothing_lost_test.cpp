// A seeded property test: after any sequence of things that a user does, every file that was ever
// saved is on an image or in a kept version, unless the user knowingly discarded it.
#include "saving_rig.hpp"
#include "session/run_control.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <map>
#include <random>
#include <set>

namespace acolyte::test {
namespace {

using filesystem::Volume;

class RandomUser {
public:
    explicit RandomUser(u32 seed) : random_(seed) { start(any_image()); }

    void act() {
        using Action = std::pair<const char*, void (RandomUser::*)()>;
        // A SAVE is listed three times, to make it more likely.
        static constexpr std::array actions{
            Action{"SAVE", &RandomUser::save},
            Action{"SAVE", &RandomUser::save},
            Action{"SAVE", &RandomUser::save},
            Action{"ERASE", &RandomUser::erase},
            Action{"wait", &RandomUser::wait},
            Action{"rewind", &RandomUser::rewind},
            Action{"rewind", &RandomUser::rewind},
            Action{"save state", &RandomUser::save_state},
            Action{"load state", &RandomUser::load_state},
            Action{"record", &RandomUser::record},
            Action{"play", &RandomUser::play},
            Action{"eject and insert", &RandomUser::change_disk},
            Action{"panel edit", &RandomUser::edit_in_drive},
            Action{"tool edit", &RandomUser::edit_by_tool},
            Action{"write over an image", &RandomUser::write_over_image},
            Action{"restore", &RandomUser::restore},
            Action{"discard", &RandomUser::discard},
            Action{"switch off", &RandomUser::switch_off},
            Action{"quit", &RandomUser::quit_and_start}};
        const auto& [name, action] = actions[below(actions.size())];
        // A refusal is one of the right outcomes, since it loses nothing.
        const std::string error = error_of([&, action = action] { (this->*action)(); });
        steps_.push_back(error == "no error" ? name : fmt::format("{} ({})", name, error));
        if (!session().has_unsaved_changes(0) && !session().in_the_past())
            only_in_drive_.clear();
    }

    void quit() {
        session::RunControl(session()).shut_down();
        for (const std::string& notice : rig_->notices)
            notices_ += notice + "\n";
    }

    /// Returns the names of the saved files that are nowhere. It reads the host's files only.
    std::set<std::string> lost_files() const {
        std::map<std::string, Bytes> wanted = saved_;
        const auto search = [&](const Volume& volume) {
            for (const filesystem::File& file : read_catalogue(volume).files)
                if (wanted.contains(file.name) && file.damage.empty() &&
                    wanted[file.name] == read_contents(volume, file))
                    wanted.erase(file.name);
        };
        for (const Path& path : media::files_below(temp_path(""))) {
            if (path.extension() == ".mgt" && file_size(path) == filesystem::volume_size)
                search(read_volume(path));
            // A state counts only if the user was told that a disk went into it.
            if (notices_.find("is kept in " + path.string()) != std::string::npos)
                search(media::view_of(*session::decode_state(read_unpacked(path)).machine.disk(0)));
        }
        for (const media::KeptVersion& version : media::VersionStore().all_versions())
            if (version.file.extension() == ".mgt")
                search(volume_of(version));
        std::set<std::string> names;
        for (const auto& file : wanted)
            names.insert(file.first);
        return names;
    }

    std::size_t files_saved() const { return saved_.size(); }
    std::string steps() const { return fmt::format("{}", fmt::join(steps_, "\n")); }

private:
    std::size_t below(std::size_t count) { return random_() % count; }
    session::Session& session() { return rig_->session; }
    Path any_image() { return images_[below(images_.size())]; }
    Path any_state() { return temp_path(fmt::format("{}.state", below(2))); }

    void start(const Path& file) {
        rig_ = std::make_unique<Rig>(writing(file));
        session().keep_history();
    }

    /// Returns a file whose name and contents no other has.
    std::pair<std::string, Bytes> new_file() {
        ++file_count_;
        return {fmt::format("f{}", file_count_), random_bytes(700, file_count_)};
    }

    /// Enters a line when whatever was rewound into has ended. Returns true if BASIC says OK.
    bool enter(const std::string& line) {
        rig_->basic("CLS");
        const std::vector<std::string> rows = rig_->basic(line);
        return !rows.empty() && rows.back().find("OK") != std::string::npos;
    }

    void save() {
        const auto [name, contents] = new_file();
        rig_->basic("CLS");
        rig_->poke(40000, contents);
        if (enter(fmt::format("SAVE d1\"{}\" CODE 40000,{}", name, contents.size()))) {
            saved_[name] = contents;
            only_in_drive_.insert(name);
        }
    }

    void erase() {
        if (session().machine().disk(0) == nullptr)
            return;
        const std::vector<std::string> names = names_on(rig_->volume());
        if (names.empty())
            return;
        const std::string& name = names[below(names.size())];
        // Once a file has reached the host, it must outlive even its own erasure.
        if (enter("ERASE d1\"" + name + "\"") && only_in_drive_.contains(name))
            saved_.erase(name);
    }

    void wait() { rig_->run(fmt::format("frames {}", 1 + below(150))); }

    void rewind() {
        const machine::Machine& machine = session().machine();
        session().go_to(machine.model().frame_length() *
                        (machine.frame() - std::min<u64>(machine.frame(), below(500))));
        if (below(4) != 0)
            session().leave_future();
    }

    void save_state() { session().save_state(any_state()); }
    void load_state() { session().load_state(any_state()); }

    void record() {
        if (session().recording() != nullptr)
            session().stop_recording();
        else
            session().start_recording(recording_, below(2) == 0);
    }

    void play() {
        session().open(recording_);
        for (int frame = 0; frame < 3000 && session().repeating(); ++frame)
            session().run_frame();
    }

    void change_disk() {
        if (below(2) == 0)
            session().eject(0);
        session().insert(0, any_image());
    }

    void edit_in_drive() {
        const auto [name, contents] = new_file();
        session::RunControl(session()).finish_disk_work([this] {
            session().run_frame();
            return true;
        });
        session().edit_disk(0, [&, &name = name, &contents = contents](floppy::Disk& disk) {
            media::edit_volume(disk, [&](Volume& volume) {
                add_file(volume, filesystem::NewFile::code(name, contents, 0));
            });
        });
        saved_[name] = contents;
        only_in_drive_.insert(name);
    }

    /// Erases a file and adds one, as `acolyte disk` would while the image may be in a drive.
    void edit_by_tool() {
        const auto [name, contents] = new_file();
        const Path path = any_image();
        media::DiskFile file(path, media::read_unpacked(path));
        Volume volume = file.volume();
        if (const auto entries = read_directory(volume); !entries.empty())
            erase_file(volume, entries.front().number);
        add_file(volume, filesystem::NewFile::code(name, contents, 0));
        file.save(volume);
        saved_[name] = contents;
    }

    void write_over_image() {
        if (below(2) == 0)
            session().insert_blank_disk(0, any_image());
        else
            session().save_disk_as(0, any_image());
    }

    void restore() { session().restore_disk_version(0, static_cast<int>(1 + below(3))); }

    /// The window offers this only for changes that saving has left unsaved.
    void discard() {
        session().save_disks();
        if (!session().has_unsaved_changes(0))
            return;
        session().discard_unsaved_changes(0);
        for (const std::string& name : only_in_drive_)
            saved_.erase(name);
    }

    void switch_off() { session().power_on(session().options().request); }

    void quit_and_start() {
        quit();
        const Path state = any_state();
        start(below(3) == 0 && exists(state) ? state : any_image());
    }

    std::mt19937 random_;
    const std::array<Path, 2> images_{temp_disk("a.mgt"), temp_disk("b.mgt")};
    const Path recording_ = temp_path("run.rec");
    std::unique_ptr<Rig> rig_;
    u32 file_count_ = 0;
    std::map<std::string, Bytes> saved_;
    std::set<std::string> only_in_drive_; ///< The saved files that the session calls unsaved.
    std::vector<std::string> steps_;
    std::string notices_;
};

class NothingIsLost : public testing::TestWithParam<u32> {};

TEST_P(NothingIsLost, WhateverTheUserDoes) {
    RandomUser user(GetParam());
    for (int step = 0; step < 60; ++step)
        user.act();
    user.quit();
    ASSERT_GT(user.files_saved(), 3U) << user.steps();
    EXPECT_THAT(user.lost_files(), testing::IsEmpty()) << user.steps();
}

INSTANTIATE_TEST_SUITE_P(Seeds, NothingIsLost, testing::Range(1U, 17U));

} // namespace
} // namespace acolyte::test
