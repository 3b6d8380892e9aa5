// Buffers that Gowin and Xilinx both have, and parts that several vendors' buffers share.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module IBUF #(
    parameter CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE",
    CCIO_EN = "TRUE", IFD_DELAY_VALUE = "AUTO", IOSTANDARD = "DEFAULT", LOC = "UNPLACED"
) (output wire O, input tri0 I);
    assign O = I;
endmodule

module OBUF #(
    parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IOSTANDARD = "DEFAULT", LOC = "UNPLACED",
    SLEW = "SLOW"
) (output wire O, input tri0 I);
    assign O = I;
endmodule

// Takes both bits at a rising edge and, two clocks later, shows one in each half of the cycle.
module pinframe_pipelined_ddr #(
    parameter bit START = 0
) (
    input  wire  clock, reset, first, second,
    output wire  q,
    output logic next_first = START  // from the fall before it shows, so that `q` has no glitch
);
    logic [1:0] firsts = {2{START}};
    logic [2:0] seconds = {3{START}};

    always @(posedge clock or posedge reset) begin
        firsts  <= reset ? 2'b0 : {firsts[0], first};
        seconds <= reset ? 3'b0 : {seconds[1:0], second};
    end
    always @(negedge clock or posedge reset) next_first <= !reset && firsts[1];
    assign q = clock ? next_first : seconds[2];
endmodule

// Passes whole pulses only: those at whose rise `enable` is high.
module pinframe_clock_gate (
    input  wire clock, enable,
    output wire gated
);
    logic open;

    always_latch if (!clock) open = enable;
    assign gated = clock && open;
endmodule
