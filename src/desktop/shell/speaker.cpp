#include "desktop/shell/speaker.hpp"

#include <SDL.h>
#include <utility>

namespace acolyte::desktop {

Speaker::Speaker() {
    open_device();
}

Speaker::~Speaker() {
    close_device();
}

void Speaker::open_device() {
    audio_started_ = SDL_InitSubSystem(SDL_INIT_AUDIO) == 0;
    // With no card at all, ALSA would fill the terminal with complaints at each attempt.
    if (!audio_started_ || SDL_GetNumAudioDevices(0) == 0)
        return;
    SDL_AudioSpec wanted{};
    wanted.freq = sound::sample_rate;
    wanted.format = AUDIO_F32SYS;
    wanted.channels = 2;
    wanted.samples = 512;
    device_ = SDL_OpenAudioDevice(nullptr, 0, &wanted, nullptr, 0);
    SDL_PauseAudioDevice(device_, 0);
}

/// SDL's audio is stopped too, because only a fresh start finds a sound server that has restarted.
void Speaker::close_device() {
    if (device_ != 0)
        SDL_CloseAudioDevice(std::exchange(device_, 0));
    if (std::exchange(audio_started_, false))
        SDL_QuitSubSystem(SDL_INIT_AUDIO);
}

bool Speaker::has_device() const {
    return device_ != 0 && SDL_GetAudioDeviceStatus(device_) == SDL_AUDIO_PLAYING;
}

void Speaker::play(const machine::Machine& machine, Clock::time_point now) {
    if (!has_device() && now >= next_search_) {
        next_search_ = now + time_between_searches;
        close_device();
        open_device();
    }
    if (has_device())
        queue(stream_.frame(machine.outputs(), machine.model(),
                            SDL_GetQueuedAudioSize(device_) / sizeof(sound::Sample)));
}

void Speaker::stop() {
    queue(stream_.stop());
}

void Speaker::queue(const std::vector<sound::Sample>& samples) const {
    if (!samples.empty() && has_device())
        SDL_QueueAudio(device_, samples.data(), samples.size() * sizeof(sound::Sample));
}

} // namespace acolyte::desktop
