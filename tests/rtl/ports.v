// Ports of every width, a counter, and state that no reset touches.
// Test material for the harness.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps
`default_nettype none

module ports (
    input  wire        clk,
    input  wire        rst,
    input  wire [ 4:0] narrow,
    input  wire [99:0] wide,
    input  wire [ 2:0] idle_n,
    /* verilator lint_off SYMRSVDWORD */
    input  wire        delete,  // a C++ keyword
    /* verilator lint_on SYMRSVDWORD */
    input  wire        host_clock,
    input  wire        host_data,
    output wire [ 9:0] echo,
    output reg  [99:0] inverted,
    output reg  [31:0] count,
    output reg  [63:0] never_reset,
    output wire [31:0] never_written,
    output reg  [15:0] shifted,
    output reg  [63:0] shifted_at_ps
);
    reg [31:0] memory[0:3];

    assign echo          = {delete, idle_n, 1'b0, narrow};
    assign never_written = memory[2];

    always @(posedge clk) begin
        inverted <= ~wide;
        count    <= rst ? 0 : count + 1;
        if (&count) begin
            never_reset         <= 0;
            memory[narrow[1:0]] <= 0;
        end
    end

    always @(posedge host_clock) begin
        shifted       <= {shifted[14:0], host_data};
        shifted_at_ps <= $time;
    end
endmodule

`default_nettype wire
