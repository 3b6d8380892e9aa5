// Adapts Model to the types that cxx passes.
#pragma once

#include <memory>

#include "model.h"
#include "rust/cxx.h"

namespace pinframe {

inline std::unique_ptr<Model> create(size_t factory, int32_t seed, rust::Slice<const rust::String> folders) {
    Start start{seed, {}};
    for (const rust::String& folder : folders) start.data_folders.emplace_back(folder);
    return std::unique_ptr<Model>(reinterpret_cast<Factory>(factory)(start));
}

inline void write_port(Model& model, size_t port, rust::Slice<const uint8_t> bytes) {
    model.write(port, bytes.data(), bytes.size());
}

inline void read_port(const Model& model, size_t port, rust::Slice<uint8_t> bytes) {
    model.read(port, bytes.data(), bytes.size());
}

inline void cue(Model& model, size_t first_port, size_t second_port, rust::Slice<const uint64_t> pairs) {
    model.cue(first_port, second_port, pairs.data(), pairs.size() / 2);
}

inline size_t run(Model& model, uint64_t& until_ps, bool& awaited, rust::Slice<uint64_t> pairs) {
    const Run done = model.run(until_ps, pairs.data(), pairs.size() / 2);
    until_ps = done.now_ps;
    awaited = done.awaited;
    return done.changes;
}

inline bool is_silent(const Model& model) { return model.stopped.empty() && model.printed.empty(); }
inline const std::string& stopped(const Model& model) { return model.stopped; }
inline const std::string& printed(const Model& model) { return model.printed; }
inline void clear_printed(Model& model) { model.printed.clear(); }

}  // namespace pinframe
