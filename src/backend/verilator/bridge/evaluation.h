// Helpers for the C++ that Verilator generates. glue.rs puts calls to them in place.
#pragma once

#include "prelude.h"

#include <cstring>
#include <type_traits>

// In place of `while (` and `do {`.
#define PINFRAME_WHILE(...) for (pinframe::LoopGuard pinframe_guard; pinframe_guard.turn(), (__VA_ARGS__);)
#define PINFRAME_DO if (pinframe::LoopGuard pinframe_guard; true) do { pinframe_guard.turn();

// In place of the `VL_WRITEF(` of a $monitor. Older Verilators print that whenever anything at all moves.
#define PINFRAME_MONITOR(format, ...) \
    if (pinframe::has_news([&] { return pinframe::Digest{}.of(0, ##__VA_ARGS__); })) VL_WRITEF(format, ##__VA_ARGS__)

namespace pinframe {

// A hash of the arguments of VL_WRITEF, in which each value follows its number of bits.
struct Digest {
    template <class... Arguments>
    uint64_t of(const Arguments&... arguments) {
        (add(arguments), ...);
        return hash;
    }

    template <class Argument>
    void add(const Argument& argument) {
        if constexpr (std::is_arithmetic_v<Argument>) {
            std::memcpy(&(previous = 0), &argument, sizeof argument);
            mix(previous);
        } else if constexpr (std::is_convertible_v<Argument, const EData*>) {
            const EData* words = argument;
            for (uint64_t word = 0; word < VL_WORDS_I(previous); ++word) mix(words[word]);
        } else if constexpr (std::is_convertible_v<Argument, const std::string*>) {
            mix(std::hash<std::string>{}(*argument));
        }
    }

    void mix(uint64_t value) { hash = (hash ^ hash >> 32 ^ value) * 0x100000001B3; }

    uint64_t hash = 1, previous = 0;
};

// Whether a $monitor's values have changed. The time is not one of them, so it is held at zero meanwhile.
template <class Values>
bool has_news(Values digest) {
    Context& context = *static_cast<Context*>(Verilated::threadContextp());
    const uint64_t now = context.time();
    context.time(0);
    const uint64_t before = context.monitored;
    context.monitored = digest();
    context.time(now);
    return context.monitored != before;
}

// Calls `region` until it has nothing more to do.
template <class Region>
VL_ATTR_ALWINLINE void converge(const char* name, Region region) {
    constexpr uint32_t most_rounds = 10000;  // Verilator's own limit
    for (uint32_t round = 0; region(round == 0); ++round) {
        if (VL_UNLIKELY(round == most_rounds)) {
            throw Stop{std::string("a combinational loop never settles in the ") + name + " region"};
        }
    }
}

// One time step, from a function for each of the scheduling regions of IEEE 1800. After any of them has had work,
// those before it run again. Verilator's own loop makes a virtual call for each, and most are empty.
// The input region settles the logic behind the inputs, so it is left out while they stand still.
template <bool have_inputs_moved, auto sample, auto inputs, auto active, auto inactive, auto nba, auto observed,
          auto reactive, auto postponed, class Root>
VL_ATTR_ALWINLINE void step_regions(Root* root) {
    sample(root);
    if (have_inputs_moved) converge("input", [&](bool is_first) { return inputs(root, is_first); });
    converge("NBA", [&](bool) {
        converge("active", [&](bool) { return active(root) || inactive(root); });
        return nba(root) || observed(root) || reactive(root);
    });
    postponed(root);
}

// The cycles of a design in which, while the inputs stand still, every rise of the clock has the same events.
// They are searched for once.
template <class Root, auto search, auto nba>
class SameEvents {
public:
    SameEvents(Root* root, uint8_t* last_level) {
        *last_level = 0;
        search(root);
        events = root->__VactTriggered;
    }

    void run(Root* root) const {
        root->__VnbaTriggered = events;
        nba(root);
        root->__VnbaTriggered = Events{};
    }

private:
    using Events = decltype(Root::__VnbaTriggered);
    Events events;
};

}  // namespace pinframe
