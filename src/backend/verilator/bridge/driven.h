// All of a model that does not depend on its design. runtime.cc compiles it once, so that each design compiles sooner.
#pragma once

#include "prelude.h"
#include "signals.h"

#include <array>
#include <initializer_list>

namespace pinframe {

class Driven : public Model {
public:
    ~Driven() override;

    void write(size_t port, const uint8_t* bytes, size_t size) final;
    void read(size_t port, uint8_t* bytes, size_t size) const final;
    void add_clock(size_t port, uint32_t bit, uint64_t hertz) final;
    void add_word(bool pauses) final;
    void tap(size_t port, uint32_t bit, uint32_t place) final;
    void sample(uint64_t* record, size_t size) final;
    void await_value(size_t port, uint64_t value) final;
    void await_nothing() final;
    void queue_moves(size_t first_port, size_t second_port, const uint64_t* pairs, size_t count) final;
    void evaluate() final;
    Run run(uint64_t until_ps, uint64_t* records, size_t size) final;
    uint64_t instants() const final;
    void run_bare(uint64_t cycles) final;
    void finish() final;
    Status status() const final;
    void clear_printed() final;

    // Null if `construct` throws.
    static Model* create(const Start& start, Model* (*construct)(const Start&)) noexcept;

    // In the order in which Rust numbers them.
    void set_ports(std::initializer_list<Port> all);

protected:
    explicit Driven(const Start& start);

    // The parts that depend on the design. They may throw a `Stop`.
    virtual void evaluate_design() = 0;
    virtual void finish_design() = 0;
    virtual void toggle(uint8_t& clock, uint64_t cycles) = 0;
    // `done` starts with the time to run through, and is kept up to date.
    virtual void run_through(Run& done, uint64_t* records, size_t capacity) = 0;

    // Makes the edges that are due at `now`, and returns the time of the next.
    uint64_t tick_other_clocks(uint64_t now) {
        uint64_t next = never;
        for (Clock& clock : other_clocks) {
            if (clock.next == now) clock.tick();
            next = std::min(next, clock.next);
        }
        return next;
    }

    bool has_awaited_value() const {
        uint64_t value = 0;
        for (size_t byte = 0; byte < awaited->size && byte < 8; ++byte) {
            value |= uint64_t{awaited->bytes[byte]} << 8 * byte;
        }
        return value == awaited_value;
    }

    Context context;
    std::vector<Port> ports;
    std::vector<Word> words;
    Watch watch;
    Clock first_clock;
    std::vector<Clock> other_clocks;
    std::vector<uint64_t> moves;  // pairs, then `never`
    size_t next_move = 0;
    std::array<uint8_t*, 2> moved_inputs{};
    const Port* awaited = nullptr;
    uint64_t awaited_value = 0, instant_count = 0;

private:
    template <class Action>
    void guarded(Action action);

    bool started = false;
};

}  // namespace pinframe
