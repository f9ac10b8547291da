// State as a value. Each part has one `visit` function that names its fields; saving, loading and
// hashing are three visitors over it.
//
// Field names and the numbers of enumerators are part of the saved-state format. A field may be
// added: it keeps its power-on value when an older state is loaded.
#pragma once

#include "acolyte/core/bytes.hpp"
#include "acolyte/core/time.hpp"

#include <concepts>
#include <limits>
#include <map>
#include <string>
#include <type_traits>

namespace acolyte {

class StateVisitor {
public:
    virtual ~StateVisitor() = default;

    /// True if visiting changes the fields. The other visitors only read them.
    virtual bool loading() const { return false; }

    /// Bytes whose number is fixed.
    void block(std::string_view name, std::span<u8> bytes);

    /// Bytes whose number varies.
    void field(std::string_view name, Bytes& bytes);

    /// Items that `pack` turns into 32 bits each, and that are made from those again.
    template <class Item, class Pack>
    void list(std::string_view name, std::vector<Item>& items, Pack pack) {
        Bytes bytes;
        for (const Item& item : items)
            append_long(bytes, pack(item));
        field(name, bytes);
        require(bytes.size() % 4 == 0, name);
        items.clear();
        for (std::size_t at = 0; at < bytes.size(); at += 4)
            items.emplace_back(long_at(bytes, at));
    }

    /// A number or flag. Loading refuses a value above `most`.
    template <std::unsigned_integral T>
    void field(std::string_view name, T& value,
               std::type_identity_t<T> most = std::numeric_limits<T>::max()) {
        value = static_cast<T>(number(name, value, most));
    }

    template <class Enum>
    requires std::is_enum_v<Enum>
    void field(std::string_view name, Enum& value, Enum last) {
        value = static_cast<Enum>(number(name, static_cast<u64>(value), static_cast<u64>(last)));
    }

    template <class Clock>
    void field(std::string_view name, Ticks<Clock>& time) {
        field(name, time.count);
    }

    /// A part with a `visit` function of its own. Its fields are called `name.field`.
    template <class Part>
    void part(std::string_view name, Part& visited) {
        const std::size_t outer = prefix_.size();
        prefix_.append(name).push_back('.');
        visited.visit(*this);
        prefix_.resize(outer);
    }

    /// Refuses a loaded state in which `name` does not agree with the other fields.
    void require(bool consistent, std::string_view name) const;

protected:
    /// Takes a field's present bytes and gives the ones it has afterwards.
    virtual ByteView exchange(const std::string& path, ByteView bytes) = 0;

private:
    u64 number(std::string_view name, u64 value, u64 most);
    ByteView exchange_field(std::string_view name, ByteView bytes);

    std::string prefix_;
};

/// Writes each field as its name and its bytes, both after a 32-bit length.
class StateWriter final : public StateVisitor {
public:
    const Bytes& bytes() const { return bytes_; }
    /// By its whole name.
    void leave_out(std::string_view path) { left_out_.emplace_back(path); }

private:
    ByteView exchange(const std::string& path, ByteView bytes) override;

    Bytes bytes_;
    std::vector<std::string> left_out_;
};

/// Loads what a StateWriter wrote, which must outlive it. Damage is an Error.
class StateReader final : public StateVisitor {
public:
    explicit StateReader(ByteView saved);
    bool loading() const override { return true; }

private:
    ByteView exchange(const std::string& path, ByteView bytes) override;

    std::map<std::string_view, ByteView> fields_;
};

/// A 64-bit hash of the fields, the same on every host. It is not cryptographic.
class StateHasher final : public StateVisitor {
public:
    u64 hash() const { return hash_; }

private:
    ByteView exchange(const std::string& path, ByteView bytes) override;
    void mix(u64 value);

    u64 hash_ = 0;
};

template <class Part>
u64 hash_of(Part part) {
    StateHasher hasher;
    part.visit(hasher);
    return hasher.hash();
}

} // namespace acolyte
