// Scans four decimal digits, 381 times a second from 25 MHz. Segments and enables are active low.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module arcade_digits (
    input  wire        clk,
    input  wire [15:0] value,
    output reg  [6:0]  seg = ~7'd0,
    output reg  [3:0]  an = ~4'd0
);
    // From 9 down to 0, each with segment a in its lowest bit.
    localparam [69:0] SHAPES = {7'h6F, 7'h7F, 7'h07, 7'h7D, 7'h6D, 7'h66, 7'h4F, 7'h5B, 7'h06, 7'h3F};

    reg [15:0] clocks = 0;
    wire [1:0] place = clocks[15:14];

    always @(posedge clk) begin
        clocks <= clocks + 16'd1;
        an <= ~(4'd1 << place);
        seg <= ~SHAPES[7*value[4*place+:4]+:7];
    end
endmodule

`default_nettype wire
