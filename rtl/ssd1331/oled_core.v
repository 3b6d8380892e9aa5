// Pmod OLEDrgb controller with no frame buffer: it asks for each pixel by its coordinates.
// It powers the module up, refreshes it for ever, and sends raw commands between frames.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A pixel is read on the edge where pixel_request and pixel_valid are both high. Its coordinates
// appear at least 16 clocks before its request, so a source up to that slow ties pixel_valid high.
// A frame or a raw command that has begun is always finished; then power_off comes first, a raw
// command second and the next frame last. All inputs are synchronous to clk.
`default_nettype none

module oled_core #(
    parameter integer CLK_HZ            = 100_000_000,  // Hz, 10 kHz to 700 MHz
    parameter integer ROTATE_180        = 0,            // 1 turns the picture upside down
    parameter integer TEST_RECTANGLE_MS = 0,            // ms to show it at start-up; 0 leaves it out
    parameter integer LINE_WAIT_MS      = 1,            // ms after a raw line command
    parameter integer RECTANGLE_WAIT_MS = 3,            // ms after a raw rectangle command
    parameter integer BLOCK_WAIT_MS     = 5             // ms after a raw copy, dim or clear
) (
    input  wire        clk,
    input  wire        rst,

    output wire [6:0]  column,         // 0 (left) to 95
    output wire [5:0]  row,            // 0 (top) to 63
    output wire        pixel_request,  // high until pixel_valid answers
    input  wire        pixel_valid,    // pixel belongs to column and row
    input  wire [15:0] pixel,          // RGB565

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
    generate
        if (CLK_HZ < 10_000 || CLK_HZ > 700_000_000) begin : g_bad_clock
            error_CLK_HZ_must_be_10_kHz_to_700_MHz stop ();
        end
        if (ROTATE_180 != 0 && ROTATE_180 != 1) begin : g_bad_rotation
            error_ROTATE_180_must_be_0_or_1 stop ();
        end
        if (TEST_RECTANGLE_MS != 0 && TEST_RECTANGLE_MS < RECTANGLE_WAIT_MS) begin : g_bad_rectangle
            error_TEST_RECTANGLE_MS_must_be_0_or_at_least_RECTANGLE_WAIT_MS stop ();
        end
        if (LINE_WAIT_MS < 0 || RECTANGLE_WAIT_MS < 0 || BLOCK_WAIT_MS < 0) begin : g_bad_wait
            error_a_WAIT_MS_must_not_be_negative stop ();
        end
    endgenerate

    // SCK is low for this long and high for as long, rounded up; that covers every other limit (p57).
    localparam [63:0] HALF_PERIOD_NS = 75;
    localparam [63:0] NS_PER_S       = 1_000_000_000;
    localparam [63:0] HALF_PERIOD    = (HALF_PERIOD_NS * CLK_HZ + NS_PER_S - 1) / NS_PER_S;

    // Wide enough for every parameter and for the 400 ms of the power-off.
    localparam integer MS_BITS =
        $clog2((400 | TEST_RECTANGLE_MS | LINE_WAIT_MS | RECTANGLE_WAIT_MS | BLOCK_WAIT_MS) + 1);

    wire start_set_up, start_display_on, start_rectangle, start_window, start_display_off;
    wire start_pixels, start_command;

    // Three sources of bytes share the transmitter. Only one is busy at a time.
    wire               rom_busy, scan_busy, gate_busy;
    wire               rom_valid, scan_valid, gate_valid, ready;
    wire [7:0]         rom_data, scan_data;
    wire [MS_BITS-1:0] command_wait_ms;

    ssd1331_sequencer #(
        .CLK_HZ(CLK_HZ), .MS_BITS(MS_BITS), .RECTANGLE_MS(TEST_RECTANGLE_MS)
    ) sequencer (
        .clk(clk), .rst(rst), .power_off(power_off), .pause(pause),
        .command_valid(command_valid), .command_wait_ms(command_wait_ms),
        .sending(rom_busy || scan_busy || gate_busy || !oled_cs_n),
        .start_set_up(start_set_up), .start_display_on(start_display_on),
        .start_rectangle(start_rectangle), .start_window(start_window),
        .start_pixels(start_pixels), .start_command(start_command),
        .start_display_off(start_display_off), .running(running), .frame_done(frame_done),
        .res_n(oled_res_n), .vccen(oled_vccen), .pmoden(oled_pmoden)
    );

    ssd1331_rom #(.ROTATE_180(ROTATE_180)) rom (
        .clk(clk), .rst(rst), .start_set_up(start_set_up), .start_display_on(start_display_on),
        .start_rectangle(start_rectangle), .start_window(start_window),
        .start_display_off(start_display_off),
        .busy(rom_busy), .valid(rom_valid), .ready(ready), .data(rom_data)
    );

    ssd1331_scan scan (
        .clk(clk), .rst(rst), .start(start_pixels), .column(column), .row(row),
        .pixel_request(pixel_request), .pixel_valid(pixel_valid), .pixel(pixel),
        .busy(scan_busy), .valid(scan_valid), .ready(ready), .data(scan_data)
    );

    ssd1331_command_gate #(
        .MS_BITS(MS_BITS), .LINE_WAIT_MS(LINE_WAIT_MS), .RECTANGLE_WAIT_MS(RECTANGLE_WAIT_MS),
        .BLOCK_WAIT_MS(BLOCK_WAIT_MS)
    ) gate (
        .clk(clk), .rst(rst), .start(start_command),
        .command_valid(command_valid), .command_ready(command_ready),
        .command_data(command_data), .command_last(command_last),
        .busy(gate_busy), .valid(gate_valid), .ready(ready), .wait_ms(command_wait_ms)
    );

    spi_tx #(.HALF_PERIOD(HALF_PERIOD[31:0])) spi (
        .clk(clk), .rst(rst), .valid(rom_valid || scan_valid || gate_valid), .ready(ready),
        .data(scan_busy ? scan_data : gate_busy ? command_data : rom_data), .data_dc(scan_busy),
        .cs_n(oled_cs_n), .sck(oled_sck), .mosi(oled_mosi), .dc(oled_dc)
    );
endmodule

`default_nettype wire
