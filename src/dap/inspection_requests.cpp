// The requests that look at a stopped machine or edit it: its stack, variables, memory, code and
// source, and the expressions of the debug console.
#include "acolyte/core/base64.hpp"
#include "acolyte/core/text.hpp"
#include "acolyte/debug/expression.hpp"
#include "acolyte/debug/listing.hpp"
#include "adapter.hpp"
#include "debug/dos/disk_controller.hpp"

#include <fmt/format.h>

namespace acolyte::dap {
namespace {

/// These are the `variablesReference` numbers of the three groups of variables.
enum Scope { registers_scope = 1, machine_scope, calls_scope };

constexpr std::int64_t memory_size = 0x10000;

/// Returns an address in the form that the protocol calls a memory reference.
std::string memory_reference(std::int64_t address) {
    return fmt::format("0x{:04X}", address);
}

/// Returns a variable that has no children.
json plain_variable(std::string_view name, const std::string& value) {
    return {{"name", name}, {"value", value}, {"variablesReference", 0}};
}

json register_variable(std::string_view name, const machine::Machine& machine) {
    const z80::RegisterName reg = z80::find_register(name).value();
    const u16 value = reg.get(machine.registers());
    json result = plain_variable(name, fmt::format("0x{:0{}X}", value, reg.most > 0xFF ? 4 : 2));
    if (reg.most > 0xFF)
        result["memoryReference"] = memory_reference(value);
    return result;
}

} // namespace

std::int64_t Adapter::address_in(const json& arguments, const char* reference) {
    const std::int64_t base = debug::evaluate(arguments.at(reference).get<std::string>(), machine(),
                                              &debugger().symbols());
    return std::clamp(base, -memory_size, 2 * memory_size) + arguments.value("offset", 0);
}

json Adapter::source_of(const std::string& file) {
    json result{{"name", media::Path(file).filename().string()}};
    if (debugger().symbols().built_in_text(file) == nullptr) {
        result["path"] = file;
        return result;
    }
    if (std::ranges::count(built_in_files_, file) == 0)
        built_in_files_.push_back(file);
    result["sourceReference"] =
        std::ranges::find(built_in_files_, file) - built_in_files_.begin() + 1;
    result["origin"] = "Acolyte DOS";
    return result;
}

json Adapter::source(const json& arguments) {
    const std::size_t index = arguments.value("sourceReference", 0U) - 1;
    const auto* text = index < built_in_files_.size()
                           ? debugger().symbols().built_in_text(built_in_files_[index])
                           : nullptr;
    if (text == nullptr)
        throw Error("there is no source for this code; use the disassembly");
    return {{"content", fmt::format("{}\n", fmt::join(*text, "\n"))}};
}

/// A machine that is about to run a macro's first instruction is on the line that uses the macro,
/// unless it has stopped for a breakpoint in the macro itself.
bool Adapter::is_inside_macro(const debug::SourceLine& line, bool is_next_instruction) {
    if (!line.macro)
        return false;
    if (!is_next_instruction || !line.starts_line)
        return true;
    return std::ranges::any_of(debugger().breakpoints().all(), [&](const debug::Breakpoint& point) {
        return point.id == debuggee().breakpoint_hit() &&
               point.text == source_line_name(line.macro->file, line.macro->number);
    });
}

json Adapter::stack_trace(const json& arguments) {
    std::vector<json> frames;
    for (const u16 address : debugger().callers()) {
        const std::string name = debugger().symbols().describe(address, machine());
        json frame{{"name", name.empty() ? debug::location_of(address, machine()).text() : name},
                   {"line", 0},
                   {"column", 0},
                   {"instructionPointerReference", memory_reference(address)}};
        if (const debug::SourceLine* line = debugger().symbols().line_at(address, machine())) {
            frame.update(
                {{"source", source_of(line->file)}, {"line", line->number}, {"column", 1}});
            // A macro is shown as if it had been called.
            if (is_inside_macro(*line, frames.empty()))
                frames.emplace_back(frame).update({{"name", "macro"},
                                                   {"source", source_of(line->macro->file)},
                                                   {"line", line->macro->number}});
        }
        frames.push_back(frame);
    }
    const std::size_t levels = arguments.value("levels", 0U);
    json wanted = json::array();
    for (std::size_t i = arguments.value("startFrame", 0U);
         i < frames.size() && (levels == 0 || wanted.size() < levels); ++i) {
        frames[i]["id"] = i;
        wanted.push_back(frames[i]);
    }
    return {{"stackFrames", wanted}, {"totalFrames", frames.size()}};
}

json Adapter::scopes(const json& /*arguments*/) {
    debugger(); // This throws if no machine has been launched.
    json all = json::array();
    for (const auto& [name, scope] : {std::pair{"Registers", registers_scope},
                                      {"Machine", machine_scope},
                                      {"Command codes", calls_scope}})
        all.push_back({{"name", name}, {"variablesReference", scope}, {"expensive", false}});
    return {{"scopes", all}};
}

json Adapter::variables(const json& arguments) {
    const int scope = arguments.at("variablesReference");
    json all = json::array();
    if (scope == registers_scope) {
        for (const char* name : {"pc", "sp", "af", "bc", "de", "hl", "ix", "iy", "af'", "bc'",
                                 "de'", "hl'", "i", "r", "im", "iff1"})
            all.push_back(register_variable(name, machine()));
        all.push_back(plain_variable("flags", debug::describe_flags(machine().registers().f)));
    } else if (scope == machine_scope) {
        all.push_back(plain_variable("t", std::to_string(machine().now().count)));
        all.push_back(plain_variable("frame", std::to_string(machine().frame())));
        for (const u16 address : {0x0000, 0xC000})
            all.push_back(plain_variable(fmt::format("at {:04X}", address),
                                         debug::location_of(address, machine()).text()));
        if (const auto controller = debug::summarise_controller(machine()))
            all.push_back(plain_variable(controller->chip, controller->status));
    } else {
        // The latest call comes first, and calls in the machine's future are left out.
        constexpr std::size_t most_calls_shown = 50;
        const auto& calls = debugger().tracer().calls();
        for (std::size_t i = calls.size(); i-- > 0 && all.size() < most_calls_shown;)
            if (const debug::Call& call = calls[i]; call.start <= machine().now())
                all.push_back(plain_variable(
                    fmt::format("{} {}", i + 1, debug::command_code(call.code).name),
                    fmt::format("({}) {}", call.describe_arguments(), call.describe_result())));
    }
    return {{"variables", all}};
}

json Adapter::set_variable(const json& arguments) {
    const std::string name = arguments.at("name");
    const std::int64_t value =
        debug::evaluate(arguments.at("value").get<std::string>(), machine(), &debugger().symbols());
    debuggee().execute(fmt::format("set \"{}\" {}", name, value));
    return register_variable(name, machine());
}

json Adapter::evaluate(const json& arguments) {
    const std::int64_t value = debug::evaluate(arguments.at("expression").get<std::string>(),
                                               machine(), &debugger().symbols());
    return {{"result", fmt::format("{} (0x{:X})", value, static_cast<u64>(value))},
            {"variablesReference", 0},
            {"memoryReference", memory_reference(value & 0xFFFF)}};
}

json Adapter::read_memory(const json& arguments) {
    const std::int64_t address = address_in(arguments, "memoryReference");
    const std::int64_t count = std::max(arguments.at("count").get<int>(), 0);
    Bytes bytes;
    for (std::int64_t at = address; at >= 0 && at < std::min(address + count, memory_size); ++at)
        bytes.push_back(machine().peek(at));
    return {{"address", memory_reference(address)},
            {"data", to_base64(bytes)},
            {"unreadableBytes", count - std::ssize(bytes)}};
}

json Adapter::write_memory(const json& arguments) {
    const std::int64_t address = address_in(arguments, "memoryReference");
    const Bytes bytes = from_base64(arguments.at("data").get<std::string>());
    if (address < 0 || address + std::ssize(bytes) > memory_size)
        throw Error("that is outside the Z80's 64K");
    debugger().session().apply(machine::Poke{static_cast<u16>(address), bytes});
    return {{"bytesWritten", bytes.size()}};
}

json Adapter::disassemble(const json& arguments) {
    constexpr int most_instructions = 0x2000;
    const int offset =
        std::clamp(arguments.value("instructionOffset", 0), -most_instructions, most_instructions);
    u16 address = debug::instruction_before(address_in(arguments, "memoryReference"),
                                            std::max(-offset, 0), machine());
    json instructions = json::array();
    // A positive offset is a number of instructions to skip, and `i` is negative for those.
    for (int i = -std::max(offset, 0);
         i < std::min(arguments.at("instructionCount").get<int>(), most_instructions); ++i) {
        const debug::ListedInstruction listed =
            debug::list_instruction(address, machine(), debugger().symbols());
        address = listed.next();
        if (i < 0)
            continue;
        json instruction{{"address", memory_reference(listed.address)},
                         {"instruction", listed.text},
                         {"instructionBytes", fmt::format("{:02X}", fmt::join(listed.bytes, " "))}};
        if (!listed.label.empty())
            instruction["symbol"] = listed.label;
        if (listed.source != nullptr)
            instruction.update(
                {{"location", source_of(listed.source->file)}, {"line", listed.source->number}});
        instructions.push_back(instruction);
    }
    return {{"instructions", instructions}};
}

} // namespace acolyte::dap
