#include "session/run_recorder.hpp"

namespace acolyte::session {

void RunRecorder::open(const Path& path, bool pack) {
    recorder_ = std::make_unique<replay::Recorder>(path, pack, origins_, files_);
}

void RunRecorder::close(const machine::Machine& machine, const std::vector<Path>& files_to_keep) {
    record([&](replay::Recorder& recorder) {
        for (const Path& file : files_to_keep)
            recorder.keep_contents_of(file);
        recorder.finish(machine);
        recorder.close();
    });
    recorder_.reset();
}

void RunRecorder::before_writing_to(const Path& path) {
    record([&](replay::Recorder& recorder) { recorder.keep_contents_of(path); });
    origins_.forget(path);
}

void RunRecorder::give_up(const Error& error) {
    recorder_.reset();
    failed_ = true;
    notify_(error.what());
}

} // namespace acolyte::session
