#include "acolyte/machine/playback.hpp"

namespace acolyte::machine {

void InputRecording::visit(StateVisitor& visitor) {
    visitor.list("frames", frames,
                 [](Frame frame) { return u32{frame.reads} << 16 | frame.fetches; });
    visitor.field("input", input);
}

Playback::Playback(std::shared_ptr<const InputRecording> recording)
    : recording_(std::move(recording)), status_(Status::playing) {
    if (recording_->frames.empty())
        end(Status::finished);
}

u8 Playback::read(u8 live) {
    if (reads_++ < recording_->frames[frame_].reads && input_position_ < recording_->input.size())
        return recording_->input[input_position_++];
    end(Status::out_of_step);
    return live;
}

void Playback::next_frame() {
    if (reads_ != recording_->frames[frame_].reads)
        return end(Status::out_of_step);
    fetches_ = reads_ = 0;
    if (++frame_ == recording_->frames.size())
        end(Status::finished);
}

bool Playback::frame_is_tiny() const {
    constexpr u16 longest_instruction_fetches = 2;
    return playing() && recording_->frames[frame_].fetches <= longest_instruction_fetches;
}

void Playback::end(Status status) {
    status_ = status;
    recording_.reset();
}

void Playback::visit(StateVisitor& visitor) {
    visitor.field("status", status_, Status::out_of_step);
    visitor.field("frame", frame_);
    if (!playing())
        return;
    InputRecording recording = recording_ ? *recording_ : InputRecording();
    recording.visit(visitor);
    visitor.require(frame_ < recording.frames.size(), "frame");
    if (visitor.loading())
        recording_ = std::make_shared<const InputRecording>(std::move(recording));
    visitor.field("fetches", fetches_);
    visitor.field("reads", reads_);
    visitor.field("input_position", input_position_);
}

} // namespace acolyte::machine
