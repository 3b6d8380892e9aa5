// What the PLLs and oscillators of all vendors are made of.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// Makes clocks from the edges of `clock_in`, whose period it measures.
//
// One process places every edge within the present cycle of the input. So no output drifts, and edges
// that should coincide, with each other or with the input's, do so to the picosecond.
module pinframe_pll #(
    parameter int OUTPUTS = 1,
    parameter int FED_BACK = 0  // the output that the periods take to be fed back
) (
    input  wire                clock_in,
    input  wire                reset,
    input  wire                feedback,         // that output, or 0
    input  wire  [OUTPUTS-1:0] enabled,          // an output that is off keeps its phase
    input  wire  [7:0]         setting,          // changes whenever a delay or a duty does
    input  real                period[OUTPUTS],  // in cycles of the input; 0 for an output that is never on
    input  real                delay [OUTPUTS],  // in periods of that output
    input  real                duty  [OUTPUTS],  // the share of the period that is high
    output logic [OUTPUTS-1:0] clocks = '0,
    output wire                locked,
    output wire                other_feedback    // `feedback` is another clock
);
    localparam real SAME_INSTANT = 1e-6, NEVER = 1e30;  // in cycles of the input
    // Designs use the lock output as a synchronous reset, so even the slowest clock runs for a while before it.
    localparam real LOCK_CYCLES = 8.0, LOCK_PERIODS = 4.0;

    real next_edge[OUTPUTS];  // in cycles of the input, from its last rising edge
    real cycles_run;
    // An output is planned anew once it is low.
    logic [OUTPUTS-1:0] to_plan = '0;
    logic [OUTPUTS+7:0] planned_for = '0;
    real last_rise = 0.0, measured = 0.0, earlier = 0.0;  // ps
    real cycle, elapsed, due;  // ps
    real soonest, cycles_to_lock;
    bit running = 0, settled = 0, feedback_rose = 0, feedback_differed = 0;
    // A reset may end before the next edge of the input.
    int epoch = 0, epoch_of_reset = -1;

    always_latch if (reset) epoch_of_reset = epoch;
    assign locked = settled && epoch_of_reset != epoch;
    assign other_feedback = feedback_rose && feedback_differed;

    task automatic plan_rise(input int i, input real earliest);
        real a_rise = (delay[i] - $floor(delay[i])) * period[i] - cycles_run;
        next_edge[i] = NEVER;
        if (enabled[i] && period[i] > 0.0) next_edge[i] = a_rise + $ceil((earliest - a_rise) / period[i]) * period[i];
        to_plan[i] = 0;
    endtask

    initial forever begin
        @(posedge clock_in);
        earlier = measured;
        measured = $realtime - last_rise;
        last_rise = $realtime;
        // The shorter of two, so that a pause of the input is not taken for its period.
        cycle = measured < earlier ? measured : earlier;

        if (epoch_of_reset == epoch || cycle == 0.0) begin
            epoch += 1;
            running = 0;
            settled = 0;
            clocks = '0;
        end else if (!running && measured + earlier < 2.125 * cycle) begin
            running = 1;
            cycles_to_lock = LOCK_CYCLES;
            cycles_run = 0.0;
            to_plan = '1;
            for (int i = 0; i < OUTPUTS; i++) begin
                if (enabled[i] && cycles_to_lock < LOCK_PERIODS * period[i]) cycles_to_lock = LOCK_PERIODS * period[i];
            end
        end else if (running && !settled) begin
            cycles_to_lock -= 1.0;
            settled = cycles_to_lock <= 0.0;
        end

        if (running && (to_plan != 0 || planned_for != {enabled, setting})) begin
            if (planned_for != {enabled, setting}) to_plan = '1;
            planned_for = {enabled, setting};
            for (int i = 0; i < OUTPUTS; i++) if (to_plan[i] && !clocks[i]) plan_rise(i, -SAME_INSTANT);
        end

        elapsed = 0.0;
        soonest = running ? 0.0 : 1.0;
        while (soonest < 1.0 - SAME_INSTANT) begin
            // Rounding can make the next cycle a picosecond shorter, and its edge must not be missed.
            due = soonest * cycle < cycle - 2.0 ? $floor(soonest * cycle + 0.5) : cycle - 2.0;
            if (due > elapsed) begin
                #(due - elapsed) elapsed = due;
                if (!settled) begin
                    feedback_rose |= feedback;
                    feedback_differed |= feedback != clocks[FED_BACK];
                end
            end
            for (int i = 0; i < OUTPUTS; i++) begin
                if (next_edge[i] <= soonest + SAME_INSTANT) begin
                    clocks[i] = !clocks[i];
                    next_edge[i] += period[i] * (clocks[i] ? duty[i] : 1.0 - duty[i]);
                    if (to_plan[i]) plan_rise(i, soonest + 2.0 * SAME_INSTANT);
                end
            end
            soonest = 1.0;
            for (int i = 0; i < OUTPUTS; i++) if (next_edge[i] < soonest) soonest = next_edge[i];
        end
        for (int i = 0; i < OUTPUTS; i++) next_edge[i] -= 1.0;
        cycles_run += 1.0;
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
