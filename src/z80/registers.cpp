#include "acolyte/z80/registers.hpp"

#include "acolyte/core/state.hpp"
#include "acolyte/core/text.hpp"

#include <algorithm>
#include <array>

namespace acolyte::z80 {
namespace {

using R = Registers;

template <auto Member>
constexpr RegisterName whole(std::string_view name, u16 most = 0xFFFF) {
    return {name, most, [](const R& r) -> u16 { return r.*Member; },
            [](R& r, u16 value) { r.*Member = value; }};
}

template <u16 R::*Pair, int Shift>
constexpr RegisterName half(std::string_view name) {
    return {name, 0xFF, [](const R& r) -> u16 { return r.*Pair >> Shift & 0xFF; },
            [](R& r, u16 value) { r.*Pair = (r.*Pair & ~(0xFF << Shift)) | value << Shift; }};
}

void jump(R& r, u16 address) {
    r.pc = address;
    r.mode = Mode::running;
}

constexpr std::array register_names{
    RegisterName{"pc", 0xFFFF, [](const R& r) { return r.pc; }, jump},
    RegisterName{"af", 0xFFFF, [](const R& r) { return r.af(); }, [](R& r, u16 v) { r.set_af(v); }},
    RegisterName{"r", 0xFF, [](const R& r) -> u16 { return r.r(); },
                 [](R& r, u16 v) { r.set_r(low(v)); }},
    whole<&R::sp>("sp"),
    whole<&R::bc>("bc"),
    whole<&R::de>("de"),
    whole<&R::hl>("hl"),
    whole<&R::ix>("ix"),
    whole<&R::iy>("iy"),
    whole<&R::af_alt>("af'"),
    whole<&R::bc_alt>("bc'"),
    whole<&R::de_alt>("de'"),
    whole<&R::hl_alt>("hl'"),
    whole<&R::memptr>("memptr"),
    whole<&R::a>("a", 0xFF),
    whole<&R::f>("f", 0xFF),
    whole<&R::i>("i", 0xFF),
    whole<&R::im>("im", 2),
    whole<&R::iff1>("iff1", 1),
    whole<&R::iff2>("iff2", 1),
    half<&R::bc, 8>("b"),
    half<&R::bc, 0>("c"),
    half<&R::de, 8>("d"),
    half<&R::de, 0>("e"),
    half<&R::hl, 8>("h"),
    half<&R::hl, 0>("l"),
    half<&R::ix, 8>("ixh"),
    half<&R::ix, 0>("ixl"),
    half<&R::iy, 8>("iyh"),
    half<&R::iy, 0>("iyl"),
};

} // namespace

std::optional<RegisterName> find_register(std::string_view name) {
    const auto* found = std::ranges::find(register_names, lower_case(name), &RegisterName::name);
    if (found == register_names.end())
        return std::nullopt;
    return *found;
}

void Registers::reset() {
    set_af(0xFFFF);
    sp = 0xFFFF;
    pc = memptr = 0;
    i = q = im = 0;
    set_r(0);
    iff1 = iff2 = false;
    mode = Mode::running;
    aftermath = Aftermath::none;
}

void Registers::visit(StateVisitor& visitor) {
    visitor.field("a", a);
    visitor.field("f", f);
    visitor.field("bc", bc);
    visitor.field("de", de);
    visitor.field("hl", hl);
    visitor.field("af'", af_alt);
    visitor.field("bc'", bc_alt);
    visitor.field("de'", de_alt);
    visitor.field("hl'", hl_alt);
    visitor.field("ix", ix);
    visitor.field("iy", iy);
    visitor.field("sp", sp);
    visitor.field("pc", pc);
    visitor.field("memptr", memptr);
    visitor.field("i", i);
    u8 refresh = r();
    visitor.field("r", refresh);
    set_r(refresh);
    visitor.field("q", q);
    visitor.field("im", im, 2);
    visitor.field("iff1", iff1);
    visitor.field("iff2", iff2);
    visitor.field("mode", mode, Mode::indexed_iy);
    visitor.field("aftermath", aftermath, Aftermath::iff1_restored);
}

} // namespace acolyte::z80
