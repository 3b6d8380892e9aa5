// The Pimoroni Unicorn HAT Mini: a 17 x 7 RGB frame buffer, kept on show, and the four buttons.
// x runs from the left and y from the top, with button A at the top left.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

// A pixel can be written on any clock. The buffer starts black and survives reset and shutdown.
// There is only one, so draw just after `frame_strobe` to have a picture go out in one piece.
module unicorn_hat_mini #(
    parameter integer CLK_HZ      = 50_000_000,
    parameter integer REFRESH_HZ  = 400,
    parameter integer SCK_HZ      = 4_000_000,  // the bus stays below this; 4 MHz at most
    parameter integer GRAY        = 1,          // 1: 64 levels; 0: on or off, by a level's top bit
    parameter integer DEBOUNCE_US = 5_000       // a button must hold still for this long
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       write,         // store `red`, `green` and `blue` at `x`, `y`
    input  wire [4:0] x,             // 0 to 16; a write beyond that is never shown
    input  wire [2:0] y,             // 0 to 6, likewise
    input  wire [5:0] red,           // light is linear in each level
    input  wire [5:0] green,
    input  wire [5:0] blue,
    input  wire [6:0] brightness,    // 64ths of full; 64 and above are full
    input  wire       shutdown,      // hold high until `lit` falls; low starts the panel again
    output wire       lit,           // the panel is on and being refreshed
    output wire       frame_strobe,  // one clock: a whole frame has gone out
    output wire [3:0] buttons,       // bits 0 to 3 = A, B, X, Y; 1 = down
    output wire [3:0] presses,       // one clock as each button goes down
    output wire       hat_cs0_n,     // CE0, the left chip
    output wire       hat_cs1_n,     // CE1, the right chip
    output wire       hat_sck,
    output wire       hat_mosi,
    input  wire [3:0] hat_buttons_n  // A, B, X, Y, each with a pull-up
);
    wire       wanted, chip, valid, ready, last;
    wire [7:0] data;

    unicorn_hat_mini_buffer #(.GRAY(GRAY)) buffer (
        .clk(clk), .write(write), .x(x), .y(y), .rgb({red, green, blue}),
        .wanted(wanted), .chip(chip), .valid(valid), .ready(ready), .data(data), .last(last)
    );

    ht16d35a_pair #(.CLK_HZ(CLK_HZ), .REFRESH_HZ(REFRESH_HZ), .SCK_HZ(SCK_HZ), .GRAY(GRAY)) chips (
        .clk(clk), .rst(rst),
        .brightness(brightness), .shutdown(shutdown), .lit(lit), .frame_strobe(frame_strobe),
        .ram_wanted(wanted), .ram_chip(chip), .ram_valid(valid), .ram_ready(ready),
        .ram_data(data), .ram_last(last),
        .cs_n({hat_cs1_n, hat_cs0_n}), .sck(hat_sck), .mosi(hat_mosi)
    );

    debouncer #(.CLK_HZ(CLK_HZ), .WIDTH(4), .SETTLE_US(DEBOUNCE_US)) debounce (
        .clk(clk), .rst(rst), .bouncing(~hat_buttons_n), .steady(buttons), .rose(presses)
    );
endmodule

`default_nettype wire
