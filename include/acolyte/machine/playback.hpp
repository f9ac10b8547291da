// Playing an RZX recording. It does not hold key presses but what each IN gave, and how many
// opcode fetches passed between interrupts; while it plays, those replace the ports and the ULA's
// interrupt.
#pragma once

#include "acolyte/core/state.hpp"

#include <memory>

namespace acolyte::machine {

struct InputRecording {
    struct Frame {
        u16 fetches;
        u16 reads;
        explicit Frame(u32 packed = 0) : fetches(packed), reads(packed >> 16) {}
        Frame(u16 fetch_count, u16 read_count) : fetches(fetch_count), reads(read_count) {}
    };

    std::vector<Frame> frames;
    Bytes input; ///< Of all the frames, in order.

    void visit(StateVisitor& visitor);
};

class Playback {
public:
    enum class Status : u8 { none, playing, finished, out_of_step };

    Playback() = default;
    explicit Playback(std::shared_ptr<const InputRecording> recording);

    Status status() const { return status_; }
    bool playing() const { return status_ == Status::playing; }
    /// The number of the recording's frame that is playing, or in which it went out of step.
    u32 frame() const { return frame_; }

    // These are for while it plays.
    void count_fetch() { ++fetches_; }
    /// Gives `live` if the program reads more than was recorded, which ends the playback.
    u8 read(u8 live);
    bool frame_is_over() const { return fetches_ >= recording_->frames[frame_].fetches; }
    void next_frame();
    /// Recorders write a frame this short when an EI put the interrupt off.
    bool frame_is_tiny() const;

    void visit(StateVisitor& visitor);

private:
    void end(Status status);

    std::shared_ptr<const InputRecording> recording_;
    Status status_ = Status::none;
    u32 frame_ = 0;
    u32 fetches_ = 0;
    u32 reads_ = 0;
    u32 input_position_ = 0;
};

} // namespace acolyte::machine
