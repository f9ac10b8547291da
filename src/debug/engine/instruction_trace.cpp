#include "acolyte/debug/instruction_trace.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/debug/listing.hpp"
#include "host/user_files.hpp"

#include <fmt/format.h>
#include <utility>

namespace acolyte::debug {

InstructionTrace::InstructionTrace(const media::Path& path, Range range)
    : path_(path), range_(range) {
    file_ = with_error_context(path.string(), [&] {
        return media::UserFiles().open(path, media::OutputFile::Mode::append);
    });
}

InstructionTrace::InstructionTrace(const media::Path& path, Range range, media::UserFiles& files)
    : path_(path), range_(range) {
    file_ = with_error_context(
        path.string(), [&] { return files.open(path, media::OutputFile::Mode::overwrite); });
    hold_ = files.hold({path, "the trace that is being written"});
}

InstructionTrace::~InstructionTrace() {
    try {
        flush();
    } catch (const std::exception&) {
        // Only an owner that calls `flush` itself can be told of a failure.
    }
}

void InstructionTrace::before_step(const machine::Machine& machine) {
    const z80::Registers& r = machine.registers();
    next_line_.clear();
    Location pc_in_traced_bank = range_.first;
    pc_in_traced_bank.address = r.pc;
    if (!machine.about_to_execute() || r.pc < range_.first.address || r.pc > range_.last ||
        !pc_in_traced_bank.is_at(r.pc, machine))
        return;
    const ListedInstruction instruction = list_instruction(r.pc, machine, no_symbols_);
    next_line_ = fmt::format(
        "{:10} {:6} {:5} {:>12} AF={:04X} BC={:04X} DE={:04X} HL={:04X} IX={:04X} IY={:04X} "
        "SP={:04X} {:8} {}\n",
        machine.now().count, machine.frame(),
        (machine.now() % machine.model().frame_length()).count, location_of(r.pc, machine).text(),
        r.af(), r.bc, r.de, r.hl, r.ix, r.iy, r.sp,
        fmt::format("{:02X}", fmt::join(instruction.bytes, "")), instruction.text);
}

void InstructionTrace::after_step() {
    unwritten_ += next_line_;
}

void InstructionTrace::flush() {
    if (file_ && !unwritten_.empty())
        with_error_context(path_.string(),
                           [&] { file_->append(bytes_of(std::exchange(unwritten_, {}))); });
}

} // namespace acolyte::debug
