// Counts the pixels and lines of 640x480 at 60 Hz. The clock is 25.175 MHz; 25 MHz works too.
`timescale 1ns / 1ps
`default_nettype none

module vga_timing (
    input  wire       clk,
    input  wire       rst_n,
    output reg  [9:0] x,           // 0 to 799
    output reg  [9:0] y,           // 0 to 524
    output wire       visible,
    output wire       frame_done,  // high for one clock, after the last visible line
    output wire       hsync,       // active low
    output wire       vsync        // active low
);
    assign visible = x < 640 && y < 480;
    assign frame_done = x == 0 && y == 480;
    assign hsync = !(x >= 656 && x < 752);
    assign vsync = !(y >= 490 && y < 492);

    always @(posedge clk) begin
        if (!rst_n) begin
            // Just before vsync, so that the first whole frame is there after 17 ms.
            x <= 0;
            y <= 488;
        end else if (x == 799) begin
            x <= 0;
            y <= y == 524 ? 10'd0 : y + 10'd1;
        end else begin
            x <= x + 10'd1;
        end
    end
endmodule

`default_nettype wire
