#include "media/tape/generalised_data.hpp"

#include <bit>

namespace acolyte::media {
namespace {

class SymbolStream {
public:
    /// `fields` are the stream's length, the most pulses in a symbol, and the alphabet's size.
    explicit SymbolStream(ByteView fields)
        : length_(long_at(fields, 0)), most_pulses_(fields[4]),
          symbols_(fields[5] == 0 ? 256 : fields[5]) {}

    u32 length() const { return length_; }
    unsigned bits_per_symbol() const { return std::bit_width(symbols_ - 1); }

    /// Returns false if `rest` is too short. An empty stream has no alphabet.
    bool take_alphabet(ByteView& rest) {
        const std::size_t size = length_ == 0 ? 0 : symbols_ * symbol_size();
        if (size > rest.size())
            return false;
        alphabet_ = take_bytes(rest, size, "the alphabet");
        return true;
    }

    /// Returns false if the alphabet has no such symbol.
    bool play(std::size_t number, TapeBuilder& builder) const {
        if (number >= symbols_ || most_pulses_ == 0)
            return false;
        const ByteView symbol = alphabet_.subspan(number * symbol_size(), symbol_size());
        builder.add_pulse(word_at(symbol, 1), symbol[0] <= 3 ? Edge{symbol[0]} : Edge::flip);
        for (std::size_t at = 3; at < symbol.size() && word_at(symbol, at) != 0; at += 2)
            builder.add_pulse(word_at(symbol, at));
        return true;
    }

private:
    std::size_t symbol_size() const { return 1 + 2 * most_pulses_; }

    u32 length_;
    std::size_t most_pulses_;
    std::size_t symbols_;
    ByteView alphabet_;
};

/// The pilot is stored as runs, each of which is a symbol and how often it is played.
bool play_pilot_symbols(SymbolStream pilot, ByteView& rest, TapeBuilder& builder) {
    constexpr std::size_t run_size = 3;
    if (!pilot.take_alphabet(rest))
        return false;
    for (u32 i = 0; i < pilot.length(); ++i) {
        if (rest.size() < run_size)
            return false;
        const ByteView run = take_bytes(rest, run_size, "the pilot");
        for (int turn = 0; turn < word_at(run, 1); ++turn)
            if (!pilot.play(run[0], builder))
                return false;
    }
    return true;
}

/// The data's symbols are packed into bytes, with the highest bit first.
bool play_data_symbols(SymbolStream data, ByteView rest, TapeBuilder& builder) {
    if (!data.take_alphabet(rest))
        return false;
    std::size_t at = 0;
    for (u32 i = 0; i < data.length(); ++i) {
        const std::size_t end = at + data.bits_per_symbol();
        if (end > 8 * rest.size())
            return false;
        std::size_t symbol = 0;
        for (; at < end; ++at)
            symbol = symbol << 1 | (rest[at / 8] >> (7 - at % 8) & 1U);
        if (!data.play(symbol, builder))
            return false;
    }
    return true;
}

} // namespace

bool play_generalised_data(ByteView body, TapeBuilder& builder) {
    constexpr std::size_t pilot_fields = 2;
    constexpr std::size_t data_fields = 8;
    constexpr std::size_t end_of_fields = 14;
    if (body.size() < end_of_fields)
        return false;
    ByteView rest = body.subspan(end_of_fields);
    return play_pilot_symbols(SymbolStream(body.subspan(pilot_fields)), rest, builder) &&
           play_data_symbols(SymbolStream(body.subspan(data_fields)), rest, builder);
}

} // namespace acolyte::media
