// The reset of a proof: high for the first few clocks, and after that at any time, for any length.
// Before it, the design's registers hold any values at all.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module any_reset #(
    parameter int CLOCKS    = 3,  // at power-up; 1 to 3
    parameter int ODDS_BITS = 12  // see `rarely`
) (
    input  wire clk,
    output wire rst,
    output wire started  // the first reset has done its work
);
    logic [1:0] clocks;
    wire        again;

    initial clocks = 0;
    always @(posedge clk) if (!started) clocks <= clocks + 1;

    rarely #(ODDS_BITS) later (again);

    assign started = clocks == 2'(CLOCKS);
    assign rst     = !started || again;
endmodule

`default_nettype wire
