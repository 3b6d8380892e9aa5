// A reset for a board with no button, from the zeros that an FPGA's registers hold once it is configured.
// It lasts 128 clocks, because an iCE40's block RAM reads as zeros for about its first 3 us.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module power_on_reset (
    input  wire clk,
    output wire rst   // high from the start, then low for good
);
    reg [7:0] clocks_q;

    initial clocks_q = 8'd0;
    always @(posedge clk) if (rst) clocks_q <= clocks_q + 1'b1;

    assign rst = !clocks_q[7];
endmodule

`default_nettype wire
