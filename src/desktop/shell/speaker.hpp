// Plays the machine's sound on the host's sound card. While there is no card the machine is silent,
// and the speaker looks for one every few seconds.
#pragma once

#include "acolyte/desktop/sound_stream.hpp"
#include "acolyte/machine/machine.hpp"

#include <chrono>

namespace acolyte::desktop {

class Speaker {
public:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::seconds time_between_searches{2};

    Speaker();
    Speaker(const Speaker&) = delete;
    Speaker& operator=(const Speaker&) = delete;
    ~Speaker();

    /// The stream has the settings, such as the volume.
    SoundStream& stream() { return stream_; }
    bool has_device() const;

    /// Plays the frame that has just ended.
    void play(const machine::Machine& machine, Clock::time_point now = Clock::now());
    /// Fades the sound out. Call it whenever frames stop coming at their normal rate.
    void stop();

private:
    void open_device();
    void close_device();
    void queue(const std::vector<sound::Sample>& samples) const;

    bool audio_started_ = false;
    u32 device_ = 0; ///< SDL's number for the card, or 0 if none could be opened.
    Clock::time_point next_search_ = Clock::now() + time_between_searches;
    SoundStream stream_;
};

} // namespace acolyte::desktop
