#include "basic_syntax.hpp"

#include "acolyte/filesystem/charset.hpp"
#include "basic_line.hpp"
#include "line_lister.hpp"

#include <fmt/core.h>

namespace acolyte::filesystem {
namespace {

/// Returns what the grammar sees of a line. Spaces and colour controls are dropped, a string or a
/// hidden value shrinks to its first byte, and REM ends the line. A string that is not closed
/// becomes an ENTER. Returns nothing if the line has bytes that cannot be typed.
std::optional<std::string> significant_codes(std::string_view line) {
    std::string codes;
    for (std::size_t at = 0; at < line.size(); ++at) {
        const u8 code = line[at];
        if (code == ' ' || operands_of(code) > 0) {
            at += operands_of(code);
            continue;
        }
        if (code < ' ' && code != number_marker)
            return std::nullopt;
        if (code == '"') {
            // Two quotes in a row stand for one quote inside the string.
            const bool continues = at > 0 && line[at - 1] == '"' && codes.ends_with('"');
            const std::string_view rest = line.substr(at);
            at = line.find('"', at + 1);
            if (at == std::string_view::npos && std::ranges::min(bytes_of(rest)) < ' ')
                return std::nullopt;
            if (at == std::string_view::npos)
                return codes + static_cast<char>(end_of_line);
            if (continues)
                continue;
        }
        codes += static_cast<char>(code);
        at += code == number_marker ? value_size : 0;
        if (code == rem_token)
            break;
    }
    return codes;
}

/// BASIC has no limit on nesting but its memory, so a line beyond ours is given no remark.
struct TooDeepToCheck : std::exception {};

/// A recursive-descent parser of the 48K ROM's grammar. It throws an Error at the first fault.
class SyntaxChecker {
public:
    explicit SyntaxChecker(std::string_view codes) : rest_(codes) {}

    void check_line() {
        if (rest_.ends_with(end_of_line))
            throw Error("a string has no closing quote");
        while (!rest_.empty()) {
            if (accept(token_of("if"))) {
                number();
                expect(then_token);
                continue;
            }
            if (!at_end())
                statement();
            if (!at_end())
                fail("the end of the statement");
            accept(':');
        }
    }

private:
    enum class Type { number, string };

    /// These are the ROM's priorities for its prefix operators.
    static constexpr int not_priority = 4;
    static constexpr int minus_priority = 9;
    static constexpr int function_priority = 16;
    static constexpr int deepest = 64;

    u8 next() const { return rest_.empty() ? 0 : rest_[0]; }
    bool at_end() const { return rest_.empty() || next() == ':'; }

