#include "media/flux/voting.hpp"

namespace acolyte::media::flux {
namespace {

constexpr std::size_t most_voters = 15;
constexpr int most_ties = 2;

/// `bytes` run from the address mark to the end of the CRC.
FieldBytes checked_field(floppy::Encoding encoding, const Bytes& bytes, bool good_clock) {
    u16 crc = floppy::crc_before_mark(encoding);
    for (const u8 byte : bytes)
        crc = floppy::add_to_crc(crc, byte);
    return {bytes.front(), Bytes(bytes.begin() + 1, bytes.end() - floppy::crc_size), crc == 0,
            good_clock};
}

/// Returns the position nearest to `position` that is followed by the same cells as `model` is, or
/// else `position` itself. The comparison starts a little way on, where the damage may have ended.
std::size_t lined_up_with(const CellStream& cells, std::size_t position, std::size_t model) {
    constexpr std::size_t reach = 48;
    constexpr std::size_t ahead = 8 * cells_per_byte;
    const u64 wanted = cells.window_at(model + ahead);
    for (std::size_t distance = 0; distance <= std::min(reach, position); ++distance)
        for (const std::size_t candidate : {position + distance, position - distance})
            if (cells.window_at(candidate + ahead) == wanted)
                return candidate;
    return position;
}

/// One count of the votes, byte by byte.
class Ballot {
public:
    /// Each bit of `choices` settles one tie, for the first or the last of the copies in it.
    Ballot(const CellStream& cells, std::span<const std::size_t> positions, bool line_up,
           unsigned choices)
        : cells_(cells), positions_(positions.begin(), positions.end()), choices_(choices),
          searches_left_(line_up ? 1000 : 0) {}

    FieldBytes count(std::size_t size) {
        Bytes bytes;
        while (bytes.size() < 1 + size + floppy::crc_size) {
            bytes.push_back(elect(!bytes.empty() && bit(bytes.back(), 0)));
            advance(bytes.back());
        }
        return checked_field(cells_.encoding(), bytes, false);
    }

    int ties() const { return ties_; }

private:
    u8 elect(bool last_bit) {
        const u8 first = cells_.byte_at(positions_.front());
        if (std::ranges::all_of(positions_,
                                [&](std::size_t at) { return cells_.byte_at(at) == first; })) {
            in_tie_ = false;
            return first;
        }
        // A good clock counts for a little, so that it decides only between equal numbers.
        constexpr int vote = 2 * most_voters;
        std::array<int, 8> balance{};
        for (const std::size_t position : positions_) {
            const u16 copy = cells_.cells_at(position);
            const int weight = vote + (has_good_clock(cells_.encoding(), copy, last_bit) ? 1 : 0);
            for (int number = 0; number < 8; ++number)
                balance[number] += bit(data_in(copy), number) ? weight : -weight;
        }
        if (std::ranges::count(balance, 0) > 0 && !in_tie_) {
            in_tie_ = true;
            favour_last_ = ties_ < most_ties && bit(choices_, ties_);
            ++ties_;
        }
        const u8 favourite = favour_last_ ? cells_.byte_at(positions_.back()) : first;
        u8 byte = 0;
        for (int number = 0; number < 8; ++number)
            if (balance[number] > 0 || (balance[number] == 0 && bit(favourite, number)))
                byte |= 1 << number;
        return byte;
    }

    void advance(u8 elected) {
        const auto winner = std::ranges::find_if(
            positions_, [&](std::size_t at) { return cells_.byte_at(at) == elected; });
        const bool has_model = winner != positions_.end();
        const std::size_t model = has_model ? *winner + cells_per_byte : 0;
        for (std::size_t& position : positions_) {
            const bool outvoted = cells_.byte_at(position) != elected;
            position += cells_per_byte;
            if (outvoted && has_model && searches_left_-- > 0)
                position = lined_up_with(cells_, position, model);
        }
    }

    const CellStream& cells_;
    std::vector<std::size_t> positions_;
    unsigned choices_;
    int ties_ = 0;
    bool in_tie_ = false; ///< A tie lasts until the copies agree again.
    bool favour_last_ = false;
    int searches_left_; ///< This bounds the time that a field of noise can take.
};

} // namespace

FieldBytes field_at(const CellStream& cells, std::size_t position, std::size_t size) {
    Bytes bytes(1 + size + floppy::crc_size);
    bool good_clock = true;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const u16 copy = cells.cells_at(position + i * cells_per_byte);
        bytes[i] = data_in(copy);
        good_clock =
            good_clock && (i == 0 || has_good_clock(cells.encoding(), copy, bit(bytes[i - 1], 0)));
    }
    return checked_field(cells.encoding(), bytes, good_clock);
}

FieldBytes vote_on_field(const CellStream& cells, std::span<const std::size_t> positions,
                         std::size_t size) {
    if (positions.size() == 1)
        return field_at(cells, positions.front(), size);
    positions = positions.first(std::min(positions.size(), most_voters));
    FieldBytes best_guess;
    // Lining up can go astray in data that repeats, so the copies are first taken as they are.
    for (const bool line_up : {false, true}) {
        Ballot ballot(cells, positions, line_up, 0);
        best_guess = ballot.count(size);
        if (best_guess.good_crc)
            break;
        const unsigned ways = ballot.ties() <= most_ties ? 1U << ballot.ties() : 1;
        for (unsigned choices = 1; choices < ways; ++choices)
            if (FieldBytes field = Ballot(cells, positions, line_up, choices).count(size);
                field.good_crc)
                return field;
    }
    return best_guess;
}

} // namespace acolyte::media::flux
