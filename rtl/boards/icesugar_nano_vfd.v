// The MN15439A controller on the iCESugar-nano. The pins are those of mn15439a_controller.
// It has been simulated, and has not run on hardware.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module icesugar_nano_vfd (
    input  wire clk,        // 12 MHz
    input  wire host_sck,   // up to 3 MHz
    input  wire host_mosi,
    input  wire host_cs_n,
    output wire vfd_s1,
    output wire vfd_s2,
    output wire vfd_s3,
    output wire vfd_clk,
    output wire vfd_lat,
    output wire vfd_blk,
    output wire vfd_gcp,
    output wire frame_done  // may be left open
);
    wire rst;

    power_on_reset reset (.clk(clk), .rst(rst));

    mn15439a_controller #(.CLK_HZ(12_000_000)) controller (
        .clk(clk), .rst(rst), .host_sck(host_sck), .host_mosi(host_mosi), .host_cs_n(host_cs_n),
        .vfd_s1(vfd_s1), .vfd_s2(vfd_s2), .vfd_s3(vfd_s3), .vfd_clk(vfd_clk),
        .vfd_lat(vfd_lat), .vfd_blk(vfd_blk), .vfd_gcp(vfd_gcp), .frame_done(frame_done)
    );
endmodule

`default_nettype wire
