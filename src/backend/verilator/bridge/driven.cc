#include "driven.h"

#include <algorithm>
#include <cstring>
#include <mutex>
#include <utility>

namespace pinframe {

// Verilator keeps one seed epoch for the whole process.
static std::mutex seed_lock;

Model* Driven::create(const Start& start, Model* (*construct)(const Start&)) noexcept {
    try {
        const std::lock_guard<std::mutex> lock(seed_lock);
        return construct(start);
    } catch (...) {
        return nullptr;
    }
}

Driven::Driven(const Start& start) : context(start), moves{never} {}

Driven::~Driven() = default;

void Driven::set_ports(std::initializer_list<Port> all) { ports = all; }

template <class Action>
void Driven::guarded(Action action) {
    if (context.has_stopped) return;
    Verilated::threadContextp(&context);
    context.checked_ps = never;
    try {
        action();
    } catch (...) {
        record_stop();
    }
}

void Driven::write(size_t port, const uint8_t* bytes, size_t size) {
    std::memcpy(ports.at(port).bytes, bytes, std::min(size, ports.at(port).size));
}

void Driven::read(size_t port, uint8_t* bytes, size_t size) const {
    std::memcpy(bytes, ports.at(port).bytes, std::min(size, ports.at(port).size));
}

void Driven::add_clock(size_t port, uint32_t bit, uint64_t hertz) {
    if (bit / 8 >= ports.at(port).size) return;
    const Clock clock(ports[port].bytes + bit / 8, 1 << bit % 8, hertz);
    if (first_clock.byte) {
        other_clocks.push_back(clock);
    } else {
        first_clock = clock;
    }
}

void Driven::add_word(bool pauses) { words.push_back({pauses, 0, {}}); }

void Driven::tap(size_t port, uint32_t bit, uint32_t place) {
    words.back().taps.push_back({ports.at(port).bytes + bit / 8, bit % 8, place});
    await_nothing();
}

void Driven::sample(uint64_t* record, size_t size) {
    for (Word& word : words) word.gather();
    for (size_t at = 0; at < size; ++at) record[at] = at == 0 ? context.time() : words.at(at - 1).levels;
}

void Driven::await_value(size_t port, uint64_t value) {
    awaited = &ports.at(port);
    awaited_value = value;
    for (size_t byte = 0; byte < awaited->size; ++byte) watch.add(awaited->bytes + byte);
}

void Driven::await_nothing() {
    awaited = nullptr;
    watch = {};
    const uint8_t* previous = nullptr;
    for (const Word& word : words) {
        for (const Word::Tap& tap : word.taps) {
            if (tap.byte != previous) watch.add(previous = tap.byte);
        }
    }
}

void Driven::queue_moves(size_t first_port, size_t second_port, const uint64_t* pairs, size_t count) {
    moved_inputs = {ports.at(first_port).bytes, ports.at(second_port).bytes};
    moves.assign(pairs, pairs + 2 * count);
    moves.push_back(never);
    next_move = 0;
}

void Driven::evaluate() {
    guarded([&] {
        if (started) return evaluate_design();
        // The first evaluation draws random numbers too, for each x in the source.
        const std::lock_guard<std::mutex> lock(seed_lock);
        context.reseed();
        started = true;
        evaluate_design();
    });
}

Run Driven::run(uint64_t until_ps, uint64_t* records, size_t size) {
    Run done{0, until_ps, false};
    guarded([&] { run_through(done, records, size / (1 + words.size())); });
    if (context.has_stopped) done.now_ps = context.time();
    context.time(done.now_ps);
    return done;
}

uint64_t Driven::instants() const { return instant_count; }

void Driven::run_bare(uint64_t cycles) {
    if (first_clock.byte) guarded([&] { toggle(*first_clock.byte, cycles); });
}

void Driven::finish() {
    if (!started || context.stop.is_fault) return;
    started = false;
    const bool had_stopped = std::exchange(context.has_stopped, false);
    guarded([&] { finish_design(); });
    context.has_stopped |= had_stopped;
}

Status Driven::status() const {
    const std::string &stopped = context.stop.reason, &printed = context.printed;
    return {{stopped.data(), stopped.size()}, {printed.data(), printed.size()}, context.stop.is_fault};
}

void Driven::clear_printed() { context.printed.clear(); }

}  // namespace pinframe
