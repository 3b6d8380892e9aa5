// Pmod OLEDrgb controller with a 96 x 64 RGB565 frame buffer that can be read back.
// Write a pixel in any clock; the next frame shows it. The other ports are those of oled_core.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_rgb #(
    parameter integer CLK_HZ            = 100_000_000,  // Hz, 10 kHz to 700 MHz
    parameter integer ROTATE_180        = 0,            // 1 turns the picture upside down
    parameter integer TEST_RECTANGLE_MS = 0,            // ms to show it at start-up; 0 leaves it out
    parameter integer LINE_WAIT_MS      = 1,            // ms after a raw line command
    parameter integer RECTANGLE_WAIT_MS = 3,            // ms after a raw rectangle command
    parameter integer BLOCK_WAIT_MS     = 5,            // ms after a raw copy, dim or clear
    parameter         INIT_FILE         = ""            // 6144 hex words, row by row; black when empty
) (
    input  wire        clk,
    input  wire        rst,            // leaves the frame buffer as it is

    input  wire [6:0]  column,         // 0 (left) to 95; past that, no write and a black read
    input  wire [5:0]  row,            // 0 (top) to 63
    input  wire        write,          // stores write_data; never has to wait
    input  wire [15:0] write_data,     // RGB565
    input  wire        read,           // asks for the pixel as it was before this clock's write
    output wire        read_ready,     // the read is taken when both are high
    output wire        read_valid,     // three clocks after a read is taken
    output wire [15:0] read_data,      // RGB565, only while read_valid is high

    input  wire        power_off,      // high shuts the module down, low starts it again
    input  wire        pause,          // high holds back the next frame
    output wire        running,        // start-up is over and power-off has not begun
    output wire        frame_done,     // one clock, after the last pixel of a frame has left

    input  wire        command_valid,  // a raw command byte is waiting
    output wire        command_ready,  // it is taken when both are high
    input  wire [7:0]  command_data,   // opcode or parameter
    input  wire        command_last,   // this byte ends the command

    output wire        oled_cs_n,      // Pmod pin 1
    output wire        oled_mosi,      // pin 2
    output wire        oled_sck,       // pin 4
    output wire        oled_dc,        // pin 7
    output wire        oled_res_n,     // pin 8
    output wire        oled_vccen,     // pin 9
    output wire        oled_pmoden     // pin 10
);
    wire [6:0] scan_column;
    wire [5:0] scan_row;
    wire       scan_request, scan_valid;

    ssd1331_frame_buffer #(.INIT_FILE(INIT_FILE)) buffer (
        .clk(clk), .rst(rst), .column(column), .row(row), .write(write), .write_data(write_data),
        .read(read), .read_ready(read_ready), .read_valid(read_valid), .read_data(read_data),
        .scan_column(scan_column), .scan_row(scan_row),
        .scan_request(scan_request), .scan_valid(scan_valid)
    );

    oled_core #(
        .CLK_HZ(CLK_HZ), .ROTATE_180(ROTATE_180), .TEST_RECTANGLE_MS(TEST_RECTANGLE_MS),
        .LINE_WAIT_MS(LINE_WAIT_MS), .RECTANGLE_WAIT_MS(RECTANGLE_WAIT_MS),
        .BLOCK_WAIT_MS(BLOCK_WAIT_MS)
    ) core (
        .clk(clk), .rst(rst), .column(scan_column), .row(scan_row),
        .pixel_request(scan_request), .pixel_valid(scan_valid), .pixel(read_data),
        .power_off(power_off), .pause(pause), .running(running), .frame_done(frame_done),
        .command_valid(command_valid), .command_ready(command_ready),
        .command_data(command_data), .command_last(command_last),
        .oled_cs_n(oled_cs_n), .oled_mosi(oled_mosi), .oled_sck(oled_sck), .oled_dc(oled_dc),
        .oled_res_n(oled_res_n), .oled_vccen(oled_vccen), .oled_pmoden(oled_pmoden)
    );
endmodule

`default_nettype wire
