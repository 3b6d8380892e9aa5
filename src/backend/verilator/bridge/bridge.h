// Adapts Model to the types that cxx passes.
#pragma once

#include <memory>
#include <vector>

#include "model.h"
#include "rust/cxx.h"

namespace pinframe {

inline std::unique_ptr<Model> create(size_t factory, int32_t seed, rust::Slice<const rust::String> data_folders,
                                     uint64_t patience_ms, size_t listener, size_t tell, bool is_sealed,
                                     int32_t dump_descriptor, uint64_t dump_from_ps, uint64_t dump_to_ps) {
    std::vector<Text> folders;
    for (const rust::String& folder : data_folders) folders.push_back({folder.data(), folder.size()});
    const Outside outside{reinterpret_cast<const void*>(listener), reinterpret_cast<decltype(Outside::tell)>(tell),
                          is_sealed};
    const DumpWanted dump{dump_descriptor, dump_from_ps, dump_to_ps};
    const Start start{seed, folders.data(), folders.size(), patience_ms, outside, dump};
    return std::unique_ptr<Model>(reinterpret_cast<Factory>(factory)(start));
}

inline void write_port(Model& model, size_t port, rust::Slice<const uint8_t> bytes) {
    model.write(port, bytes.data(), bytes.size());
}

inline void read_port(const Model& model, size_t port, rust::Slice<uint8_t> bytes) {
    model.read(port, bytes.data(), bytes.size());
}

inline void queue_moves(Model& model, size_t first_port, size_t second_port, rust::Slice<const uint64_t> pairs) {
    model.queue_moves(first_port, second_port, pairs.data(), pairs.size() / 2);
}

inline void sample(Model& model, rust::Slice<uint64_t> record) { model.sample(record.data(), record.size()); }

inline size_t run(Model& model, uint64_t& until_ps, bool& awaited, rust::Slice<uint64_t> records) {
    const Run done = model.run(until_ps, records.data(), records.size());
    until_ps = done.now_ps;
    awaited = done.awaited;
    return done.records;
}

inline rust::Slice<const uint8_t> bytes_of(Text text) {
    return {reinterpret_cast<const uint8_t*>(text.bytes), text.size};
}

inline bool is_silent(const Model& model) {
    const Status status = model.status();
    return status.stopped.size == 0 && status.printed.size == 0;
}

inline bool has_fault(const Model& model) { return model.status().is_fault; }
inline rust::Slice<const uint8_t> stopped(const Model& model) { return bytes_of(model.status().stopped); }
inline rust::Slice<const uint8_t> printed(const Model& model) { return bytes_of(model.status().printed); }

}  // namespace pinframe
