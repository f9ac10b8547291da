#include "acolyte/debug/expression.hpp"

#include "acolyte/core/error.hpp"
#include "acolyte/core/text.hpp"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>
#include <utility>

namespace acolyte::debug {
namespace {

constexpr int deepest_nesting = 64;

struct BinaryOperator {
    std::string_view symbol;
    int precedence; ///< An operator with a higher number binds tighter.
    /// Values are held unsigned, so that overflow wraps round instead of being undefined.
    u64 (*apply)(u64, u64);
};

constexpr std::int64_t as_signed(u64 value) {
    return static_cast<std::int64_t>(value);
}

u64 divide(u64 left, u64 right) {
    if (right == 0)
        throw Error("division by zero");
    // Dividing the most negative number by -1 would overflow.
    return as_signed(right) == -1 ? 0 - left : as_signed(left) / as_signed(right);
}

/// The first symbol that matches is taken, so the longer ones come first. Unlike in C, the bit
/// operators bind tighter than the comparisons.
constexpr std::array binary_operators{
    BinaryOperator{"||", 1, [](u64 a, u64 b) -> u64 { return a != 0 || b != 0; }},
    BinaryOperator{"&&", 2, [](u64 a, u64 b) -> u64 { return a != 0 && b != 0; }},
    BinaryOperator{"==", 3, [](u64 a, u64 b) -> u64 { return a == b; }},
    BinaryOperator{"!=", 3, [](u64 a, u64 b) -> u64 { return a != b; }},
    BinaryOperator{"<>", 3, [](u64 a, u64 b) -> u64 { return a != b; }},
    BinaryOperator{"<=", 3, [](u64 a, u64 b) -> u64 { return as_signed(a) <= as_signed(b); }},
    BinaryOperator{">=", 3, [](u64 a, u64 b) -> u64 { return as_signed(a) >= as_signed(b); }},
    BinaryOperator{"<<", 7, [](u64 a, u64 b) -> u64 { return b < 64 ? a << b : 0; }},
    BinaryOperator{">>", 7, [](u64 a, u64 b) -> u64 { return b < 64 ? a >> b : 0; }},
    BinaryOperator{"=", 3, [](u64 a, u64 b) -> u64 { return a == b; }},
    BinaryOperator{"<", 3, [](u64 a, u64 b) -> u64 { return as_signed(a) < as_signed(b); }},
    BinaryOperator{">", 3, [](u64 a, u64 b) -> u64 { return as_signed(a) > as_signed(b); }},
    BinaryOperator{"|", 4, [](u64 a, u64 b) { return a | b; }},
    BinaryOperator{"^", 5, [](u64 a, u64 b) { return a ^ b; }},
    BinaryOperator{"&", 6, [](u64 a, u64 b) { return a & b; }},
    BinaryOperator{"+", 8, [](u64 a, u64 b) { return a + b; }},
    BinaryOperator{"-", 8, [](u64 a, u64 b) { return a - b; }},
    BinaryOperator{"*", 9, [](u64 a, u64 b) { return a * b; }},
    BinaryOperator{"/", 9, divide},
    BinaryOperator{"%", 9, [](u64 a, u64 b) { return a - divide(a, b) * b; }},
};

/// Parses an expression by precedence climbing, and works out its value as it goes.
class Evaluator {
public:
    Evaluator(std::string_view text, const machine::Machine& machine, const Symbols* symbols)
        : original_(text), text_(lower_case(text)), machine_(machine), symbols_(symbols) {}

    /// Reads the whole text for its mistakes, and applies no operator.
    void check_all() {
        skipping_ = true;
        evaluate_all();
    }

    /// Evaluates the whole text. Anything left over after the expression is an Error.
    u64 evaluate_all() {
        const u64 value = binary(1);
        if (!rest().empty())
            fail("expected an operator");
        return value;
    }

private:
    /// Skips any spaces, and returns the text that has not been read.
    std::string_view rest() {
        while (position_ < text_.size() && (text_[position_] == ' ' || text_[position_] == '\t'))
            ++position_;
        return std::string_view(text_).substr(position_);
    }

    /// Reads past `symbol` and returns true, if it comes next.
    bool take(std::string_view symbol) {
        if (!rest().starts_with(symbol))
            return false;
        position_ += symbol.size();
        return true;
    }

