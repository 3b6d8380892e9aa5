// It counts in nanoseconds, though the file before it ends in picoseconds.
`ifdef __ICARUS__
`timescale 1ns / 1ps
`endif

module case_no_timescale (input clk, input [7:0] n, output reg [7:0] q = 0);
    initial repeat (3) #25 q = q + 8'd1;
endmodule
