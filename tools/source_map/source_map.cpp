// Finds the address of each line of Acolyte DOS, which pasmo does not report.
//
//   source_map mark dos.asm MARKED.asm            joins the sources, with a label before each line
//   source_map map dos.asm LISTING SYMBOLS MAP    reads those labels from `pasmo -d` of that
//
// The map has `file NAME` before each file, `ADDRESS SIZE TEXT` for each of its lines, and
// `variable NAME ADDRESS`. Numbers are hex; a line that is not assembled has `- -`.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <sstream>
#include <vector>

namespace {

namespace fs = std::filesystem;

constexpr std::string_view marker = "_marked_line_";

struct Line {
    std::string file;
    std::string text;
    bool marked;
    bool includes;
};

std::vector<std::string> lines_of(const fs::path& path) {
    std::ifstream file(path);
    if (!file)
        throw std::runtime_error(path.string() + ": cannot open");
    std::vector<std::string> lines;
    for (std::string line; std::getline(file, line);)
        lines.push_back(line);
    return lines;
}

void read_sources(const fs::path& path, std::vector<Line>& lines) {
    for (const std::string& text : lines_of(path)) {
        std::string first;
        std::string second;
        std::istringstream(text) >> first >> std::quoted(second);
        // Only definitions and macros are in .inc files.
        lines.push_back(
            {path.filename().string(), text, path.extension() == ".asm", first == "include"});
        if (first == "include")
            read_sources(path.parent_path() / second, lines);
    }
}

void mark(const std::vector<Line>& lines, std::ostream& output) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].marked)
            output << marker << i << ":\n";
        output << (lines[i].includes ? "" : lines[i].text) << '\n';
    }
}

void map(const std::vector<Line>& lines, const fs::path& listing, const fs::path& symbols,
         std::ostream& output) {
    std::map<std::size_t, unsigned long> addresses;
    for (const std::string& line : lines_of(listing))
        if (const std::size_t at = line.find(marker); at != std::string::npos && line[0] != '-')
            addresses[std::stoul(line.substr(at + marker.size()))] = std::stoul(line, nullptr, 16);
    if (addresses.empty())
        throw std::runtime_error(listing.string() + ": has no marked lines");

    output << std::hex;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (i == 0 || lines[i].file != lines[i - 1].file)
            output << "file " << lines[i].file << '\n';
        const auto here = addresses.find(i);
        const auto next = addresses.find(i + 1);
        if (here == addresses.end() || lines[i].file == lines.front().file)
            output << "- -";
        else
            output << here->second << ' '
                   << (next != addresses.end() ? next->second - here->second : 0);
        output << ' ' << lines[i].text << '\n';
    }
    // Constants are in capitals, and places are not.
    for (const std::string& line : lines_of(symbols)) {
        std::string name;
        std::string equ;
        unsigned value = 0;
        std::istringstream(line) >> name >> equ >> std::hex >> value;
        if (!name.empty() && name[0] >= 'a' && name[0] <= 'z')
            output << "variable " << name << ' ' << value << '\n';
    }
}

} // namespace

int main(int argc, char** argv) {
    try {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        if (arguments.size() != (argc > 1 && arguments[0] == "map" ? 5U : 3U))
            throw std::runtime_error(
                "usage: source_map mark SOURCE OUT | map SOURCE LISTING SYMBOLS OUT");
        std::vector<Line> lines;
        read_sources(arguments[1], lines);
        std::ofstream output(arguments.back());
        if (arguments[0] == "map")
            map(lines, arguments[2], arguments[3], output);
        else
            mark(lines, output);
        if (!output.flush())
            throw std::runtime_error(arguments.back() + ": cannot write");
        return 0;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
