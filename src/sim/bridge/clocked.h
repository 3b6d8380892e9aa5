// The clock loop. Each design's generated glue includes this, then Verilator's output, so that
// the loop and the design are compiled as one unit.
#pragma once

#include "evaluation.h"
#include "prelude.h"
#include "signals.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>
#include <utility>

#define VL_READMEM_N(hex, bits, depth, first, name, ...) \
    VL_READMEM_N(hex, bits, depth, first, pinframe::locate(name), __VA_ARGS__)

namespace pinframe {

// `Glue` names the Verilated class as `Top`, lists its ports, says whether it has delays, and evaluates it
// once it has started.
template <class Glue>
class Clocked final : public Model {
public:
    explicit Clocked(const Start& start) {
        const std::lock_guard<std::mutex> lock(seed_lock);
        context = std::make_unique<Context>(start);
        top = std::make_unique<typename Glue::Top>(context.get(), "");
        ports = Glue::ports(*top);
    }

    static Model* create(const Start& start) noexcept {
        try {
            return new Clocked(start);
        } catch (...) {
            return nullptr;
        }
    }

    ~Clocked() override {
        Verilated::threadContextp(context.get());
        top.reset();
    }

    void write(size_t port, const uint8_t* bytes, size_t size) override {
        std::memcpy(ports.at(port).bytes, bytes, std::min(size, ports.at(port).size));
    }

    void read(size_t port, uint8_t* bytes, size_t size) const override {
        std::memcpy(bytes, ports.at(port).bytes, std::min(size, ports.at(port).size));
    }

    void add_clock(size_t port, uint32_t bit, uint64_t hertz) override {
        if (bit / 8 >= ports.at(port).size) return;
        const Clock clock(ports[port].bytes + bit / 8, 1 << bit % 8, hertz);
        if (first_clock.byte) {
            other_clocks.push_back(clock);
        } else {
            first_clock = clock;
        }
    }

    void tap(size_t port, uint32_t bit, uint32_t slot) override {
        if (bit / 8 >= ports.at(port).size || slot >= 64) return;
        taps.push_back({ports[port].bytes + bit / 8, bit % 8, slot});
        await_nothing();
    }

    uint64_t sample() override { return tapped = gather(); }

    void await_value(size_t port, uint64_t value) override {
        awaited = &ports.at(port);
        awaited_value = value;
        for (size_t byte = 0; byte < awaited->size; ++byte) watch.add(awaited->bytes + byte);
    }

    void await_nothing() override {
        awaited = nullptr;
        watch = {};
        const uint8_t* previous = nullptr;
        for (const Tap& tap : taps) {
            if (tap.byte != previous) watch.add(previous = tap.byte);
        }
    }

    void cue(size_t first_port, size_t second_port, const uint64_t* pairs, size_t count) override {
        cued = {ports.at(first_port).bytes, ports.at(second_port).bytes};
        cues.assign(pairs, pairs + 2 * count);
        cues.push_back(never);
        next_cue = 0;
    }

    void evaluate() override {
        guarded([&] {
            if (started) return top->eval();
            // The first evaluation draws random numbers too, for each x in the source.
            const std::lock_guard<std::mutex> lock(seed_lock);
            context->reseed();
            started = true;
            top->eval();
        });
    }

    Run run(uint64_t until_ps, uint64_t* changes, size_t capacity) override {
        Run done{0, until_ps, false};
        guarded([&] { run_through(done, changes, capacity); });
        if (context->has_stopped) done.now_ps = context->time();
        context->time(done.now_ps);
        return done;
    }

    uint64_t next_event_ps() override { return next_event(*top); }

    uint64_t instants() const override { return instant_count; }

    void run_bare(uint64_t cycles) override {
        if (!first_clock.byte) return;
        guarded([&] {
            typename Glue::Top& design = *top;
            uint8_t& level = *first_clock.byte;
            for (uint64_t cycle = 0; cycle < cycles; ++cycle) {
                level = 0;
                design.eval();
                level = 1;
                design.eval();
            }
        });
    }

