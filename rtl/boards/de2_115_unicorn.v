// The Unicorn HAT Mini demo on the Terasic DE2-115's GPIO header.
// It has been simulated. No vendor tool has built it, and it has not run on hardware.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module de2_115_unicorn (
    input  wire       clk,           // 50 MHz
    output wire       hat_cs0_n,     // CE0, the left chip
    output wire       hat_cs1_n,     // CE1, the right chip
    output wire       hat_sck,
    output wire       hat_mosi,
    input  wire [3:0] hat_buttons_n  // A, B, X, Y; the constraints turn their pull-ups on
);
    wire rst, unused_frame_strobe;

    power_on_reset reset (.clk(clk), .rst(rst));

    unicorn_hat_mini_demo #(.CLK_HZ(50_000_000)) demo (
        .clk(clk), .rst(rst), .frame_strobe(unused_frame_strobe),
        .hat_cs0_n(hat_cs0_n), .hat_cs1_n(hat_cs1_n), .hat_sck(hat_sck), .hat_mosi(hat_mosi),
        .hat_buttons_n(hat_buttons_n)
    );
endmodule

`default_nettype wire
