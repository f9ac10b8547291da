#include "media/tape/csw.hpp"

#include "acolyte/media/file_kind.hpp"
#include "host/zlib_stream.hpp"
#include "media/libspectrum/codecs.hpp"

namespace acolyte::media {
namespace {

constexpr u8 csw_plain = 1;
constexpr u8 csw_zlib = 2;

/// A sample lasts for `ticks` divided by `divisor` ticks of the tape's clock.
struct SampleLength {
    u64 ticks;
    u64 divisor = 1;
};

/// A pulse is one byte, or a zero and then four bytes. Returns false if the last is cut short.
bool play_sample_counts(ByteView counts, SampleLength sample, TapeBuilder& builder) {
    u64 remainder = 0;
    for (std::size_t at = 0; at < counts.size();) {
        u64 samples = counts[at++];
        if (samples == 0) {
            if (counts.size() - at < 4)
                return false;
            samples = long_at(counts, at);
            at += 4;
        }
        const u64 scaled = samples * sample.ticks + remainder;
        remainder = scaled % sample.divisor;
        builder.add_pulse(std::min<u64>(scaled / sample.divisor, spectrum::Pulse::longest));
    }
    return true;
}

bool play_csw_data(ByteView data, u8 compression, SampleLength sample, TapeBuilder& builder) {
    if (compression != csw_zlib)
        return compression == csw_plain && play_sample_counts(data, sample, builder);
    const Inflated counts =
        with_error_context("unpacked", [&] { return inflate_zlib_stream(data, file_limit); });
    builder.count_bytes(counts.bytes.size());
    return play_sample_counts(counts.bytes, sample, builder) && counts.whole;
}

} // namespace

void play_csw_file(ByteView file, TapeBuilder& builder) {
    constexpr std::size_t version_at = 0x17;
    constexpr std::size_t rate_at = 0x19;
    constexpr std::size_t extension_size_at = 0x23;
    libspectrum::refuse_if_packed(file);
    if (file.size() <= version_at || !text_of(file).starts_with("Compressed Square Wave\x1A"))
        throw Error("the tape is damaged: it does not start as a CSW file does");
    if (file[version_at] != 1 && file[version_at] != 2)
        throw Error("the tape is a CSW file of a version that Acolyte does not read");
    const bool first_version = file[version_at] == 1;
    const ByteView header = take_bytes(file, first_version ? 0x20 : 0x34, "the tape's header");
    take_bytes(file, first_version ? 0 : header[extension_size_at], "the tape's header");
    const u32 rate = first_version ? word_at(header, rate_at) : long_at(header, rate_at);
    if (rate == 0 || rate > spectrum::Pulse::clock_hz)
        throw Error("the tape is damaged: its sample rate is " + std::to_string(rate));

    builder.start_block("RLE Pulse");
    // A file's samples last a whole number of ticks, and recordings of runs depend on that.
    const bool whole = play_csw_data(file, header[first_version ? 0x1B : 0x21],
                                     {spectrum::Pulse::clock_hz / rate}, builder);
    if (builder.signal_pulses() == 0)
        throw Error(file.empty() ? "the tape is empty"
                                 : "the tape is damaged: its pulses cannot be unpacked");
    if (!whole)
        builder.remark("the tape is damaged or cut short, and ends there");
}

bool play_csw_block(ByteView body, TapeBuilder& builder) {
    // The fields are the pause, three bytes of sample rate, the compression and a count of pulses.
    constexpr std::size_t end_of_fields = 10;
    if (body.size() < end_of_fields)
        return false;
    const u32 rate = long_at(body, 2) & 0xFFFFFF;
    return rate != 0 && play_csw_data(body.subspan(end_of_fields), body[5],
                                      {spectrum::Pulse::clock_hz, rate}, builder);
}

} // namespace acolyte::media