    void finish() override {
        if (!started || context->stop.is_fault) return;
        started = false;
        const bool had_stopped = std::exchange(context->has_stopped, false);
        guarded([&] { top->final(); });
        context->has_stopped |= had_stopped;
    }

    Status status() const override {
        const std::string &stopped = context->stop.reason, &printed = context->printed;
        return {{stopped.data(), stopped.size()}, {printed.data(), printed.size()}, context->stop.is_fault};
    }

    void clear_printed() override { context->printed.clear(); }

private:
    struct Tap {
        const uint8_t* byte;
        uint32_t shift, slot;
    };

    // How many instants a design with delays gets in one `run`.
    static constexpr uint64_t most_instants = 1 << 17;

    static uint64_t next_event(typename Glue::Top& design) {
        if constexpr (Glue::has_delays) {
            if (design.eventsPending()) return design.nextTimeSlot();
        }
        return never;
    }

    // `done` starts with the time to run through. It is kept up to date, since the design may throw a `Stop`.
    void run_through(Run& done, uint64_t* changes, size_t capacity) {
        typename Glue::Top& design = *top;
        Context& simulation = *context;
        const uint64_t until_ps = done.now_ps, last_instant = instant_count + most_instants;
        Clock clock = first_clock;  // a copy, which can live in registers
        design.eval();              // moves nothing, but frees what the design has dropped
        watch.moved();
        const uint64_t* cue = &cues[next_cue];
        uint64_t other_edge = tick_other_clocks(never), other_input = std::min(other_edge, cue[0]);
        while (capacity > 0) {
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
            if (VL_LIKELY(now < other_input)) {
                if (!Glue::has_delays || now == clock.next) clock.tick();
            } else {
                if (now == clock.next || now == other_edge) {
                    if (now == clock.next) clock.tick();
                    other_edge = tick_other_clocks(now);
                } else {
                    *cued[0] = cue[1] & 1;
                    *cued[1] = cue[1] >> 1 & 1;
                    cue += 2;
                }
                other_input = std::min(other_edge, cue[0]);
            }
            simulation.time(now);
            Glue::step(design);
            if (VL_LIKELY(!watch.moved())) continue;
            if (const uint64_t levels = gather(); levels != tapped) {
                changes[2 * done.changes] = now;
                changes[2 * done.changes++ + 1] = tapped = levels;
            }
            done.awaited = awaited && has_awaited_value();
            if (done.awaited || done.changes == capacity) {
                done.now_ps = now;
                break;
            }
        }
        first_clock = clock;
        next_cue = cue - cues.data();
    }

    // Makes the edges that are due at `now`, and returns the time of the next.
    uint64_t tick_other_clocks(uint64_t now) {
        uint64_t next = never;
        for (Clock& clock : other_clocks) {
            if (clock.next == now) clock.tick();
            next = std::min(next, clock.next);
        }
        return next;
    }

    uint64_t gather() const {
        uint64_t levels = 0;
        for (const Tap& tap : taps) levels |= uint64_t{*tap.byte >> tap.shift & 1u} << tap.slot;
        return levels;
    }

    bool has_awaited_value() const {
        uint64_t value = 0;
        for (size_t byte = 0; byte < awaited->size && byte < 8; ++byte) {
            value |= uint64_t{awaited->bytes[byte]} << 8 * byte;
        }
        return value == awaited_value;
    }

    template <class Action>
    void guarded(Action action) {
        if (context->has_stopped) return;
        Verilated::threadContextp(context.get());
        context->checked_ps = never;
        try {
            action();
        } catch (...) {
            record_stop();
        }
    }

    std::unique_ptr<Context> context;
    std::unique_ptr<typename Glue::Top> top;
    std::vector<Port> ports;
    std::vector<Tap> taps;
    Watch watch;
    Clock first_clock;
    std::vector<Clock> other_clocks;
    std::vector<uint64_t> cues{never};  // pairs, then `never`
    size_t next_cue = 0;
    std::array<uint8_t*, 2> cued{};
    const Port* awaited = nullptr;
    uint64_t awaited_value = 0, tapped = 0, instant_count = 0;
    bool started = false;
};

}  // namespace pinframe
