#include "acolyte/debug/expression.hpp"
#include "adapter.hpp"

namespace acolyte::dap {

json Adapter::replace_breakpoints(const std::string& group, const json& wanted,
                                  const std::function<json(const json&)>& add) {
    debug::Breakpoints& breakpoints = debugger().breakpoints();
    // The console's `delete` may have taken some already.
    for (const int id : std::exchange(groups_[group], {}))
        if (std::ranges::count(breakpoints.all(), id, &debug::Breakpoint::id) > 0)
            breakpoints.remove(id);

    json answers = json::array();
    for (const json& one : wanted) {
        try {
            const std::string condition = one.is_object() ? one.value("condition", "") : "";
            const std::string hits = one.is_object() ? one.value("hitCondition", "") : "";
            if (!condition.empty())
                debug::check_expression(condition, machine(), &debugger().symbols());
            const std::int64_t first_hit = hits.empty() ? 1 : debug::evaluate(hits, machine());
            json answer = add(one);
            debug::Breakpoint point = breakpoints.all().back();
            breakpoints.remove(point.id);
            point.condition = condition.empty() ? point.condition : condition;
            point.first_hit = hits.empty() ? point.first_hit : std::max<std::int64_t>(first_hit, 1);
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
        "source " + file, arguments.value("breakpoints", json::array()), [&](const json& one) {
            const std::vector<debug::SourceLine> lines =
                debugger().symbols().lines_from(file, one.at("line"));
            if (lines.empty())
                throw Error(
                    "no code is known at or after this line; is its SLD file in \"symbols\"?");
            debug::Breakpoint point;
            for (const debug::SourceLine& line : lines)
                point.locations.push_back(line.location);
            point.text =
                media::Path(file).filename().string() + ":" + std::to_string(lines[0].number);
            debugger().breakpoints().add(std::move(point));
            return json{{"line", lines[0].number}, {"source", source_of(lines[0])}};
        });
}

json Adapter::set_instruction_breakpoints(const json& arguments) {
    return replace_breakpoints("instructions", arguments.at("breakpoints"), [&](const json& one) {
        execute("break " + std::to_string(address_in(one, "instructionReference")));
        return json::object();
    });
}

/// A "function" is whatever `break` or `watch` takes.
json Adapter::set_function_breakpoints(const json& arguments) {
    return replace_breakpoints("functions", arguments.at("breakpoints"), [&](const json& one) {
        const std::string name = one.at("name");
        execute(name.starts_with("watch ") ? name : "break " + name);
        return json::object();
    });
}

json Adapter::set_exception_breakpoints(const json& arguments) {
    return replace_breakpoints("filters", arguments.at("filters"), [&](const json& filter) {
        execute("break " + filter.get<std::string>() + " any");
        return json::object();
    });
}

} // namespace acolyte::dap
