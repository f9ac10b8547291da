#include "media/tape/tzx_player.hpp"

#include "acolyte/core/text.hpp"
#include "media/libspectrum/codecs.hpp"
#include "media/tape/csw.hpp"
#include "media/tape/generalised_data.hpp"
#include "media/tape/tzx_blocks.hpp"

#include <fmt/core.h>

namespace acolyte::media {
namespace {

struct TzxChoice {
    std::ptrdiff_t offset; ///< It counts blocks from the "select" block.
    std::string_view text;
};

std::ptrdiff_t tzx_offset_at(ByteView bytes, std::size_t at) {
    return static_cast<std::int16_t>(word_at(bytes, at));
}

std::vector<TzxChoice> choices_in(const TzxBlock& select) {
    const ByteView body = select.body;
    std::vector<TzxChoice> choices;
    std::size_t at = 1;
    while (at + 3 <= body.size() && at + 3 + body[at + 2] <= body.size() &&
           choices.size() < body[0]) {
        choices.push_back({tzx_offset_at(body, at), text_of(body.subspan(at + 3, body[at + 2]))});
        at += 3 + body[at + 2];
    }
    return choices;
}

bool holds_signal(const TzxBlock& block) {
    return block.id >= TzxId::standard_data && block.id <= TzxId::generalised_data;
}

/// libspectrum never finishes a block that has no pulses.
bool has_no_pulses(const TzxBlock& block) {
    return (block.id == TzxId::tone && word_at(block.head, 2) == 0) ||
           (block.id == TzxId::pulses && block.body.empty());
}

class TzxPlayer {
public:
    TzxPlayer(ByteView file, TapeBuilder& builder)
        : blocks_(split_tzx(file)), visits_(blocks_.size()), builder_(builder) {}

    void play(TapeExtent extent) {
        if (blocks_.empty())
            throw Error("the tape is empty");
        play_from(0);
        // Playing a choice can find further "select" blocks, which makes the list grow.
        for (std::size_t i = 0; extent != TapeExtent::as_it_plays && i < selects_.size(); ++i) {
            const std::size_t select = selects_[i];
            for (const TzxChoice& choice : choices_in(blocks_[select]))
                if (const auto start = block_at(select, choice.offset); start && !played(*start))
                    play_passed_over(*start, extent);
        }
        for (std::size_t i = 0; extent == TapeExtent::every_block && i < blocks_.size(); ++i)
            if (!played(i) && holds_signal(blocks_[i]))
                play_passed_over(i, extent);
        for (const std::size_t select : selects_)
            describe_choices(select, extent);
        if (builder_.signal_pulses() == 0 && !first_fault_.empty())
            throw Error("the tape is damaged: " + first_fault_);
    }

private:
    /// What is known of a block that has been played.
    struct Visit {
        std::size_t number = 0; ///< The number that it got on the tape the first time, or 0.
        /// These are the count of pulses and the run when it last played outside any loop or call.
        std::size_t pulses_before = 0;
        std::size_t run = 0;
    };
    struct Loop {
        std::size_t start = 0;
        u16 turns_left = 0;
    };
    struct Call {
        std::size_t block;
        std::size_t calls_made;
        Loop outer_loop;
    };

    bool played(std::size_t index) const {
        return index == blocks_.size() || visits_[index].number != 0;
    }

    /// The place after the last block is a valid target, and ends the tape.
    std::optional<std::size_t> block_at(std::size_t from, std::ptrdiff_t offset) const {
        const std::ptrdiff_t target = static_cast<std::ptrdiff_t>(from) + offset;
        if (target < 0 || target > std::ssize(blocks_))
            return std::nullopt;
        return target;
    }

    /// A choice is played to its end, so that it loads from there. Files are wanted only once.
    void play_passed_over(std::size_t start, TapeExtent extent) {
        play_from(start, extent == TapeExtent::every_block ? builder_.block_number() : 0);
    }

    /// Plays until the tape ends, or comes to one of the first `known_blocks` that were played.
    void play_from(std::size_t index, std::size_t known_blocks = 0) {
        loop_ = {};
        calls_.clear();
        ++run_;
        while (index < blocks_.size() || !calls_.empty()) {
            if (index == blocks_.size()) {
                index = next_call();
                continue;
            }
            Visit& visit = visits_[index];
            if (calls_.empty() && loop_.turns_left == 0) {
                if (visit.number != 0 && visit.number <= known_blocks)
                    break;
                if (visit.run == run_ && visit.pulses_before < builder_.signal_pulses()) {
                    builder_.remark(
                        fmt::format("the tape goes back to block {} for ever, and is played once",
                                    visit.number));
                    break;
                }
                visit.run = run_;
                visit.pulses_before = builder_.signal_pulses();
            }
            if (visit.number == 0)
                visit.number = builder_.block_number() + 1;
            index = play_block(index);
        }
        builder_.stop();
    }

