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
    input  wire clock, reset, first, second,
    output wire q
);
    logic [2:0] firsts = {3{START}}, seconds = {3{START}};

    always @(posedge clock or posedge reset) begin
        firsts  <= reset ? 3'b0 : {firsts[1:0], first};
        seconds <= reset ? 3'b0 : {seconds[1:0], second};
    end
    assign q = clock ? firsts[2] : seconds[2];
endmodule

// Passes whole pulses only.
module pinframe_clock_gate (
    input  wire clock, enable,
    output wire gated
);
    logic open = 0;

    always @(negedge clock) open <= enable;
    assign gated = clock && open;
endmodule
