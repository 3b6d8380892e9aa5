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
    input  wire  [OUTPUTS-1:0] enabled,          // an output that is off keeps its phase
    input  real                period[OUTPUTS],  // in cycles of the input; 0 for an output that is never on
    input  real                delay [OUTPUTS],  // in periods of that output
    input  real                duty  [OUTPUTS],  // the share of the period that is high
    output logic [OUTPUTS-1:0] clocks = '0,
    output wire                locked
);
    localparam real SAME_INSTANT = 1e-6;  // in cycles of the input
    // Designs use the lock output as a synchronous reset, so even the slowest clock runs for a while before it.
    localparam real LOCK_CYCLES = 8.0, LOCK_PERIODS = 4.0;

    // In cycles of the input, from its last rising edge. `origin` is where an output would rise with no delay.
    real next_edge[OUTPUTS], origin[OUTPUTS];
    real last_rise = 0.0, measured = 0.0, earlier = 0.0;  // ps
    real cycle, elapsed, due;  // ps
    real soonest, cycles_to_lock;
    bit running = 0, settled = 0;
    // A reset may end before the next edge of the input.
    int resets = 0, resets_seen = 0;

    always @(posedge reset) resets <= resets + 1;
    assign locked = settled && !reset && resets == resets_seen;

    // Plans output `i`'s first rise from `earliest` on, or from the next cycle if it is off.
    task automatic plan_rise(input int i, input real earliest);
        real rise = origin[i] + (delay[i] - $floor(delay[i])) * period[i];
        real skipped = $ceil(((enabled[i] ? earliest : 1.0) - SAME_INSTANT - rise) / period[i]) * period[i];
        origin[i] += skipped;
        next_edge[i] = rise + skipped;
    endtask

    initial forever begin
        @(posedge clock_in);
        earlier = measured;
        measured = $realtime - last_rise;
        last_rise = $realtime;
        // The shorter of two, so that a pause of the input is not taken for its period.
        cycle = measured < earlier ? measured : earlier;

        if (reset || resets != resets_seen || cycle == 0.0) begin
            resets_seen = resets;
            running = 0;
            settled = 0;
            clocks = '0;
        end else if (!running && measured + earlier < 2.125 * cycle) begin
            running = 1;
            cycles_to_lock = LOCK_CYCLES;
            for (int i = 0; i < OUTPUTS; i++) begin
                origin[i] = 0.0;
                if (period[i] > 0.0) plan_rise(i, 0.0);
                if (cycles_to_lock < LOCK_PERIODS * period[i]) cycles_to_lock = LOCK_PERIODS * period[i];
            end
        end else if (running && !settled) begin
            cycles_to_lock -= 1.0;
            settled = cycles_to_lock <= 0.0;
        end

        if (running && enabled != '1) begin
            for (int i = 0; i < OUTPUTS; i++) if (period[i] > 0.0 && !enabled[i] && !clocks[i]) plan_rise(i, 0.0);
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
                    if (clocks[i]) next_edge[i] += period[i] * duty[i];
                    else plan_rise(i, next_edge[i] + 2.0 * SAME_INSTANT);
                end
            end
            soonest = 1.0;
            for (int i = 0; i < OUTPUTS; i++) begin
                if (period[i] > 0.0 && next_edge[i] < soonest) soonest = next_edge[i];
            end
        end
        for (int i = 0; i < OUTPUTS; i++) begin
            if (period[i] > 0.0) begin
                next_edge[i] -= 1.0;
                origin[i] -= 1.0;
            end
        end
    end
endmodule

// A PLL's rates are computed for one feedback clock. This tells, at the lock, whether another one is connected.
module pinframe_feedback_check (
    input  wire expected, connected, locked,
    output wire differs
);
    // Gated, so that a locked PLL spends no time here.
    wire expected_so_far = expected && !locked, connected_so_far = connected && !locked;
    int expected_edges = 0, connected_edges = 0;

    always @(posedge expected_so_far) expected_edges <= expected_edges + 1;
    always @(posedge connected_so_far) connected_edges <= connected_edges + 1;
    assign differs = locked && connected_edges > 1
        && (connected_edges > expected_edges + 1 || connected_edges < expected_edges - 1);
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
