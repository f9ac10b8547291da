#include "debug/engine/write_search.hpp"

#include "acolyte/core/text.hpp"
#include "acolyte/debug/listing.hpp"
#include "debug/dos/disk_source.hpp"
#include "debug/engine/banked_memory.hpp"
#include "debug/engine/past_accesses.hpp"

#include <algorithm>
#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {

WriteSearch::WriteSearch(Debugger& debugger, const Location& location)
    : debugger_(debugger), origin_(debugger.session().machine().now()),
      machine_number_(debugger.session().machine_number()),
      branches_(debugger.session().branches()), before_(origin_) {
    debugger.attach();
    const machine::Machine& machine = debugger.session().machine();
    follow_memory(pinned(location, machine), peek_at(location, machine), is_rom(location, machine));
}

bool WriteSearch::is_current() const {
    const session::Session& session = debugger_.session();
    return session.machine_number() == machine_number_ && session.branches() == branches_ &&
           history().start() <= origin_;
}

bool WriteSearch::advance() {
    if (stage_ == Stage::done)
        return true;
    if (!is_current())
        throw Error("the history has changed during the search");
    // A full history loses its oldest second for each one that the machine runs.
    if (before_ < history().start())
        finish({Finding::Kind::trail_ends, "the history no longer reaches back any further"});
    switch (stage_) {
    case Stage::find_write: find_write(); break;
    case Stage::identify_write: identify_write(); break;
    case Stage::skip_fill: skip_fill(); break;
    case Stage::find_register_source: find_register_source(); break;
    case Stage::find_disk_command: find_disk_command(); break;
    case Stage::done: break;
    }
    return stage_ == Stage::done;
}

void WriteSearch::finish(Finding finding) {
    findings_.push_back(std::move(finding));
    stage_ = Stage::done;
}

void WriteSearch::follow_memory(const Location& location, u8 value, bool rom) {
    location_ = location;
    value_ = value;
    stage_ = Stage::find_write;
    if (rom)
        finish({Finding::Kind::unwritten, subject() + " is in ROM"});
    else if (++copies_ > most_copies)
        finish({Finding::Kind::trail_ends,
                fmt::format("the value is not followed through more than {} copies", most_copies)});
}

void WriteSearch::follow(const ValueSource& source, const TracedStep& step) {
    before_ = step.start;
    if (source.kind == ValueSource::Kind::made) {
        stage_ = Stage::done;
    } else if (source.kind == ValueSource::Kind::reg) {
        register_ = source.reg;
        in_register_until_ = step.start;
        stage_ = Stage::find_register_source;
    } else if (const auto& [access, location] = step.transfers[source.transfer];
               access.kind == machine::Access::Kind::in) {
        follow_port(access, step);
    } else {
        // Which half of a DISCiPLE is ROM depends on the moment.
        follow_memory(location, access.value,
                      location.space == Location::Space::shadow
                          ? is_rom(location, history().at(step.start))
                          : location.space == Location::Space::rom);
    }
}

void WriteSearch::follow_port(const machine::Access& in, const TracedStep& step) {
    if (const auto source = disk_source_of(in, history().at(step.start))) {
        sector_ = {Finding::Kind::sector, "it came from " + source->text(), step.start};
        stage_ = Stage::find_disk_command;
    } else {
        finish({Finding::Kind::origin,
                fmt::format("it came from port ${:04X}, read {}", in.address, describe_step(step)),
                step.start});
    }
}

void WriteSearch::find_write() {
    const std::optional<PastWrite> write = last_write_before(history(), before_, location_);
    if (!write) {
        if (before_ == history().start())
            finish({Finding::Kind::unwritten,
                    subject() + (before_.count == 0
                                     ? " has not been written since power-on"
                                     : " has not been written since the history starts, " +
                                           describe_time(before_))});
    } else if (write->by == PastWrite::By::processor) {
        before_ = write->time;
        stage_ = Stage::identify_write;
    } else if (write->by == PastWrite::By::edit) {
        finish({Finding::Kind::edit,
                fmt::format("{} was written by an edit {}", subject(), describe_time(write->time)),
                write->time});
    } else {
        finish(
            {Finding::Kind::snapshot,
             fmt::format("{} was loaded from a snapshot {}", subject(), describe_time(write->time)),
             write->time});
    }
}

