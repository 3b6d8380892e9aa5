// `sunset` with Tiny Tapeout's ports, for the TinyVGA Pmod: two bits of each colour on `uo_out`.
`timescale 1ns / 1ps
`default_nettype none

module tt_um_sunset (
    input  wire [7:0] ui_in,  // bit 0 sails left, and bit 1 right
    output wire [7:0] uo_out,
    input  wire [7:0] uio_in,
    output wire [7:0] uio_out,
    output wire [7:0] uio_oe,
    input  wire       ena,
    input  wire       clk,
    input  wire       rst_n
);
    wire hsync, vsync;
    wire [3:0] r, g, b;
    sunset scene (
        .clk(clk), .rst_n(rst_n), .left(ui_in[0]), .right(ui_in[1]),
        .hsync(hsync), .vsync(vsync), .r(r), .g(g), .b(b)
    );

    assign uo_out = {hsync, b[2], g[2], r[2], vsync, b[3], g[3], r[3]};
    assign uio_out = 0;
    assign uio_oe = 0;

    wire unused = &{ena, ui_in[7:2], uio_in, r[1:0], g[1:0], b[1:0]};
endmodule

`default_nettype wire
