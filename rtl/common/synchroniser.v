// Brings independent bits from outside into the clock domain, two clocks late.
// It has no reset: after three clocks of the design's own reset, it holds the real levels.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module synchroniser #(
    parameter integer WIDTH = 1  // bits; they may arrive one clock apart
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] outside,  // changes at any time
    output wire [WIDTH-1:0] inside_q  // changes on clk
);
    // Vendor tools must keep both as plain flip-flops, close together. The three lines tell this to
    // Vivado and ISE, to Quartus, and to Synplify.
    (* ASYNC_REG = "TRUE", SHREG_EXTRACT = "NO" *)
    (* altera_attribute = "-name SYNCHRONIZER_IDENTIFICATION FORCED_IF_ASYNCHRONOUS" *)
    (* syn_preserve = 1 *)
    reg [WIDTH-1:0] unsettled_q, settled_q;

    always @(posedge clk) begin
        unsettled_q <= outside;
        settled_q   <= unsettled_q;
    end

    assign inside_q = settled_q;
endmodule

`default_nettype wire
