// Takes the place of clocked.h for a design with delays, whose processes are C++20 coroutines.
#pragma once

#include "clocked.h"

#include <map>

namespace pinframe {

// Keeps one freed item for the next that is asked for.
template <class Item>
struct Recycler {
    using value_type = Item;

    Recycler() { recycles_delays = true; }
    Recycler(const Recycler&) {}
    template <class Other>
    Recycler(const Recycler<Other>&) {}
    Recycler& operator=(const Recycler&) { return *this; }
    ~Recycler() { ::operator delete(spare); }

    Item* allocate(size_t count) {
        const bool has_one = spare && count == 1;
        return static_cast<Item*>(has_one ? std::exchange(spare, nullptr) : ::operator new(count * sizeof(Item)));
    }

    void deallocate(Item* items, size_t) {
        if (void* const older = std::exchange(spare, items)) ::operator delete(older);
    }

    bool operator==(const Recycler&) const { return true; }

    void* spare = nullptr;
};

}  // namespace pinframe

class VlCoroutineHandle;

// Newer Verilators keep the running delays in this map, and would allocate at each edge of a clock that one makes.
// A testbench runs 1.2 times as fast with this.
template <class Process>
    requires std::is_same_v<Process, VlCoroutineHandle>
class std::multimap<uint64_t, Process>
    : public std::multimap<uint64_t, Process, std::less<>, pinframe::Recycler<std::pair<const uint64_t, Process>>> {};

// Verilator aborts when an exception reaches a coroutine, and a `Stop` is one. With this, only that process ends.
#define unhandled_exception() \
    unhandled_exception() const { pinframe::record_stop(); } \
    void replaced_handler()
#include "verilated_timing.h"
#undef unhandled_exception

// Some Verilators scale delays wrongly, so there the Verilog hands over each in picoseconds: see delays.rs. It
// calls PINFRAME_PS inside the length that the scheduler gets, which the compiler module wraps in PINFRAME_DELAY.
#define PINFRAME_PS(picoseconds) (pinframe_ps = static_cast<int64_t>((picoseconds) + 0.5), 0U)
#define PINFRAME_DELAY(length, ...) \
    delay(pinframe::delay_length([&](int64_t& pinframe_ps) -> uint64_t { return length; }), __VA_ARGS__)

namespace pinframe {

template <class Length>
uint64_t delay_length(Length scaled_by_verilator) {
    int64_t picoseconds = 0;
    const uint64_t scaled = scaled_by_verilator(picoseconds);
    // A negative delay is an unsigned one that never ends. Half the range leaves room to add the present time.
    return picoseconds < 0 ? never / 2 + 1 : scaled + picoseconds;
}

}  // namespace pinframe
