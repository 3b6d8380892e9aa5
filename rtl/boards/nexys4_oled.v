// The plasma demo on a Pmod OLEDrgb in socket JA of the Digilent Nexys4.
// It has been simulated. No vendor tool has built it, and it has not run on hardware.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module nexys4_oled (
    input  wire clk,         // 100 MHz
    output wire oled_cs_n,   // Pmod pin 1
    output wire oled_mosi,   // pin 2
    output wire oled_sck,    // pin 4
    output wire oled_dc,     // pin 7
    output wire oled_res_n,  // pin 8
    output wire oled_vccen,  // pin 9
    output wire oled_pmoden  // pin 10
);
    wire rst, unused_frame_done;

    power_on_reset reset (.clk(clk), .rst(rst));

    oled_demo #(.CLK_HZ(100_000_000)) demo (
        .clk(clk), .rst(rst), .frame_done(unused_frame_done),
        .oled_cs_n(oled_cs_n), .oled_mosi(oled_mosi), .oled_sck(oled_sck), .oled_dc(oled_dc),
        .oled_res_n(oled_res_n), .oled_vccen(oled_vccen), .oled_pmoden(oled_pmoden)
    );
endmodule

`default_nettype wire
