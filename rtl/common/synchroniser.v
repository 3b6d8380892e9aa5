// Brings independent bits from outside into the clock domain, two clocks late.
// It has no reset: hold the user's reset for three clocks and it has filled.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module synchroniser #(
    parameter integer WIDTH = 1  // bits; they may arrive one clock apart
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] outside,  // changes at any time
    output reg  [WIDTH-1:0] inside_q  // changes on clk
);
    reg [WIDTH-1:0] unsettled_q;

    always @(posedge clk) begin
        unsettled_q <= outside;
        inside_q    <= unsettled_q;
    end
endmodule

`default_nettype wire