    bool accept(u8 code) {
        const bool found = !rest_.empty() && next() == code;
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    /// Accepts any of the tokens from `first` to `last`.
    bool accept_range(u8 first, u8 last) {
        return next() >= first && next() <= last && accept(next());
    }
    bool accept_colour() { return accept_range(token_of("ink"), token_of("over")); }

    static std::string describe(u8 code) {
        return code >= first_token ? list_line_loosely(std::array{code})
                                   : '"' + shown_character(code) + '"';
    }

    [[noreturn]] void fail(std::string_view wanted) const {
        constexpr std::size_t longest_shown = 20;
        std::size_t name = name_length_in(rest_);
        // The spaces are gone, so a number may have run into the name. Its value gives it away.
        if (name > 0 && rest_.substr(name).starts_with(number_marker))
            name = rest_.substr(0, name).find_last_not_of("0123456789") + 1;
        name = std::min(name, longest_shown);
        const std::string found = rest_.empty()      ? "the end of the line"
                                  : name > 0         ? fmt::format("\"{}\"", rest_.substr(0, name))
                                  : is_digit(next()) ? "a number"
                                  : next() == '"'    ? "a string"
                                                     : describe(next());
        throw Error(fmt::format("expected {}, but found {}", wanted, found));
    }

    void expect(u8 code) {
        if (!accept(code))
            fail(describe(code));
    }

    static void require(Type wanted, Type found) {
        if (wanted != found)
            throw Error(wanted == Type::number ? "expected a number, but found a string"
                                               : "expected a string, but found a number");
    }

    void number(int priority = 0) { require(Type::number, expression(priority)); }
    void string(int priority = 0) { require(Type::string, expression(priority)); }

    void numbers(int count) {
        number();
        while (--count > 0) {
            expect(',');
            number();
        }
    }

    void optional_number() {
        if (!at_end())
            number();
    }

    template <class Item>
    void list_of(Item item) {
        do
            item();
        while (accept(','));
    }

    static int priority_of(u8 code) {
        switch (code) {
        case token_of("or"): return 2;
        case token_of("and"): return 3;
        case '=':
        case '<':
        case '>':
        case token_of("<="):
        case token_of(">="):
        case token_of("<>"): return 5;
        case '+':
        case '-': return 6;
        case '*':
        case '/': return 8;
        case '^': return 10;
        default: return 0;
        }
    }

    /// Reads an operand, and the operators after it whose priority is above `floor`.
    Type expression(int floor = 0) {
        if (++depth_ > deepest)
            throw TooDeepToCheck();
        Type type = operand();
        while (priority_of(next()) > floor) {
            const u8 operation = next();
            const int priority = priority_of(operation);
            accept(operation);
            const Type right = expression(priority);
            const bool compares = priority == priority_of('=');
            if (compares || operation == '+') {
                require(type, right);
            } else {
                require(Type::number, right);
                if (operation != token_of("and"))
                    require(Type::number, type);
            }
            type = compares ? Type::number : type;
        }
        --depth_;
        return type;
    }

    Type operand() {
        while (accept('+')) {
        }
        if (accept('-')) {
            number(minus_priority);
        } else if (accept(token_of("not"))) {
            number(not_priority);
        } else if (accept(token_of("usr"))) {
            expression(function_priority);
        } else if (accept_range(token_of("code"), token_of("len"))) {
            string(function_priority);
        } else if (accept_range(token_of("sin"), token_of("in"))) {
            number(function_priority);
        } else if (accept_range(token_of("str$"), token_of("chr$"))) {
            number(function_priority);
            return Type::string;
        } else if (accept(token_of("val$"))) {
            string(function_priority);
            return Type::string;
        } else {
            const Type type = primary();
            while (type == Type::string && accept('('))
                slice();
            return type;
        }
        return Type::number;
    }

    Type primary() {
        if (is_letter(next()))
            return variable();
        if (accept('"'))
            return Type::string;
        if (accept('(')) {
            const Type type = expression();
            expect(')');
            return type;
        }
        if (accept(token_of("inkey$"))) {
            if (accept('#'))
                number(function_priority);
            return Type::string;
        }
        if (accept(token_of("fn"))) {
            const Type type = short_name();
            bracketed_list([this] { expression(); });
            return type;
        }
        if (const u8 code = next(); accept_range(token_of("point"), token_of("attr"))) {
            expect('(');
            numbers(2);
            expect(')');
            return code == token_of("screen$") ? Type::string : Type::number;
        }
        if (const bool binary = accept(bin_token); binary || is_digit(next()) || next() == '.') {
            rest_.remove_prefix(number_length(rest_, binary));
            accept(number_marker);
        } else if (!accept(token_of("rnd")) && !accept(pi_token)) {
            fail("a value");
        }
        return Type::number;
    }

    /// Reads the brackets of a function, which may be empty.
    template <class Item>
    void bracketed_list(Item item) {
        expect('(');
        if (next() != ')')
            list_of(item);
        expect(')');
    }

    void letter() {
        if (name_length_in(rest_) != 1)
            fail("a name of one letter");
        rest_.remove_prefix(1);
    }

    Type short_name() {
        letter();
        return accept('$') ? Type::string : Type::number;
    }

    /// Reads what follows the opening bracket of a slice. Those of a variable may come after
    /// subscripts.
    void slice(bool with_subscripts = false) {
        do
            if (next() != ')' && next() != token_of("to"))
                number();
        while (with_subscripts && accept(','));
        if (accept(token_of("to")) && next() != ')')
            number();
        expect(')');
    }

    Type variable() {
        const std::size_t length = name_length_in(rest_);
        if (length == 0)
            fail("a variable");
        if (length > 1 && !rest_.substr(length).starts_with('$')) {
            rest_.remove_prefix(length);
            return Type::number;
        }
        const Type type = short_name();
        if (type == Type::string) {
            for (bool first = true; accept('('); first = false)
                slice(first);
        } else if (accept('(')) {
            list_of([this] { number(); });
            expect(')');
        }
        return type;
    }

    bool accept_separator() { return accept(';') || accept(',') || accept('\''); }

    void print_item() {
        if (accept(token_of("at")))
            numbers(2);
        else if (accept(token_of("tab")) || accept('#') || accept_colour())
            number();
        else
            expression();
    }

    void input_item() {
        if (accept('(')) {
            print_items(&SyntaxChecker::print_item);
            expect(')');
        } else if (accept(token_of("line"))) {
            require(Type::string, variable());
        } else if (is_letter(next())) {
            variable();
        } else {
            print_item();
        }
    }

    void print_items(void (SyntaxChecker::*item)()) {
        do {
            while (accept_separator()) {
            }
            if (at_end() || next() == ')')
                return;
            (this->*item)();
        } while (accept_separator());
    }

    void input_statement() {
        if (at_end())
            fail("a variable");
        print_items(&SyntaxChecker::input_item);
    }

    void graphics_statement(u8 command) {
        while (accept_colour()) {
            number();
            if (!accept(';') && !accept(','))
                fail("\";\"");
        }
        numbers(command == token_of("circle") ? 3 : 2);
        if (command == token_of("draw") && accept(','))
            number();
    }

    /// Skips a statement that some DOS may know.
    void dos_statement() {
        int open = 0;
        for (; !at_end(); rest_.remove_prefix(1))
            open += next() == '(' ? 1 : next() == ')' ? -1 : 0;
        if (open != 0)
            throw Error("the brackets do not match");
    }

    void tape_statement(u8 command) {
        if (next() != '"' && !at_end())
            return dos_statement();
        string();
        const bool saving = command == token_of("save");
        if (command == token_of("merge") || accept(token_of("screen$")))
            return;
        if (saving && accept(token_of("line"))) {
            number();
        } else if (accept(token_of("data"))) {
            short_name();
            expect('(');
            expect(')');
        } else if (accept(token_of("code")) && (saving || !at_end())) {
            number();
            if (saving || next() == ',') {
                expect(',');
                number();
            }
        }
    }

    void for_statement() {
        letter();
        expect('=');
        number();
        expect(token_of("to"));
        number();
        if (accept(token_of("step")))
            number();
    }

    void def_fn_statement() {
        const Type type = short_name();
        bracketed_list([this] {
            short_name();
            accept(number_marker);
        });
        expect('=');
        require(type, expression());
    }

    void let_statement() {
        const Type type = variable();
        expect('=');
        require(type, expression());
    }

    void dim_statement() {
        short_name();
        expect('(');
        list_of([this] { number(); });
        expect(')');
    }

    void list_statement() {
        if (!accept('#'))
            return optional_number();
        number();
        if (accept(';') || accept(','))
            number();
    }

    void statement() {
        const u8 command = next();
        if (command < def_fn_token && command != spectrum_token && command != play_token)
            fail("a command");
        accept(command);
        switch (command) {
        case rem_token:
        case token_of("stop"):
        case token_of("return"):
        case token_of("new"):
        case token_of("continue"): return;
        case token_of("go to"):
        case token_of("go sub"):
        case token_of("pause"):
        case token_of("border"):
        case token_of("ink"):
        case token_of("paper"):
        case token_of("flash"):
        case token_of("bright"):
        case token_of("inverse"):
        case token_of("over"): return number();
        case token_of("run"):
        case token_of("randomize"):
        case token_of("restore"): return optional_number();
        case token_of("cls"): return static_cast<void>(accept('#'));
        case token_of("clear"): return next() == '#' ? dos_statement() : optional_number();
        case token_of("poke"): accept('@'); return numbers(2);
        case token_of("beep"):
        case token_of("out"): return numbers(2);
        case token_of("plot"):
        case token_of("draw"):
        case token_of("circle"): return graphics_statement(command);
        case token_of("print"):
        case token_of("lprint"): return print_items(&SyntaxChecker::print_item);
        case token_of("input"): return input_statement();
        case token_of("list"):
        case token_of("llist"): return list_statement();
        case token_of("let"): return let_statement();
        case token_of("dim"): return dim_statement();
        case token_of("for"): return for_statement();
        case token_of("next"): return letter();
        case def_fn_token: return def_fn_statement();
        case token_of("read"): return list_of([this] { variable(); });
        case token_of("data"): return list_of([this] { expression(); });
        case play_token: return list_of([this] { string(); });
        case token_of("load"):
        case token_of("save"):
        case token_of("verify"):
        case token_of("merge"): return tape_statement(command);
        default: return dos_statement();
        }
    }

    std::string_view rest_;
    int depth_ = 0;
};

} // namespace

std::optional<std::string> syntax_fault(ByteView line) {
    const auto codes = significant_codes(text_of(line));
    try {
        if (codes)
            SyntaxChecker(*codes).check_line();
    } catch (const Error& fault) {
        return fault.what();
    } catch (const TooDeepToCheck&) {
        return std::nullopt;
    }
    return std::nullopt;
}

} // namespace acolyte::filesystem
