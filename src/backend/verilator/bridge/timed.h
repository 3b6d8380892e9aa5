// Takes the place of clocked.h for a design with delays, whose processes are C++20 coroutines.
#pragma once

#include "clocked.h"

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
