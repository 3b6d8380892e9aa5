// Comes before Verilator's headers in every C++ file, and takes over its ways out of the process.
#pragma once

#include <chrono>
#include <cstdarg>
#include <cstdio>
#include <mutex>
#include <string>
#include <vector>

#include "model.h"

namespace pinframe {
int print(const char* format, ...);
int vprint(const char* format, va_list arguments);
}  // namespace pinframe

#define VL_PRINTF pinframe::print
#define VL_VPRINTF pinframe::vprint
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#define VL_USER_WARN
#define VL_TIME_CONTEXT

#include "verilated.h"

namespace pinframe {

// Thrown through the generated code, which would otherwise exit, abort or go on looping.
struct Stop {
    std::string reason;
    bool is_fault = true;
};

// One for each model, so that no model's state or failure lands on another.
struct Context final : VerilatedContext {
    explicit Context(const Start& start);
    // Call with `seed_lock` of driven.cc held.
    void reseed();

    void tell(Outside::News news, const std::string& text) const {
        outside.tell(outside.listener, news, text.data(), text.size());
    }

    const Outside outside;
    const int32_t seed;
    // See memory_places.rs.
    std::vector<std::string> data_folders;
    // The file that $readmem is reading a copy of.
    std::string memory_file;

    // The first way in which the design ended the simulation.
    Stop stop{"", false};
    bool has_stopped = false;
    std::string printed;
    // When $error, $fatal or an assertion last printed its message. They then call $stop.
    uint64_t error_printed_ps = UINT64_MAX;

    // The digest of the values that $monitor last printed.
    uint64_t monitored = 0;

    // For `check_progress`: the instant at which it was last called, when, and how long that instant has taken.
    const uint64_t patience_ms;
    uint64_t checked_ps = UINT64_MAX;
    std::chrono::steady_clock::time_point checked_at;
    std::chrono::steady_clock::duration stood_still{};
};

// Call inside a `catch`. Records the exception as the end of this thread's simulation.
void record_stop() noexcept;

// Throws if simulated time has stood still for longer than the patience.
void check_progress();

// Counts the turns of one loop of the design, so that an endless one ends in an error.
struct LoopGuard {
    void turn() {
        if (VL_UNLIKELY(++turns % 4096 == 0)) check_progress();
    }

    uint32_t turns = 0;
};

// A copy of a memory file in the one form that every Verilator reads whole. It stands for the name of that copy.
class MemoryFile {
public:
    explicit MemoryFile(const std::string& path);
    MemoryFile(const MemoryFile&) = delete;
    ~MemoryFile();

    operator const std::string&() const { return copy_path; }

private:
    std::FILE* copy;
    std::string copy_path;
};

// The file that $readmem means by `name`.
MemoryFile locate(const std::string& name);

}  // namespace pinframe
