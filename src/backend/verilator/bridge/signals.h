// The parts that the clock loop is made of: ports, a watch on them, their words, and clocks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace pinframe {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "ports are copied as little-endian bytes");

struct Port {
    template <class Storage>
    Port(Storage& storage) : bytes(reinterpret_cast<uint8_t*>(&storage)), size(sizeof storage) {}

    uint8_t* bytes;
    size_t size;
};

// Tells whether any of some bytes has changed. They are compared four at a time, since this runs on every edge.
class Watch {
public:
    void add(const uint8_t* byte) {
        if (count % 4 == 0) groups.push_back({{byte, byte, byte, byte}, 0});
        groups.back().at[count++ % 4] = byte;
    }

    bool moved() {
        uint32_t differences = 0;
        for (Group& group : groups) {
            const uint32_t now = *group.at[0] | *group.at[1] << 8 | *group.at[2] << 16 | uint32_t{*group.at[3]} << 24;
            differences |= now ^ group.last;
            group.last = now;
        }
        return differences != 0;
    }

private:
    struct Group {
        const uint8_t* at[4];
        uint32_t last;
    };
    std::vector<Group> groups;
    size_t count = 0;
};

// Up to 64 bits of the ports, gathered into one number.
struct Word {
    struct Tap {
        const uint8_t* byte;
        uint32_t shift, place;
    };

    // Returns whether `levels` has changed.
    bool gather() {
        uint64_t now = 0;
        for (const Tap& tap : taps) now |= uint64_t{*tap.byte >> tap.shift & 1u} << tap.place;
        return std::exchange(levels, now) != now;
    }

    bool pauses;
    uint64_t levels = 0;
    std::vector<Tap> taps;
};

// The time of something that will not happen.
constexpr uint64_t never = UINT64_MAX;

// Edge n is at n / (2 x hertz) seconds, rounded down to a picosecond, so time never drifts.
struct Clock {
    Clock() = default;

    Clock(uint8_t* byte, uint8_t mask, uint64_t hertz) : byte(byte), mask(mask), edges_a_second(2 * hertz) {
        constexpr uint64_t second = 1000000000000;
        next = whole = second / edges_a_second;
        carried = fraction = second % edges_a_second;
    }

    // Makes the edge that is due at `next`.
    void tick() {
        pass_edge();
        *byte ^= mask;
    }

    // The same, but the port stays as it is.
    void pass_edge() {
        carried += fraction;
        const bool carry = carried >= edges_a_second;
        carried -= carry ? edges_a_second : 0;
        next += whole + carry;
    }

    // A clock with the edge after the next, and every second one from there.
    Clock every_second_edge() const {
        Clock slower = *this;
        slower.pass_edge();
        const bool carry = 2 * fraction >= edges_a_second;
        slower.whole = 2 * whole + carry;
        slower.fraction = 2 * fraction - (carry ? edges_a_second : 0);
        return slower;
    }

    // Passes all edges through the next one of a clock from `every_second_edge`.
    void go_on_after(const Clock& slower) {
        next = slower.next;
        carried = slower.carried;
        pass_edge();
    }

    uint8_t* byte = nullptr;
    uint8_t mask = 0;
    uint64_t edges_a_second = 1, next = never, whole = 0, fraction = 0, carried = 0;
};

}  // namespace pinframe
