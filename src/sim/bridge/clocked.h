// The clock loop. Each design's generated glue includes this, then Verilator's output, so that
// the loop and the design are compiled as one unit.
#pragma once

#include "prelude.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <memory>

#define VL_READMEM_N(hex, bits, depth, first, name, ...) \
    VL_READMEM_N(hex, bits, depth, first, pinframe::locate(name), __VA_ARGS__)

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

// Edge n is at n / (2 x hertz) seconds, rounded down to a picosecond, so time never drifts.
struct EdgeTimes {
    uint64_t next = UINT64_MAX, whole = 0, fraction = 0, carried = 0, edges_a_second = 1;

    void advance() {
        carried += fraction;
        const bool carry = carried >= edges_a_second;
        carried -= carry ? edges_a_second : 0;
        next += whole + carry;
    }
};

// `Glue` names the Verilated class as `Top`, lists its ports, and evaluates it once it has started.
template <class Glue>
class Clocked final : public Model {
public:
    explicit Clocked(const Start& start) {
        const std::lock_guard<std::mutex> lock(seed_lock);
        context = std::make_unique<Context>(*this, start);
        top = std::make_unique<typename Glue::Top>(context.get(), "");
        ports = Glue::ports(*top);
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

    void set_clock(size_t port, uint64_t hertz) override {
        constexpr uint64_t second = 1000000000000;
        clock = ports.at(port).bytes;
        edges = {0, second / (2 * hertz), second % (2 * hertz), 0, 2 * hertz};
        edges.advance();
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
        cues.push_back(UINT64_MAX);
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
        guarded([&] { done = clock_through(until_ps, changes, capacity); });
        if (!stopped.empty()) done.now_ps = context->time();
        context->time(done.now_ps);
        return done;
    }

    void run_bare(uint64_t cycles) override {
        guarded([&] {
            typename Glue::Top& design = *top;
            uint8_t& level = *clock;
            for (uint64_t cycle = 0; cycle < cycles; ++cycle) {
                level = 0;
                design.eval();
                level = 1;
                design.eval();
            }
        });
    }

    void finish() override {
        if (started) guarded([&] { top->final(); });
        started = false;
    }

private:
    struct Tap {
        const uint8_t* byte;
        uint32_t shift, slot;
    };

    Run clock_through(uint64_t until_ps, uint64_t* changes, size_t capacity) {
        typename Glue::Top& design = *top;
        Context& time = *context;
        uint8_t& level = *clock;
        EdgeTimes edge = edges;
        Run done{0, until_ps, false};
        design.eval();  // moves nothing, but frees what the design has dropped
        watch.moved();
        const uint64_t* cue = &cues[next_cue];
        while (capacity > 0) {
            const uint64_t now = std::min(edge.next, cue[0]);
            if (now > until_ps) break;
            if (VL_LIKELY(now == edge.next)) {
                edge.advance();
                level ^= 1;
            } else {
                *cued[0] = cue[1] & 1;
                *cued[1] = cue[1] >> 1 & 1;
                cue += 2;
            }
            time.time(now);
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
        edges = edge;
        next_cue = cue - cues.data();
        return done;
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
        if (!stopped.empty()) return;
        Verilated::threadContextp(context.get());
        try {
            action();
        } catch (const Stop& stop) {
            stopped = stop.reason;
        } catch (const std::exception& failure) {
            stopped = failure.what();
        }
    }

    std::unique_ptr<Context> context;
    std::unique_ptr<typename Glue::Top> top;
    std::vector<Port> ports;
    std::vector<Tap> taps;
    Watch watch;
    EdgeTimes edges;
    std::vector<uint64_t> cues{UINT64_MAX};  // pairs, then a time that never comes
    size_t next_cue = 0;
    std::array<uint8_t*, 2> cued{};
    uint8_t no_clock = 0;
    uint8_t* clock = &no_clock;
    const Port* awaited = nullptr;
    uint64_t awaited_value = 0, tapped = 0;
    bool started = false;
};

}  // namespace pinframe
