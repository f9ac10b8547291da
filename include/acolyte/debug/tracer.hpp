// Follows each command code from its RST 8 to its return. It knows nothing of a DOS's insides but
// that errors go through RST 20, so it serves GDOS, G+DOS and Acolyte DOS alike.
#pragma once

#include "acolyte/debug/command_codes.hpp"
#include "acolyte/filesystem/volume.hpp"

#include <deque>
#include <map>

namespace acolyte::debug {

/// The rules that a program must keep to run under DISCDOS too.
enum class DiscdosRule {
    sp_stored,
    paging_stored,
    registers_destroyed,
    usr_return_near,
    patch_pages_nothing,
    known_code
};

/// What breaking the rule means.
std::string_view describe(DiscdosRule rule);

struct Call {
    struct Registers {
        u16 af, bc, de, hl, ix, sp;
    };
    struct SectorUse {
        TStates time;
        u8 drive; ///< 1 or 2.
        filesystem::Place place;
        bool written;
    };

    u8 code = 0;
    u16 caller = 0; ///< The address of the RST 8.
    TStates start;
    Registers in{};
    Ufia ufia; ///< For the codes that take one.

    std::vector<SectorUse> sectors;
    /// Empty while the call is going on.
    std::optional<TStates> end;
    /// Empty also if it ended with a report instead of returning.
    std::optional<Registers> out;
    std::optional<u8> error;
    TStates error_time;
    std::vector<DiscdosRule> broken_rules;

    /// Each argument's name and value, but for the UFIA.
    std::vector<std::pair<std::string_view, unsigned>> arguments() const;
    bool has_ufia() const;
    /// The arguments and the UFIA, and the result, in a few words each.
    std::string describe_arguments() const;
    std::string describe_result() const;
    /// One line, as `calls` prints it.
    std::string json() const;
};

/// Calls that can be shown as one line.
struct CallRun {
    std::size_t first;
    std::size_t count;
};

/// Joins LBYTs, and SBYTs, that follow each other and succeed; but not those of the run that starts
/// at `unfolded`.
std::vector<CallRun> fold_byte_runs(const std::deque<Call>& calls, std::optional<TStates> unfolded);

class Tracer {
public:
    static constexpr std::size_t most_calls = 100'000;
    /// Of all the calls together.
    static constexpr std::size_t most_sectors = 1'000'000;

    /// In order. The oldest make way for new ones.
    const std::deque<Call>& calls() const { return calls_; }
    u64 dropped() const { return dropped_; }
    /// The call that has begun by `time` and not ended, or null.
    const Call* call_at(TStates time) const;

    /// The addresses at which `observe` must be called, beside each RST 8.
    std::array<u16, 3> addresses() const;
    /// `command` is what the last instruction wrote to the WD1772, if it did.
    void observe(const machine::Machine& machine, std::optional<u8> command = std::nullopt);
    void forget_after(TStates time);

private:
    Call* open_call();
    void begin(const machine::Machine& machine, u8 code);
    void finish(Call& call, const machine::Machine& machine);

    std::deque<Call> calls_;
    u64 dropped_ = 0;
    std::size_t sector_count_ = 0;
    /// Trying what a caller does next is slow, so it is done once for each caller and code.
    std::map<std::pair<u16, u8>, std::vector<DiscdosRule>> verdicts_;
};

} // namespace acolyte::debug
