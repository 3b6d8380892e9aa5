// What the PLLs and oscillators of all vendors are made of.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// Makes clocks from the edges of `clock_in`, whose period it measures.
//
// One process places every edge within the present cycle of the input. So no output drifts, and edges
// that should coincide, with each other or with the input's, do so to the picosecond.
module pinframe_pll #(
    parameter int OUTPUTS = 1
) (
    input  wire                clock_in,
    input  wire                reset,
    input  real                period[OUTPUTS],  // in cycles of the input; 0 for an output that is off
    input  real                delay [OUTPUTS],  // in periods of that output
    input  real                duty  [OUTPUTS],  // the share of the period that is high
    output logic [OUTPUTS-1:0] clocks = '0,
    output wire                locked
);
    localparam real SAME_INSTANT = 1e-6;  // in cycles of the input
    // Designs use the lock output as a synchronous reset, so even the slowest clock runs for a while before it.
    localparam real LOCK_CYCLES = 8.0, LOCK_PERIODS = 4.0;

    real next_edge[OUTPUTS];  // in cycles of the input, from its last rising edge
    real last_rise = 0.0, measured = 0.0, earlier = 0.0;  // ps
    real cycle, elapsed, due;  // ps
    real soonest, cycles_to_lock;
    bit running = 0, settled = 0;

    assign locked = settled && !reset;

    initial forever begin
        @(posedge clock_in);
        earlier = measured;
        measured = $realtime - last_rise;
        last_rise = $realtime;
        // The shorter of two, so that a pause of the input is not taken for its period.
        cycle = measured < earlier ? measured : earlier;

        if (reset || cycle == 0.0) begin
            running = 0;
            settled = 0;
            clocks = '0;
        end else if (!running && measured + earlier < 2.125 * cycle) begin
            running = 1;
            cycles_to_lock = LOCK_CYCLES;
            for (int i = 0; i < OUTPUTS; i++) begin
                next_edge[i] = (delay[i] - $floor(delay[i])) * period[i];
                if (cycles_to_lock < LOCK_PERIODS * period[i]) cycles_to_lock = LOCK_PERIODS * period[i];
            end
        end else if (running && !settled) begin
            cycles_to_lock -= 1.0;
            settled = cycles_to_lock <= 0.0;
        end

        elapsed = 0.0;
        soonest = running ? 0.0 : 1.0;
        while (soonest < 1.0 - SAME_INSTANT) begin
            // Rounding can make the next cycle a picosecond shorter, and its edge must not be missed.
            due = soonest * cycle < cycle - 2.0 ? $floor(soonest * cycle + 0.5) : cycle - 2.0;
            if (due > elapsed) #(due - elapsed) elapsed = due;
            for (int i = 0; i < OUTPUTS; i++) begin
                if (period[i] > 0.0 && next_edge[i] <= soonest + SAME_INSTANT) begin
                    clocks[i] = !clocks[i];
                    next_edge[i] += period[i] * (clocks[i] ? duty[i] : 1.0 - duty[i]);
                end
            end
            soonest = 1.0;
            for (int i = 0; i < OUTPUTS; i++) begin
                if (period[i] > 0.0 && next_edge[i] < soonest) soonest = next_edge[i];
            end
        end
        for (int i = 0; i < OUTPUTS; i++) if (period[i] > 0.0) next_edge[i] -= 1.0;
    end
endmodule

// A free-running clock. Each edge is rounded to a picosecond by itself, so the errors do not add up.
module pinframe_oscillator #(
    parameter real HZ = 1e6
) (
    input  wire  enable,
    output logic clock = 0
);
    localparam real HALF_PERIOD = 0.5e12 / HZ;  // ps
    real edges = 0.0;

    initial forever begin
        edges += 1.0;
        #($floor(edges * HALF_PERIOD) - $realtime) clock = enable && !clock;
    end
endmodule
