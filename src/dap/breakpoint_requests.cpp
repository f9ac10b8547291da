// The requests that set breakpoints. Each gives the whole list for one group, such as a source
// file, and that list replaces the group's earlier breakpoints.
#include "acolyte/core/text.hpp"
#include "acolyte/debug/expression.hpp"
#include "adapter.hpp"
#include "debug/engine/hit_condition.hpp"

namespace acolyte::dap {
namespace {

/// Gives a breakpoint the condition and the count of hits that the editor has asked for.
void add_conditions(debug::Breakpoint& point, const json& requested, debug::Debugger& debugger) {
    const auto text_of_field = [&](const char* name) {
        const bool given = requested.contains(name) && !requested[name].is_null();
        return given ? std::string(trim(requested[name].get<std::string>())) : "";
    };
    const machine::Machine& machine = debugger.session().machine();
    if (const std::string condition = text_of_field("condition"); !condition.empty()) {
        debug::check_expression(condition, machine, &debugger.symbols());
        point.condition = condition;
    }
    // A count of 0 asks for every hit, as none does.
    if (const std::string hits = text_of_field("hitCondition"); !hits.empty() && hits != "0")
        debug::set_hit_condition(point, hits, machine, debugger.symbols());
}

} // namespace

std::string source_line_name(const std::string& file, int number) {
    return media::Path(file).filename().string() + ":" + std::to_string(number);
}

json Adapter::replace_breakpoints(const std::string& group, const json& wanted,
                                  const std::function<json(const json&)>& add) {
    debug::Breakpoints& breakpoints = debugger().breakpoints();
    // An editor sends the whole group again for any change, which must not restart the counts of
    // the others. The user may also have removed some already, with `delete` in the console.
    std::map<std::string, u64> earlier_hits;
    for (const int id : std::exchange(groups_[group], {})) {
        const auto old = std::ranges::find(breakpoints.all(), id, &debug::Breakpoint::id);
        if (old == breakpoints.all().end())
            continue;
        earlier_hits[old->describe()] = old->hits;
        breakpoints.remove(id);
    }

    json answers = json::array();
    for (const json& requested : wanted) {
        try {
            if (debuggee().ignores_breakpoints())
                throw Error("the program was started without debugging");
            // `add` makes a plain breakpoint, which is then replaced by one with the conditions.
            json answer = add(requested);
            debug::Breakpoint point = breakpoints.all().back();
            breakpoints.remove(point.id);
            add_conditions(point, requested, debugger());
            point.hits = earlier_hits[point.describe()];
            answer["id"] = groups_[group].emplace_back(breakpoints.add(std::move(point)));
            answer["verified"] = true;
            answers.push_back(answer);
        } catch (const Error& error) {
            answers.push_back({{"verified", false}, {"message", error.what()}});
        }
    }
    return {{"breakpoints", answers}};
}

json Adapter::set_source_breakpoints(const json& arguments) {
    const json& source = arguments.at("source");
    const std::size_t reference = source.value("sourceReference", 0U);
    const std::string file = reference > 0 && reference <= built_in_files_.size()
                                 ? built_in_files_[reference - 1]
                                 : source.value("path", source.value("name", ""));
    return replace_breakpoints(
        "source " + file, arguments.value("breakpoints", json::array()),
        [&](const json& requested) {
            const std::vector<debug::SourceLine> lines =
                debugger().symbols().lines_from(file, requested.at("line"));
            if (lines.empty())
                throw Error(debugger().symbols().lines_from(file, 1).empty()
                                ? "no SLD file in \"symbols\" has code from this file; was it "
                                  "built with --sld and --fullpath?"
                                : "there is no code at or after this line");
            debug::Breakpoint point;
            for (const debug::SourceLine& line : lines)
                point.locations.push_back(line.location);
            point.text = source_line_name(lines[0].file, lines[0].number);
            debugger().breakpoints().add(std::move(point));
            return json{{"line", lines[0].number}, {"source", source_of(lines[0].file)}};
        });
}

json Adapter::set_instruction_breakpoints(const json& arguments) {
    return replace_breakpoints(
        "instructions", arguments.at("breakpoints"), [&](const json& requested) {
            debuggee().execute("break " +
                               std::to_string(address_in(requested, "instructionReference")));
            return json::object();
        });
}

/// The name of a "function" is whatever may follow `break`, or a whole `watch` command.
json Adapter::set_function_breakpoints(const json& arguments) {
    return replace_breakpoints(
        "functions", arguments.at("breakpoints"), [&](const json& requested) {
            const std::string name = requested.at("name");
            debuggee().execute(name.starts_with("watch ") ? name : "break " + name);
            return json::object();
        });
}

/// The filters are "error" and "code", which are also kinds of `break`.
json Adapter::set_exception_breakpoints(const json& arguments) {
    return replace_breakpoints("filters", arguments.at("filters"), [&](const json& filter) {
        debuggee().execute("break " + filter.get<std::string>() + " any");
        return json::object();
    });
}

} // namespace acolyte::dap
