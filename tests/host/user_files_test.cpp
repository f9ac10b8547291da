// Writing host files safely, and the door through which it is done.
#include "host/user_files.hpp"
#include "support/files.hpp"

#include <fcntl.h>
#include <future>
#include <gmock/gmock.h>
#include <sys/file.h>
#include <sys/xattr.h>
#include <unistd.h>

namespace acolyte::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::SizeIs;

TEST(HostFiles, ThreadsCanWriteIntoOneFolderAtOnceAndEveryVersionIsKept) {
    constexpr u32 writers = 8;
    constexpr u32 rounds = 10;
    const media::UserFiles files;
    const auto path_of = [](u32 writer) { return temp_path(std::to_string(writer) + ".mgt"); };
    std::vector<std::future<void>> results;
    results.reserve(writers);
    for (u32 writer = 0; writer < writers; ++writer)
        results.push_back(std::async(std::launch::async, [&files, path = path_of(writer), writer] {
            for (u32 round = 1; round <= rounds; ++round)
                files.write(path, random_bytes(5000, writer * 100 + round));
        }));
    for (u32 writer = 0; writer < writers; ++writer) {
        EXPECT_NO_THROW(results[writer].get());
        EXPECT_EQ(read_bytes(path_of(writer)), random_bytes(5000, writer * 100 + rounds));
        EXPECT_THAT(files.versions().versions_of(path_of(writer)), SizeIs(rounds - 1));
    }
}

TEST(HostFiles, ExtendedAttributesSurvive) {
    const Path path = temp_disk("a.mgt");
    if (setxattr(path.c_str(), "user.xdg.comment", "from\0box 3", 10, 0) != 0)
        GTEST_SKIP() << "the temporary folder's file system has no extended attributes";
    media::write_file(path, bytes_of("new"));
    std::string value(100, '\0');
    ASSERT_EQ(getxattr(path.c_str(), "user.xdg.comment", value.data(), value.size()), 10);
    EXPECT_EQ(value.substr(0, 10), std::string("from\0box 3", 10));
}

TEST(HostFiles, OnlyTemporaryFilesThatNobodyIsWritingAreCleanedUp) {
    // Linux gives no process a number above 2 to the power of 22.
    const std::string dead = ".acolyte-5000000";
    const std::string alive = ".acolyte-" + std::to_string(getppid());
    for (const std::string& name : {dead + "-0.tmp", dead + ".tmp", dead + "-1.tmp",
                                    dead + "-notes.tmp", alive + "-0.tmp", alive + "-1.tmp"})
        temp_file("unsearched/" + name, "half");
    fs::rename(temp_path("unsearched"), temp_path("after-crash"));
    fs::last_write_time(temp_path("after-crash/" + alive + "-1.tmp"),
                        fs::file_time_type::clock::now() - std::chrono::hours(48));
    const int in_another_container =
        open(temp_path("after-crash/" + dead + "-1.tmp").c_str(), O_RDONLY);
    flock(in_another_container, LOCK_EX);

    temp_disk("after-crash/a.mgt");
    close(in_another_container);
    std::vector<std::string> names;
    for (const Path& path : media::files_below(temp_path("after-crash")))
        names.push_back(path.filename());
    EXPECT_THAT(names, testing::UnorderedElementsAre("a.mgt", dead + "-1.tmp", dead + "-notes.tmp",
                                                     alive + "-0.tmp"));
}

TEST(UserFiles, AFileIsRefusedForAsLongAsItIsHeld) {
    const Path path = temp_disk("a.mgt");
    fs::create_hard_link(path, temp_path("b.mgt"));
    media::UserFiles files;
    media::UserFiles::Hold hold = files.hold({path, "precious", media::FileOwner::drives});
    EXPECT_EQ(error_of([&] { files.write(temp_path("b.mgt"), {}); }),
              "will not be overwritten: it is precious");
    for (const auto mode : {media::OutputFile::Mode::append, media::OutputFile::Mode::overwrite})
        EXPECT_THAT(error_of([&] { files.open(path, mode, media::FileOwner::printer); }),
                    HasSubstr("precious"));
    EXPECT_EQ(file_size(path), filesystem::volume_size);
    EXPECT_NO_THROW(files.write(path, bytes_of("1"), media::FileOwner::drives));
    hold.reset();
    EXPECT_NO_THROW(files.write(path, bytes_of("2")));
}

TEST(UserFiles, AnythingButPicturesSoundsAndTextIsKept) {
    const media::UserFiles files;
    const std::vector paths{temp_file("blocks.mgt", std::string(1000, ' ')),
                            temp_file("no extension", random_bytes(1000, 1)),
                            temp_file("a.rec", "text"),
                            temp_file("a.txt", "text\r\n"),
                            temp_file("a.png", "\x89PNG\r\n\x1A\n"),
                            temp_file("a.wav", "RIFF\x01\x02"),
                            temp_file("empty.mgt", "")};
    for (const Path& path : paths)
        files.write(path, bytes_of("new"));
    std::vector<std::string> kept;
    for (const media::KeptVersion& version : files.versions().all_versions())
        kept.push_back(version.file.filename());
    EXPECT_THAT(kept, ElementsAre("blocks.mgt", "no extension", "a.rec"));
}

TEST(UserFiles, AVersionThatCannotBeKeptIsReportedAndStopsNothing) {
    temp_file("user-data", "a file where the folder should be");
    std::vector<std::string> notices;
    const Path path = temp_disk("a.mgt");
    media::UserFiles([&](const std::string& text) {
        notices.push_back(text);
    }).write(path, bytes_of("new"));
    EXPECT_EQ(text_of(read_bytes(path)), "new");
    EXPECT_THAT(notices, ElementsAre(HasSubstr("a.mgt: its earlier version could not be kept")));
}

TEST(UserFiles, AWaitForALockIsExplained) {
    const Path path = temp_disk("disks/a.mgt");
    auto holder = std::make_unique<media::FolderLock>(path);
    std::vector<std::string> notices;
    const media::UserFiles files([&](const std::string& text) {
        notices.push_back(text);
        holder.reset();
    });
    const media::FolderLock lock = files.lock(path);
    EXPECT_THAT(notices, ElementsAre(HasSubstr(canonical(temp_path("disks")).string())));
    EXPECT_TRUE(media::FolderLock::is_taken(path));
}

} // namespace
} // namespace acolyte::test
