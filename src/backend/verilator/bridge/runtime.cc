// The runtime of the installed Verilator, with pinframe's handlers.
#include "outside.h"

#include "verilated.cpp"
#include "verilated_threads.cpp"

#include "driven.cc"

#include <iterator>
#include <sys/stat.h>

namespace pinframe {

Context::Context(const Start& start) : outside(start.outside), seed(start.seed), patience_ms(start.patience_ms) {
    for (size_t index = 0; index < start.data_folder_count; ++index) {
        data_folders.emplace_back(start.data_folders[index].bytes, start.data_folders[index].size);
    }
    threads(1);  // or each context starts a thread pool
    fatalOnError(false);
    const char* no_arguments[] = {""};
    commandArgs(1, no_arguments);  // or $test$plusargs is fatal
    randReset(seed == 0 ? 0 : 2);
    reseed();
}

void Context::reseed() {
    randSeed(seed == 0 ? 1 : seed);  // Verilator reads 0 as "pick one"
    // The generator's first numbers are little more than the seed.
    for (int discarded = 0; discarded < 32; ++discarded) vl_rand64();
}

void record_stop() noexcept {
    Context& context = current();
    if (context.has_stopped) return;
    context.has_stopped = true;
    try {
        throw;
    } catch (const Stop& stop) {
        context.stop = stop;
    } catch (const std::exception& failure) {
        context.stop = {failure.what()};
    } catch (...) {
        context.stop = {"its C++ threw an exception"};
    }
}

void check_progress() {
    using namespace std::chrono;
    Context& context = current();
    if (context.has_stopped) throw context.stop;
    const steady_clock::time_point now = steady_clock::now();
    if (context.checked_ps == context.time()) {
        // A long gap is a suspended process, not a slow loop.
        context.stood_still += std::min<steady_clock::duration>(now - context.checked_at, seconds(1));
    } else {
        context.stood_still = {};
    }
    context.checked_ps = context.time();
    context.checked_at = now;
    if (static_cast<uint64_t>(duration_cast<milliseconds>(context.stood_still).count()) > context.patience_ms) {
        throw Stop{"it has not let time pass for " + std::to_string(context.patience_ms) +
                   " ms; look for a loop that never ends and never waits, or raise --patience"};
    }
}

MemoryFile::MemoryFile(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    std::string text{std::istreambuf_iterator<char>(file), {}};
    if (text.find('\0') != std::string::npos) throw Stop{path + " is UTF-16 or not text; save it as UTF-8"};
    if (text.rfind("\xEF\xBB\xBF", 0) == 0) text.erase(0, 3);
    for (size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\r') text[at] = text[at + 1] == '\n' ? ' ' : '\n';
        if (text[at] == '\x1A') text[at] = ' ';
    }
    // Verilator takes a word only when something follows it.
    text += '\n';
    copy = std::tmpfile();
    if (!copy || std::fwrite(text.data(), 1, text.size(), copy) != text.size() || std::fseek(copy, 0, SEEK_SET) != 0) {
        if (copy) std::fclose(copy);
        throw Stop{"cannot copy " + path + " to a temporary file; make room in /tmp"};
    }
    copy_path = "/dev/fd/" + std::to_string(fileno(copy));
    current().memory_file = path;
}

MemoryFile::~MemoryFile() {
    std::fclose(copy);
    current().memory_file.clear();
}

MemoryFile locate(const std::string& name) {
    const auto is_file = [](const std::string& path) {
        current().tell(Outside::opened_to_read, path);
        struct stat status;
        return stat(path.c_str(), &status) == 0 && !S_ISDIR(status.st_mode) && std::ifstream(path);
    };
    for (const std::string& place : current().data_folders) {
        const size_t end = place.find('\0');
        const bool is_folder = end == std::string::npos;
        if (is_folder ? name[0] == '/' : place.substr(0, end) != name) continue;
        const std::string path = is_folder ? place + "/" + name : place.substr(end + 1);
        if (is_file(path)) return MemoryFile(path);
    }
    if (is_file(name)) return MemoryFile(name);
    throw Stop{"$readmem cannot open \"" + name +
               "\"; put it beside the source that names it, in the working folder or in an include folder"};
}

int vprint(const char* format, va_list arguments) {
    constexpr size_t most_held = 1 << 16;
    Context& context = current();
    // Other processes of a testbench run on to the end of the instant.
    if (context.has_stopped) return 0;
    std::string& printed = context.printed;
    if (printed.size() > most_held) {
        context.tell(Outside::printed, printed);
        printed.clear();
    }
    va_list again;
    va_copy(again, arguments);
    const int length = std::max(std::vsnprintf(nullptr, 0, format, arguments), 0);
    const size_t end = printed.size();
    printed.resize(end + length);
    std::vsnprintf(&printed[end], length + 1, format, again);
    va_end(again);
    for (const char* mark : {"%Error", "%Fatal"}) {
        if (printed.find(mark, end) != std::string::npos) context.error_printed_ps = context.time();
    }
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
    if (!current().memory_file.empty()) file = current().memory_file.c_str();
    return file && *file ? std::string(" (") + file + ":" + std::to_string(line) + ")" : "";
}

}  // namespace pinframe

void vl_finish(const char* file, int line, const char*) {
    throw pinframe::Stop{"it called $finish" + pinframe::place(file, line), false};
}

void vl_stop(const char* file, int line, const char*) {
    const pinframe::Context& context = pinframe::current();
    if (context.error_printed_ps != context.time()) {
        throw pinframe::Stop{"it called $stop" + pinframe::place(file, line), false};
    }
    throw pinframe::Stop{"an assertion failed, or it called $fatal or $error" + pinframe::place(file, line)};
}

void vl_fatal(const char* file, int line, const char*, const char* message) {
    const std::string reason = message;
    const bool loops = reason.find("converge") != std::string::npos;
    throw pinframe::Stop{(loops ? "a combinational loop never settles: " : "") + reason + pinframe::place(file, line)};
}

void vl_warn(const char* file, int line, const char*, const char* message) {
    pinframe::print("%%Warning: %s%s\n", message, pinframe::place(file, line).c_str());
}
