// For a design that was built with --trace: Verilator's own VCD, into a pipe that Rust reads.
#pragma once

#include "prelude.h"
#include "verilated_vcd_c.h"

#include <cerrno>
#include <unistd.h>

namespace pinframe {

class VcdDump final : VerilatedVcdFile {
public:
    template <class Top>
    VcdDump(Top& top, const Start& start) : wanted(start.dump), vcd(this) {
        top.contextp()->traceEverOn(true);
        top.trace(&vcd, 99);
        vcd.open("");
    }

    // The design has settled at `now`, and stays as it is until `next`.
    void hold(uint64_t now, uint64_t next) {
        if (now < next && wanted.from_ps < next && now <= wanted.to_ps) vcd.dump(std::max(now, wanted.from_ps));
    }

private:
    bool open(const std::string&) override { return true; }

    void close() override {}

    // A failure would end the process. If the reader has gone, it knows why.
    ssize_t write(const char* bytes, ssize_t size) override {
        const ssize_t written = ::write(wanted.descriptor, bytes, size);
        return written >= 0 ? written : errno == EINTR ? 0 : size;
    }

    const DumpWanted wanted;
    VerilatedVcdC vcd;
};

}  // namespace pinframe
