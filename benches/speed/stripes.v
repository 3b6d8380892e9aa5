// A Tiny Tapeout design that does next to nothing, and changes colour every eighth pixel.
`timescale 1ns / 1ps
`default_nettype none

module stripes (
    input  wire       clk,
    input  wire       rst_n,
    output wire [7:0] uo_out
);
    wire [9:0] x, y;
    wire visible, frame_done, hsync, vsync;
    vga_timing timing (
        .clk(clk), .rst_n(rst_n), .x(x), .y(y), .visible(visible), .frame_done(frame_done),
        .hsync(hsync), .vsync(vsync)
    );

    wire [5:0] colour = visible ? x[8:3] ^ y[8:3] : 6'd0;
    assign uo_out = {hsync, colour[5:3], vsync, colour[2:0]};

    wire unused = &{frame_done, x[9], x[2:0], y[9], y[2:0]};
endmodule

`default_nettype wire
