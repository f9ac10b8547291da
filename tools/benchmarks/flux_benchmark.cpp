// Measures the time and the memory that `acolyte disk check` takes for a whole disk as an SCP file.
// The drive is 5% slow and wavers. The argument is the number of turns.
#include "acolyte/filesystem/directory.hpp"
#include "acolyte/media/disk_layout.hpp"
#include "acolyte/media/host.hpp"
#include "support/flux_writer.hpp"

#include <benchmark/benchmark.h>
#include <fcntl.h>
#include <random>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

using namespace acolyte;

/// Each turn of a worn disk is damaged in every sector, so that all of them need a vote.
void write_dump(const media::Path& path, u32 turn_count, bool worn) {
    filesystem::Volume volume;
    std::minstd_rand random(1);
    for (const filesystem::Place place : volume.geometry().places())
        if (place.cylinder() >= 4)
            std::ranges::generate(volume.sector(place), [&] { return random() >> 8; });
    const floppy::Disk disk = media::to_disk(volume);
    test::ScpWriter scp;
    for (int number = 0; number < 160; ++number) {
        std::vector<test::Turn> turns;
        for (u32 turn = 0; turn < turn_count; ++turn) {
            floppy::Track track = *disk.track(number / 2, number % 2);
            for (std::size_t at = 200 + 20 * turn; worn && at < 6000; at += 598)
                track.set(at, {static_cast<u8>(~track.at(at).byte)});
            turns.push_back(test::record_turn(track, {0.95, 0.02, 200}, 1 + number * 20 + turn));
        }
        scp.add_track(number, turns);
    }
    media::write_file(path, scp.file());
}

/// Runs `action` in a child process, and returns what that used. The dump is made in one too,
/// because a child's peak memory starts at its parent's.
std::optional<rusage> run_in_child(const std::function<void()>& action) {
    const pid_t child = fork();
    if (child == 0) {
        action();
        _exit(0);
    }
    int status = 0;
    rusage usage{};
    const bool succeeded = child > 0 && wait4(child, &status, 0, &usage) == child && status == 0;
    return succeeded ? std::optional(usage) : std::nullopt;
}

double seconds_in(const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

/// The time that is reported is the program's processor time, which other load hardly changes.
void check_dump(benchmark::State& state, bool worn) {
    const media::Path path = std::filesystem::temp_directory_path() /
                             ("flux-benchmark-" + std::to_string(getpid()) + ".scp");
    run_in_child([&] { write_dump(path, state.range(0), worn); });
    for ([[maybe_unused]] const auto iteration : state) {
        const std::optional<rusage> usage = run_in_child([&] {
            const int nowhere = open("/dev/null", O_WRONLY);
            dup2(nowhere, STDOUT_FILENO);
            dup2(nowhere, STDERR_FILENO);
            execl(ACOLYTE_PROGRAM, ACOLYTE_PROGRAM, "disk", "check", path.c_str(), nullptr);
            _exit(1);
        });
        if (!usage) {
            state.SkipWithError("the disk did not read without faults");
            break;
        }
        state.SetIterationTime(seconds_in(usage->ru_utime) + seconds_in(usage->ru_stime));
        state.counters["peak_MiB"] = static_cast<double>(usage->ru_maxrss) / 1024;
        state.counters["file_MiB"] = static_cast<double>(file_size(path)) / mib;
    }
    remove(path);
}

void with_turns(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(3)->Arg(6)->Arg(12)->Iterations(3)->UseManualTime();
    benchmark->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK_CAPTURE(check_dump, sound, false)->Apply(with_turns);
BENCHMARK_CAPTURE(check_dump, worn, true)->Apply(with_turns);
BENCHMARK_MAIN();
