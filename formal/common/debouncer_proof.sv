// Each switch is debounced on its own, whatever the others do.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module debouncer_proof #(
    parameter int WIDTH     = 1,
    parameter int SETTLE_US = 1
) (
    input wire             clk,
    input wire [WIDTH-1:0] bouncing
);
    localparam int CLK_HZ = 1_000_000;

    wire             rst, started;
    wire [WIDTH-1:0] steady, rose;

    any_reset reset (.*);
    debouncer #(.CLK_HZ(CLK_HZ), .WIDTH(WIDTH), .SETTLE_US(SETTLE_US)) dut (.*);

    for (genvar n = 0; n < WIDTH; n++) begin : switch
        debounce_promises #(CLK_HZ, SETTLE_US) promises (clk, rst, started, bouncing[n], steady[n], rose[n]);
    end
endmodule

`default_nettype wire
