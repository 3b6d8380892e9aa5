// The clock loop. Each design's generated glue includes this, then Verilator's output, so that
// the loop and the design are compiled as one unit.
#pragma once

#include "driven.h"
#include "evaluation.h"

#include <algorithm>
#include <atomic>
#include <tuple>

#define VL_READMEM_N(hex, bits, depth, first, name, ...) \
    VL_READMEM_N(hex, bits, depth, first, pinframe::locate(name), __VA_ARGS__)

namespace pinframe {

// Stands for the `VcdDump` of traced.h.
struct NoDump {
    template <class Top>
    NoDump(Top&, const Start&) {}

    void hold(uint64_t, uint64_t) {}
};

// Whether the `Recycler` of timed.h has found a use.
inline std::atomic<bool> recycles_delays{false};

// Stands for the tuple of a design's outputs. Any of them may always have moved.
struct TooManyOutputs {
    bool operator==(TooManyOutputs) const { return false; }
};

// Brings `known` up to date, and returns whether it was not.
template <class Outputs>
bool take_news(Outputs& known, const Outputs& now) {
    if (VL_LIKELY(known == now)) return false;
    known = now;
    return true;
}

// `Glue` names the Verilated class as `Top`, lists its ports, says whether it has delays, and evaluates it
// once it has started. For a clock whose fall moves nothing, `last_level` is where Verilator remembers its level.
// `SameEvents` is that of evaluation.h, or `void` if the design's own signals make events too.
template <class Glue>
class Clocked final : public Driven {
public:
    static Model* create(const Start& start) {
        return Driven::create(start, [](const Start& start) -> Model* { return new Clocked(start); });
    }

    ~Clocked() override {
        Verilated::threadContextp(&context);
        dump.hold(context.time(), never);
    }

    uint64_t next_event_ps() override { return next_event(top); }

    uint32_t short_cuts() override {
        const bool skips_falls = Glue::last_level(top, first_clock.byte) != nullptr;
        return Glue::steps_directly | skips_falls << 1 | (skips_falls && has_same_events) << 2 | recycles_delays << 3 |
               Glue::flattens << 4 | Glue::inlines << 5;
    }

private:
    explicit Clocked(const Start& start) : Driven(start), top(&context, ""), dump(top, start) {
        Glue::list_ports(top, *this);
    }

    void evaluate_design() override { top.eval(); }

    void finish_design() override { top.final(); }

    void toggle(uint8_t& clock, uint64_t cycles) override {
        for (uint64_t cycle = 0; cycle < cycles; ++cycle) {
            clock = 0;
            top.eval();
            clock = 1;
            top.eval();
        }
    }

    static constexpr bool has_same_events = !std::is_void_v<typename Glue::SameEvents>;

    // How many instants a design with delays gets in one `run`.
    static constexpr uint64_t most_instants = 1 << 17;

    static uint64_t next_event(typename Glue::Top& design) {
        if constexpr (Glue::has_delays) {
            if (design.eventsPending()) return design.nextTimeSlot();
        }
        return never;
    }

    // Runs whole cycles of a design that ignores the fall, from a high clock and with the inputs standing still. Stops
    // when a watched byte has moved, and says so, or else at the last rise before `end_ps`.
    bool cycle_until_moved(Clock& clock, uint8_t* last_level, uint64_t end_ps) {
        Clock rises = clock.every_second_edge();
        if (rises.next >= end_ps) return false;
        typename Glue::Root* const root = top.rootp;
        const auto repeat = [&](auto cycle) {
            for (auto outputs = Glue::outputs(root);;) {
                context.time(rises.next);
                cycle();
                const bool has_moved = take_news(outputs, Glue::outputs(root)) && watch.moved();
                const Clock made = rises;
                rises.pass_edge();
                if (has_moved || rises.next >= end_ps) {
                    clock.go_on_after(made);
                    return has_moved;
                }
            }
        };
        if constexpr (has_same_events) {
            const typename Glue::SameEvents events(root, last_level);
            return repeat([&] { events.run(root); });
        } else {
            return repeat([&] {
                *last_level = 0;
                Glue::template step<false>(top, root);
            });
        }
    }

    // Keeps a record if a word is new. Returns whether the run must end here.
    bool take_move(Run& done, uint64_t* records, size_t capacity) {
        const uint64_t now = context.time();
        uint64_t* record = records + done.records * (1 + words.size());
        bool is_new = false, pauses = false;
        *record = now;
        for (Word& word : words) {
            const bool has_changed = word.gather();
            *++record = word.levels;
            is_new |= has_changed;
            pauses |= has_changed & word.pauses;
        }
        done.records += is_new;
        done.awaited = awaited && has_awaited_value();
        const bool must_end = done.awaited || pauses || done.records == capacity;
        if (must_end) done.now_ps = now;
        return must_end;
    }

    void run_through(Run& done, uint64_t* records, size_t capacity) override {
        typename Glue::Top& design = top;
        typename Glue::Root* const root = top.rootp;
        Context& simulation = context;
        const uint64_t until_ps = done.now_ps, last_instant = instant_count + most_instants;
        Clock clock = first_clock;  // a copy, which can live in registers
        design.eval();              // moves nothing, but frees what the design has dropped
        watch.moved();
        uint8_t* const last_level = Glue::last_level(design, clock.byte);
        const uint64_t* move = &moves[next_move];
        uint64_t other_edge = tick_other_clocks(never), other_input = std::min(other_edge, move[0]);
        while (capacity > 0) {
            if (last_level && *clock.byte &&
                cycle_until_moved(clock, last_level, until_ps < other_input ? until_ps + 1 : other_input)) {
                if (take_move(done, records, capacity)) break;
                continue;
            }
            const uint64_t now = std::min({clock.next, other_input, next_event(design)});
            if (now > until_ps) {
                const bool has_just_run_out = now == never && instant_count + most_instants != last_instant;
                if (Glue::has_delays && has_just_run_out) done.now_ps = simulation.time();
                break;
            }
            if constexpr (Glue::has_delays) {
                if (VL_UNLIKELY(simulation.has_stopped || instant_count == last_instant)) {
                    done.now_ps = simulation.time();
                    break;
                }
                ++instant_count;
            }
            dump.hold(simulation.time(), now);
            const bool has_only_a_delay_ended = Glue::has_delays && now < other_input && now < clock.next;
            if (VL_LIKELY(now < other_input)) {
                if (!has_only_a_delay_ended) clock.tick();
                if (last_level && *clock.byte == 0) {
                    *last_level = 0;
                    continue;
                }
            } else {
                if (now == clock.next || now == other_edge) {
                    if (now == clock.next) clock.tick();
                    other_edge = tick_other_clocks(now);
                } else {
                    *moved_inputs[0] = move[1] & 1;
                    *moved_inputs[1] = move[1] >> 1 & 1;
                    move += 2;
                }
                other_input = std::min(other_edge, move[0]);
            }
            simulation.time(now);
            if (has_only_a_delay_ended) {
                Glue::template step<false>(design, root);
            } else {
                Glue::template step<true>(design, root);
            }
            if (VL_UNLIKELY(watch.moved()) && take_move(done, records, capacity)) break;
        }
        if (!simulation.has_stopped) dump.hold(simulation.time(), done.now_ps);
        first_clock = clock;
        next_move = move - moves.data();
    }

    typename Glue::Top top;
    typename Glue::Dump dump;
};

}  // namespace pinframe
