// What the bridge knows of a compiled design. It names no Verilator type, so one bridge serves
// the bundled designs and those loaded at run time, whichever Verilator made them.
//
// A loaded design may be built with another C++ standard library. So nothing here is a type of
// that library, and no exception leaves these functions.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace pinframe {

// Borrowed characters, with no terminator.
struct Text {
    const char* bytes;
    size_t size;
};

// Hears what a design does outside the simulation. It must outlive the model.
struct Outside {
    enum News : uint8_t { printed, opened_to_read, opened_to_write };

    const void* listener;
    // What is printed comes this way only when it is too much to hold.
    void (*tell)(const void* listener, News news, const char* bytes, size_t size);
    bool is_sealed;  // the design can write no file, start no program and take no input
};

// Where a traced build writes its signals, and for which times.
struct DumpWanted {
    int descriptor;
    uint64_t from_ps, to_ps;
};

struct Start {
    int32_t seed;              // 0: registers and memories start at zero
    const Text* data_folders;  // where $readmem looks after the working folder
    size_t data_folder_count;
    uint64_t patience_ms;      // how long, in real time, a loop may keep simulated time from passing
    Outside outside;
    DumpWanted dump;
};

struct Run {
    size_t records;
    uint64_t now_ps;
    bool awaited;
};

// The texts last until the model is next used.
struct Status {
    Text stopped;    // why the design ended the simulation; empty while it runs
    Text printed;    // what it has printed since `clear_printed`
    bool is_fault;   // the end was not a plain $finish or $stop
};

class Model {
public:
    virtual ~Model() = default;

    // Values are little-endian. Bytes beyond the port's storage are left alone.
    virtual void write(size_t port, const uint8_t* bytes, size_t size) = 0;
    virtual void read(size_t port, uint8_t* bytes, size_t size) const = 0;

    // Has `run` drive a bit of a port as a clock. The first is the quickest to simulate.
    virtual void add_clock(size_t port, uint32_t bit, uint64_t hertz) = 0;
    // Adds a word to each record. If it `pauses`, `run` returns as soon as it has changed.
    virtual void add_word(bool pauses) = 0;
    // Makes a port's bit appear in the latest word, as bit `place` (0 to 63).
    virtual void tap(size_t port, uint32_t bit, uint32_t place) = 0;
    // Writes a record of the present instant: the time in picoseconds, and then the words.
    virtual void sample(uint64_t* record, size_t size) = 0;
    // Makes `run` stop when the port has this value.
    virtual void await_value(size_t port, uint64_t value) = 0;
    virtual void await_nothing() = 0;

    // Has `run` move two one-bit inputs, after any clock edge of the same instant. Each of the `count` moves
    // is a time and the two levels, the first port's in bit 0. They replace any that are left.
    virtual void queue_moves(size_t first_port, size_t second_port, const uint64_t* pairs, size_t count) = 0;

    // Settles the logic without a clock edge.
    virtual void evaluate() = 0;
    // Runs the design through `until_ps`, or until `size` numbers hold no further record. A design with
    // delays may return earlier, so that its caller hears of progress, and does when they have all run out.
    virtual Run run(uint64_t until_ps, uint64_t* records, size_t size) = 0;
    // When the next of the design's own delays ends; UINT64_MAX if none is running.
    virtual uint64_t next_event_ps() = 0;
    // How many instants of a design with delays have been simulated.
    virtual uint64_t instants() const = 0;
    // A bit for each short cut that `run` takes, as in the `SHORT_CUTS` of compiled.rs.
    virtual uint32_t short_cuts() = 0;
    // The plainest loop that clocks the design: the benchmarks' baseline.
    virtual void run_bare(uint64_t cycles) = 0;
    // Runs the design's final blocks, unless it has ended in a fault.
    virtual void finish() = 0;

    virtual Status status() const = 0;
    virtual void clear_printed() = 0;
};

// Returns null if there is no memory for the model.
using Factory = Model* (*)(const Start&);

}  // namespace pinframe
