// What the bridge knows of a compiled design. It names no Verilator type, so one bridge serves
// the bundled designs and those loaded at run time, whichever Verilator made them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace pinframe {

struct Start {
    int32_t seed;  // 0: registers and memories start at zero
    std::vector<std::string> data_folders;  // where $readmem looks after the working folder
};

struct Run {
    size_t changes;
    uint64_t now_ps;
    bool awaited;
};

class Model {
public:
    virtual ~Model() = default;

    // Values are little-endian. Bytes beyond the port's storage are left alone.
    virtual void write(size_t port, const uint8_t* bytes, size_t size) = 0;
    virtual void read(size_t port, uint8_t* bytes, size_t size) const = 0;

    virtual void set_clock(size_t port, uint64_t hertz) = 0;
    // Makes a port's bit appear as bit `slot` of each change.
    virtual void tap(size_t port, uint32_t bit, uint32_t slot) = 0;
    virtual uint64_t sample() = 0;
    // Makes `run` stop when the port has this value.
    virtual void await_value(size_t port, uint64_t value) = 0;
    virtual void await_nothing() = 0;

    // Has `run` move two one-bit inputs, after any clock edge of the same instant. Each of the `count` cues
    // is a time and the two levels, the first port's in bit 0. They replace any that are left.
    virtual void cue(size_t first_port, size_t second_port, const uint64_t* pairs, size_t count) = 0;

    // Settles the logic without a clock edge.
    virtual void evaluate() = 0;
    // Clocks the design through `until_ps`, or until `capacity` (time, taps) pairs are written.
    virtual Run run(uint64_t until_ps, uint64_t* changes, size_t capacity) = 0;
    // The plainest loop that clocks the design: the benchmarks' baseline.
    virtual void run_bare(uint64_t cycles) = 0;
    // Runs the design's final blocks.
    virtual void finish() = 0;

    // Why the design ended the simulation; empty while it runs.
    std::string stopped;
    // What it has printed since this was last cleared.
    std::string printed;
};

using Factory = Model* (*)(const Start&);

}  // namespace pinframe