void WriteSearch::identify_write() {
    const TracedStep step = step_at(history(), before_);
    const auto write =
        std::ranges::find_if(step.transfers, [&](const TracedStep::Transfer& transfer) {
            return transfer.access.end == before_;
        });
    const DataFlow flow(step);
    const bool same_writer =
        step.executes && std::exchange(last_writer_, step.transfers.front().location) ==
                             step.transfers.front().location;
    // Saving a register on the stack, or repeating the last copy, tells the reader nothing new.
    if (findings_.empty() || !(flow.pushes() || same_writer))
        findings_.push_back({Finding::Kind::instruction,
                             fmt::format("{} was written {}", subject(), describe_step(step)),
                             step.start});
    follow(flow.source_of_write(write - step.transfers.begin()), step);
    if (same_writer && stage_ == Stage::find_write && location_.space == Location::Space::ram)
        stage_ = Stage::skip_fill;
}

void WriteSearch::skip_fill() {
    const TStates earliest =
        std::clamp(memory_last_edited(history(), before_), history().start(), before_);
    const std::vector<TracedStep> steps =
        trace_steps(history(), before_ - std::min(longest_trace, before_ - earliest), before_);
    stage_ = Stage::find_write;
    for (std::size_t index = steps.size(); index-- > 0;) {
        const TracedStep& step = steps[index];
        const auto write =
            std::ranges::find_if(step.transfers, [&](const TracedStep::Transfer& transfer) {
                return transfer.access.kind == machine::Access::Kind::write &&
                       is_same_ram(location_, transfer.location, debugger_.session().machine());
            });
        if (write == step.transfers.end())
            continue;
        const ValueSource source = DataFlow(step).source_of_write(write - step.transfers.begin());
        if (step.transfers.front().location != last_writer_ ||
            source.kind != ValueSource::Kind::transfer)
            return;
        const auto& [read, from] = step.transfers[source.transfer];
        if (read.kind != machine::Access::Kind::read || from.space != Location::Space::ram)
            return;
        location_ = from;
        before_ = step.start;
    }
}

void WriteSearch::find_register_source() {
    // Most values are stored a few instructions after they were loaded, so the first look is short.
    constexpr TStates shortest_look{1'000};
    constexpr u64 most_frames = 50;
    const TStates looked = in_register_until_ - before_;
    const TStates earliest = std::max(history().start(), registers_last_set(history(), before_));
    if (before_ <= earliest ||
        looked / debugger_.session().machine().model().frame_length() >= most_frames)
        return finish({Finding::Kind::trail_ends,
                       "it was already in a register " + describe_time(before_), before_});

    const TStates from = before_ - std::min(std::clamp(looked * 4, shortest_look, longest_trace),
                                            before_ - earliest);
    const std::vector<TracedStep> steps = trace_steps(history(), from, before_);
    for (std::size_t index = steps.size(); index-- > 0;) {
        const TracedStep& step = steps[index];
        const ValueSource source = DataFlow(step).source_of(register_);
        if (source.kind == ValueSource::Kind::made)
            return finish(
                {Finding::Kind::origin, "the value was made " + describe_step(step), step.start});
        if (source.kind == ValueSource::Kind::transfer)
            return follow(source, step);
        register_ = source.reg;
    }
    // The step that `from` falls in has not been seen, so the next look must end with it.
    before_ = steps.empty() ? from : steps.front().start;
}

void WriteSearch::find_disk_command() {
    if (const std::optional<TStates> command = last_disk_command_before(history(), before_))
        sector_.time = step_at(history(), *command).start;
    else if (before_ > history().start())
        return;
    sector_.text += ", read " + describe_time(sector_.time.value());
    finish(sector_);
}

std::string WriteSearch::subject() const {
    return findings_.empty() ? fmt::format("{} (${:02X})", location_.text(), value_)
                             : fmt::format("it was copied from {}, which", location_.text());
}

double WriteSearch::seconds_before_origin(TStates time) const {
    return static_cast<double>((origin_ - time).count) /
           debugger_.session().machine().model().clock_hz;
}

std::string WriteSearch::describe_time(TStates time) const {
    return fmt::format("at T-state {} ({:.3f} s ago)", time.count, seconds_before_origin(time));
}

std::string WriteSearch::describe_step(const TracedStep& step) const {
    const machine::Machine past = history().at(step.start);
    const Symbols& symbols = debugger_.symbols();
    const u16 pc = past.registers().pc;
    std::string text = fmt::format(
        "by {} at {}", step.executes ? list_instruction(pc, past, symbols).text : "an interrupt",
        location_of(pc, past).text());
    if (const std::string name = symbols.describe(pc, past); !name.empty())
        text += " " + name;
    if (const Call* call = debugger_.tracer().call_at(step.start);
        call != nullptr && call->start != step.start)
        text += fmt::format(", in {} from ${:04X}", command_code(call->code).name, call->caller);
    return printable(text) + ", " + describe_time(step.start);
}

} // namespace acolyte::debug
