// The runtime of the installed Verilator, with pinframe's handlers.
#include "prelude.h"

#include "verilated.cpp"
#include "verilated_threads.cpp"

#include <fstream>

namespace pinframe {

std::mutex seed_lock;

static Context& current() { return *static_cast<Context*>(Verilated::threadContextp()); }

Context::Context(Model& model, const Start& start) : model(model), start(start) {
    threads(1);  // or each context starts a thread pool
    fatalOnError(false);
    const char* no_arguments[] = {""};
    commandArgs(1, no_arguments);  // or $test$plusargs is fatal
    randReset(start.seed == 0 ? 0 : 2);
    reseed();
}

void Context::reseed() {
    randSeed(start.seed == 0 ? 1 : start.seed);  // Verilator reads 0 as "pick one"
    // The generator's first numbers are little more than the seed.
    for (int discarded = 0; discarded < 32; ++discarded) vl_rand64();
}

std::string locate(const std::string& name) {
    if (std::ifstream(name)) return name;
    for (const std::string& folder : current().start.data_folders) {
        if (std::ifstream(folder + "/" + name)) return folder + "/" + name;
    }
    throw Stop{"$readmem cannot open \"" + name +
               "\"; put it in the working folder, beside a source file or in an include folder"};
}

int vprint(const char* format, va_list arguments) {
    constexpr size_t most_held = 1 << 16;
    std::string& printed = current().model.printed;
    if (printed.size() > most_held) {
        std::fputs(printed.c_str(), stderr);
        printed.clear();
    }
    va_list again;
    va_copy(again, arguments);
    const int length = std::max(std::vsnprintf(nullptr, 0, format, arguments), 0);
    const size_t end = printed.size();
    printed.resize(end + length);
    std::vsnprintf(&printed[end], length + 1, format, again);
    va_end(again);
    return length;
}

int print(const char* format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vprint(format, arguments);
    va_end(arguments);
    return length;
}

static std::string place(const char* file, int line) {
    return file && *file ? std::string(" (") + file + ":" + std::to_string(line) + ")" : "";
}

}  // namespace pinframe

void vl_finish(const char* file, int line, const char*) {
    throw pinframe::Stop{"it called $finish" + pinframe::place(file, line)};
}

void vl_stop(const char* file, int line, const char*) {
    throw pinframe::Stop{"an assertion failed, or it called $fatal, $error or $stop" + pinframe::place(file, line)};
}

void vl_fatal(const char* file, int line, const char*, const char* message) {
    const std::string reason = message;
    const bool loops = reason.find("converge") != std::string::npos;
    throw pinframe::Stop{(loops ? "a combinational loop never settles: " : "") + reason + pinframe::place(file, line)};
}

void vl_warn(const char* file, int line, const char*, const char* message) {
    pinframe::print("%%Warning: %s%s\n", message, pinframe::place(file, line).c_str());
}