    [[noreturn]] void fail(std::string_view problem) {
        constexpr std::size_t shown = 20;
        if (rest().empty())
            throw Error(fmt::format("{} at the end", problem));
        throw Error(fmt::format("{} at \"{}\"", problem, original_.substr(position_, shown)));
    }

    /// Reads operands and the operators between them, up to one that binds less tightly than this.
    u64 binary(int least_precedence) {
        u64 value = unary();
        for (;;) {
            const auto* found =
                std::ranges::find_if(binary_operators, [&](const BinaryOperator& op) {
                    return rest().starts_with(op.symbol);
                });
            if (found == binary_operators.end() || found->precedence < least_precedence)
                return value;
            take(found->symbol);
            const bool decided = found->symbol == (value != 0 ? "||" : "&&");
            const bool was_skipping = std::exchange(skipping_, skipping_ || decided);
            const u64 right = binary(found->precedence + 1);
            skipping_ = was_skipping;
            if (!skipping_)
                value = found->apply(value, right);
        }
    }

    u64 unary() {
        if (depth_++ > deepest_nesting)
            fail("nested deeper than the limit of 64");
        const u64 value = take("-")   ? 0 - unary()
                          : take("~") ? ~unary()
                          : take("!") ? u64{unary() == 0}
                                      : primary();
        --depth_;
        return value;
    }

    /// Reads an expression and the bracket that closes it.
    u64 enclosed(std::string_view closer) {
        const u64 value = binary(1);
        if (!take(closer))
            fail(fmt::format("expected {}", closer));
        return value;
    }

    u64 primary() {
        if (take("("))
            return enclosed(")");
        if (take("["))
            return machine_.peek(enclosed("]"));
        if (take("0x") || take("$") || take("#"))
            return number(16);
        const std::string_view name = next_word();
        if (name.empty())
            fail("expected a number or a register");
        return name[0] >= '0' && name[0] <= '9' ? number(10) : named(name);
    }

    /// Returns the name or number that comes next, without reading past it.
    std::string_view next_word() {
        const std::string_view text = rest();
        return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_'.@?"));
    }

    u64 number(int base) {
        const std::string_view digits = next_word();
        u64 value = 0;
        const char* const end = digits.data() + digits.size();
        if (const auto read = std::from_chars(digits.data(), end, value, base);
            read.ec != std::errc() || read.ptr != end)
            fail(read.ec == std::errc::result_out_of_range ? "too large a number" : "not a number");
        position_ += digits.size();
        return value;
    }

    /// Reads the name that comes next and returns its value. Registers and the words of the
    /// language take precedence over symbols.
    u64 named(std::string_view name) {
        const auto take_name = [&](std::string_view known) { return name == known && take(known); };
        if (const auto reg = z80::find_register(name); reg && take_name(name))
            return reg->get(machine_.registers());
        if (take_name("t"))
            return machine_.now().count;
        if (take_name("frame"))
            return machine_.frame();
        if (take_name("shadow"))
            return machine_.shadow() ? 1 : 0;
        if (take_name("true"))
            return 1;
        if (take_name("false"))
            return 0;
        if (take_name("peek"))
            return machine_.peek(unary());
        if (take_name("dpeek"))
            return machine_.peek_word(unary());
        if (take_name("in"))
            return machine_.peek_port(unary());
        const auto found = symbols_ != nullptr
                               ? symbols_->find(original_.substr(position_, name.size()))
                               : std::vector<Symbol>();
        if (found.empty())
            fail("unknown name");
        take(name);
        return found.back().location.address;
    }

    std::string_view original_; ///< Messages and the names of symbols come from this.
    std::string text_;          ///< This is the same text in lower case, and is what is parsed.
    const machine::Machine& machine_;
    const Symbols* symbols_;
    std::size_t position_ = 0;
    int depth_ = 0;
    /// This is true while reading text whose value does not matter, such as the right of `0 &&`.
    bool skipping_ = false;
};

} // namespace

std::int64_t evaluate(std::string_view expression, const machine::Machine& machine,
                      const Symbols* symbols) {
    return as_signed(Evaluator(expression, machine, symbols).evaluate_all());
}

void check_expression(std::string_view expression, const machine::Machine& machine,
                      const Symbols* symbols) {
    Evaluator(expression, machine, symbols).check_all();
}

} // namespace acolyte::debug
