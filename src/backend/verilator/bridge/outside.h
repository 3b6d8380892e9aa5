// Passes all that Verilator's runtime does outside the simulation through the model's `Outside`. Its calls of the
// C library are the same in every version, which its own functions are not.
#pragma once

#include "prelude.h"

// The library's headers declare or undefine the names below, so they come first.
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <iostream>
#include <sstream>

namespace pinframe {

static Context& current() { return *static_cast<Context*>(Verilated::threadContextp()); }

static bool is_sealed() { return current().outside.is_sealed; }

static const char* path_to_open(const char* path, const char* mode) {
    // $readmem has told of the file that this is a copy of.
    if (!current().memory_file.empty()) return path;
    if (mode[0] == 'r') current().tell(Outside::opened_to_read, path);
    if (std::strpbrk(mode, "wa+")) current().tell(Outside::opened_to_write, path);
    return is_sealed() && mode[0] != 'r' ? "/dev/null" : path;
}

static const char* mode_to_open(const char* mode) { return is_sealed() && mode[0] == 'r' ? "r" : mode; }

// What a design writes to standard output or error counts as printed.
static size_t count_to_write(const char* bytes, size_t count, const std::FILE* file) {
    if (file != stdout && file != stderr) return count;
    print("%.*s", static_cast<int>(count), bytes);
    return 0;
}

static std::FILE* standard_input() {
    if (!is_sealed()) return stdin;
    static std::FILE* const nothing = std::fopen("/dev/null", "r");
    return nothing;
}

}  // namespace pinframe

#define fopen(path, mode) fopen(pinframe::path_to_open(path, mode), pinframe::mode_to_open(mode))
#define fwrite(bytes, size, count, file) fwrite(bytes, 1, pinframe::count_to_write(bytes, (size) * (count), file), file)
#define system(command) system(pinframe::is_sealed() ? "" : command)
#undef stdin
#define stdin pinframe::standard_input()