    /// Returns the index of the block that comes next.
    std::size_t play_block(std::size_t index) {
        const TzxBlock& block = blocks_[index];
        if (block.cut) {
            if (!block.head.empty() && holds_signal(block))
                play_contents(block);
            else
                add_silent_block("Cut short");
            builder_.mark_cut();
            fault("is cut short");
            return index + 1;
        }
        switch (block.id) {
        case TzxId::jump:
            add_silent_block("Jump");
            return target_of(index, tzx_offset_at(block.head, 0)).value_or(index + 1);
        case TzxId::loop_start:
            add_silent_block("Loop Start Block");
            if (const u16 turns = word_at(block.head, 0); turns != 0)
                loop_ = {index + 1, turns};
            break;
        case TzxId::loop_end:
            add_silent_block("Loop End");
            if (loop_.turns_left != 0 && --loop_.turns_left != 0)
                return loop_.start;
            break;
        case TzxId::call_sequence:
            add_silent_block("Call Sequence");
            builder_.count_bytes(block.body.size());
            calls_.push_back({index, 0, loop_});
            return next_call();
        case TzxId::return_from_call:
            add_silent_block("Return From Sequence");
            return calls_.empty() ? index + 1 : next_call();
        case TzxId::select:
            add_silent_block("Select");
            if (visits_[index].number == builder_.block_number())
                selects_.push_back(index);
            break;
        default: play_contents(block);
        }
        return index + 1;
    }

    /// Returns the start of the present sequence's next call, or else the block after the sequence.
    std::size_t next_call() {
        Call& call = calls_.back();
        const ByteView offsets = blocks_[call.block].body;
        loop_ = {};
        while (2 * call.calls_made < offsets.size())
            if (const auto target =
                    target_of(call.block, tzx_offset_at(offsets, 2 * call.calls_made++)))
                return *target;
        loop_ = call.outer_loop;
        const std::size_t next = call.block + 1;
        calls_.pop_back();
        return next;
    }

    std::optional<std::size_t> target_of(std::size_t index, std::ptrdiff_t offset) {
        const auto target = block_at(index, offset);
        if (!target)
            fault("leads to a block that is not on the tape", visits_[index].number);
        return target;
    }

    void play_contents(const TzxBlock& block) {
        switch (block.id) {
        case TzxId::standard_data:
        case TzxId::turbo_data:
        case TzxId::tone:
        case TzxId::pulses:
        case TzxId::pure_data:
        case TzxId::direct_recording:
        case TzxId::pause:
        case TzxId::group_start:
        case TzxId::group_end:
        case TzxId::comment:
        case TzxId::message: return play_with_library(block);
        case TzxId::stop_if_48k: return play_with_library({block.id, block.head, {}});
        case TzxId::set_level:
            if (block.body.empty())
                return add_silent_block("Set Signal Level");
            return play_with_library({block.id, block.head, block.body.first(1)});
        case TzxId::csw_recording: return play_signal(block, "CSW Recording", play_csw_block);
        case TzxId::generalised_data:
            return play_signal(block, "Generalised Data", play_generalised_data);
        case TzxId::archive_info: return add_silent_block("Archive Info");
        case TzxId::hardware: return add_silent_block("Hardware Information");
        case TzxId::emulation_info: return add_silent_block("Emulation Info");
        case TzxId::custom_info: return add_silent_block("Custom Info");
        case TzxId::snapshot:
            add_silent_block("Snapshot");
            return fault("holds a snapshot, and is skipped");
        default:
            add_silent_block(fmt::format("Unknown Block {:02X}", static_cast<u8>(block.id)));
            if (!block.cut)
                fault(fmt::format("has the unknown type {:02X}, and is skipped",
                                  static_cast<u8>(block.id)));
        }
    }

    void play_with_library(TzxBlock block) {
        if (has_no_pulses(block))
            return add_silent_block(block.id == TzxId::tone ? "Pure Tone" : "List of Pulses");
        if (const auto data = block.data(); data && data->empty())
            block.body = {};
        builder_.count_bytes(block.body.size());
        libspectrum::play_tzx_block(block.encode(), builder_);
    }

    void play_signal(const TzxBlock& block, const char* name,
                     bool (*player)(ByteView, TapeBuilder&)) {
        add_silent_block(name);
        builder_.count_bytes(block.body.size());
        if (!player(block.body, builder_) && !block.cut)
            fault("is damaged");
        // Both kinds of block start with their pause.
        builder_.add_pause(block.body.size() < 2 ? 0 : word_at(block.body, 0));
    }

    void add_silent_block(std::string description) {
        builder_.start_block(std::move(description));
        builder_.add_pause(0);
    }

    void fault(const std::string& what) { fault(what, builder_.block_number()); }

    void fault(const std::string& what, std::size_t block_number) {
        const std::string text = fmt::format("block {} {}", block_number, what);
        first_fault_ = first_fault_.empty() ? text : first_fault_;
        builder_.remark(text);
    }

    void describe_choices(std::size_t select, TapeExtent extent) {
        std::string list;
        for (const TzxChoice& choice : choices_in(blocks_[select]))
            if (const auto start = block_at(select, choice.offset);
                start && *start < blocks_.size() && played(*start))
                list += fmt::format("{}\"{}\" at block {}", list.empty() ? "" : ", ",
                                    trim(choice.text), visits_[*start].number);
        if (list.empty())
            return;
        builder_.description(visits_[select].number) += ": " + list;
        if (extent == TapeExtent::every_choice)
            builder_.remark("the tape offers a choice of " + printable(list));
    }

    std::vector<TzxBlock> blocks_;
    std::vector<Visit> visits_;
    TapeBuilder& builder_;
    std::size_t run_ = 0; ///< Counts the calls of `play_from`.
    Loop loop_;
    std::vector<Call> calls_;
    std::vector<std::size_t> selects_;
    std::string first_fault_;
};

} // namespace

void play_tzx(ByteView file, TapeExtent extent, TapeBuilder& builder) {
    libspectrum::refuse_if_packed(file);
    TzxPlayer(file, builder).play(extent);
}

} // namespace acolyte::media
