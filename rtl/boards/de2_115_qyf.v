// The QYF-TM1638 demo on the Terasic DE2-115's GPIO header. Power the display from 3.3 V.
// It has been simulated. No vendor tool has built it, and it has not run on hardware.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module de2_115_qyf (
    input  wire clk,     // 50 MHz
    output wire tm_stb,
    output wire tm_clk,
    inout  wire tm_dio   // the constraints turn its pull-up on
);
    wire rst, dio_out, dio_oe, unused_frame_strobe;

    power_on_reset reset (.clk(clk), .rst(rst));

    qyf_tm1638_demo #(.CLK_HZ(50_000_000)) demo (
        .clk(clk), .rst(rst), .frame_strobe(unused_frame_strobe), .tm_stb(tm_stb), .tm_clk(tm_clk),
        .tm_dio_out(dio_out), .tm_dio_oe(dio_oe), .tm_dio_in(tm_dio)
    );

    assign tm_dio = dio_oe ? dio_out : 1'bz;
endmodule

`default_nettype wire
