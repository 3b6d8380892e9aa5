// The MN15439A controller on the iCESugar-nano. The pins are those of mn15439a_controller.
// It has been simulated, and has not run on hardware.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module icesugar_nano_vfd (
    input  wire clk,        // 12 MHz
    input  wire host_sck,   // up to 3 MHz
    input  wire host_mosi,
    input  wire host_cs_n,
    output reg  vfd_s1,
    output reg  vfd_s2,
    output reg  vfd_s3,
    output reg  vfd_clk,
    output reg  vfd_lat,
    output reg  vfd_blk,
    output reg  vfd_gcp,
    output wire frame_done  // may be left open
);
    wire rst, s1, s2, s3, shift_clock, latch, blank, gray_pulse;

    power_on_reset reset (.clk(clk), .rst(rst));

    mn15439a_controller #(.CLK_HZ(12_000_000)) controller (
        .clk(clk), .rst(rst), .host_sck(host_sck), .host_mosi(host_mosi), .host_cs_n(host_cs_n),
        .vfd_s1(s1), .vfd_s2(s2), .vfd_s3(s3), .vfd_clk(shift_clock),
        .vfd_lat(latch), .vfd_blk(blank), .vfd_gcp(gray_pulse), .frame_done(frame_done)
    );

    // Until the first clock edge the controller's registers are 0, which would light the tube and
    // shift a stray bit in. So these two pins get registers that start high, and the rest keep in step.
    initial {vfd_blk, vfd_clk} = 2'b11;

    always @(posedge clk) begin
        {vfd_blk, vfd_clk} <= {blank, shift_clock};
        {vfd_s1, vfd_s2, vfd_s3, vfd_lat, vfd_gcp} <= {s1, s2, s3, latch, gray_pulse};
        if (rst) {vfd_blk, vfd_clk} <= 2'b11;
    end
endmodule

`default_nettype wire
