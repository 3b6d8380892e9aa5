// Pmod OLEDrgb controller that shows 8 rows of 16 characters, each in a cell of 6 x 8 pixels.
// Write a character in any clock; the next frame shows it. The other ports are those of oled_core.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_text #(
    parameter integer CLK_HZ     = 100_000_000,  // Hz, 10 kHz to 700 MHz
    parameter integer ROTATE_180 = 0,            // 1 turns the picture upside down
    parameter         INIT_FILE  = ""            // 128 hex bytes, row by row; blank when empty
) (
    input  wire        clk,
    input  wire        rst,          // leaves the text as it is

    input  wire [3:0]  column,       // 0 (left) to 15
    input  wire [2:0]  row,          // 0 (top) to 7
    input  wire        write,        // stores `character`; never has to wait
    input  wire [7:0]  character,    // ASCII; bit 7 swaps the two colours
    input  wire [15:0] foreground,   // RGB565, of all the text
    input  wire [15:0] background,   // RGB565

    input  wire        power_off,    // high shuts the module down, low starts it again
    input  wire        pause,        // high holds back the next frame
    output wire        running,      // start-up is over and power-off has not begun
    output wire        frame_done,   // one clock, after the last pixel of a frame has left

    output wire        oled_cs_n,    // Pmod pin 1
    output wire        oled_mosi,    // pin 2
    output wire        oled_sck,     // pin 4
    output wire        oled_dc,      // pin 7
    output wire        oled_res_n,   // pin 8
    output wire        oled_vccen,   // pin 9
    output wire        oled_pmoden   // pin 10
);
    localparam [6:0] CELL_WIDTH = 6;
    // Times this, over 256, is a sixth of any number below 96.
    localparam [11:0] SIXTH_IN_256THS = 43;

    wire [6:0]  x;
    wire [5:0]  y;
    wire [7:0]  shown;
    wire [39:0] glyph;
    reg  [3:0]  cell_q;
    reg  [2:0]  dot_q;   // within the cell, from the left
    reg  [5:0]  line_q;  // of the glyph, and the gap after it
    reg         lit_q;

    wire [11:0] sixth = {5'd0, x} * SIXTH_IN_256THS;
    wire [6:0]  dot   = x - CELL_WIDTH * {3'd0, cell_q};
    wire        unused_bits = |{sixth[7:0], dot[6:3]};

    // Five clocks from coordinates to colour, well inside the 16 that the core allows.
    always @(posedge clk) begin
        cell_q <= sixth[11:8];
        dot_q  <= dot[2:0];
        line_q <= {glyph[5*{29'd0, ~y[2:0]}+:5], 1'b0};
        lit_q  <= |(line_q & (6'b100000 >> dot_q)) ^ shown[7];
    end

    dual_port_ram #(.WIDTH(8), .DEPTH(16 * 8), .INIT_FILE(INIT_FILE)) text (
        .clk(clk), .write(write), .write_address({row, column}), .write_data(character),
        .read_address({y[5:3], cell_q}), .read_data(shown)
    );

    oled_text_font font (.clk(clk), .code(shown[6:0]), .glyph(glyph));

    wire unused_request, unused_ready;

    oled_core #(.CLK_HZ(CLK_HZ), .ROTATE_180(ROTATE_180)) core (
        .clk(clk), .rst(rst), .column(x), .row(y),
        .pixel_request(unused_request), .pixel_valid(1'b1), .pixel(lit_q ? foreground : background),
        .power_off(power_off), .pause(pause), .running(running), .frame_done(frame_done),
        .command_valid(1'b0), .command_ready(unused_ready), .command_data(8'h00), .command_last(1'b0),
        .oled_cs_n(oled_cs_n), .oled_mosi(oled_mosi), .oled_sck(oled_sck), .oled_dc(oled_dc),
        .oled_res_n(oled_res_n), .oled_vccen(oled_vccen), .oled_pmoden(oled_pmoden)
    );
endmodule

`default_nettype wire
