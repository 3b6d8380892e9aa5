// Comes before Verilator's headers in every C++ file, and takes over its ways out of the process.
#pragma once

#include <cstdarg>
#include <cstdio>
#include <mutex>
#include <string>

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

// Standard output belongs to the report, even if a design writes to it by descriptor.
#undef stdout
#define stdout stderr

#include "verilated.h"

namespace pinframe {

// Thrown through the generated code, which would otherwise exit, abort or go on looping.
struct Stop {
    std::string reason;
};

// One for each model, so that no model's state or failure lands on another.
struct Context final : VerilatedContext {
    Context(Model& model, const Start& start);
    // Call with `seed_lock` held: Verilator keeps one seed epoch for the whole process.
    void reseed();

    Model& model;
    const Start start;
};

extern std::mutex seed_lock;

// The path at which a file named by $readmem exists.
std::string locate(const std::string& name);

}  // namespace pinframe
