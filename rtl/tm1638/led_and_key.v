// The LED&KEY board: eight digits with points, eight LEDs and eight keys on a TM1638.
// Everything counts from the left. See tm1638_controller for when inputs are sampled.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module led_and_key #(
    parameter integer CLK_HZ      = 50_000_000,
    parameter integer REFRESH_HZ  = 200,        // the chip itself scans about 212 times a second
    parameter integer SCK_HZ      = 250_000,    // the bus stays below this; 1 MHz at most
    parameter integer POWER_UP_US = 10_000      // reset to the first refresh; 1 s at most
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [63:0] segments,     // digit n in bits 8n+7:8n: point, g ... a
    input  wire [7:0]  leds,         // bit 0 = LED1
    input  wire [2:0]  brightness,   // 0 is dim, not dark
    input  wire        display_on,
    output wire [7:0]  keys,         // bit 0 = S1; 1 = down; 0 unless `connected`
    output wire        connected,    // a board answered the last read
    output wire        keys_strobe,  // one clock: a refresh is over, and the two above are new
    output wire        tm_stb,
    output wire        tm_clk,
    output wire        tm_dio_out,
    output wire        tm_dio_oe,    // 1 drives `tm_dio_out` on to DIO, push-pull
    input  wire        tm_dio_in     // DIO, with a pull-up
);
    wire [127:0] ram;
    wire [31:0]  key_bytes;
    wire         unused_key_bits = |(key_bytes & 32'hEEEE_EEEE);  // K1 and K2 have no keys

    genvar n;
    generate
        for (n = 0; n < 8; n = n + 1) begin : g_position
            assign ram[16*n+:16] = {7'd0, leds[n], segments[8*n+:8]};  // the LED is on SEG9
            assign keys[n]       = key_bytes[8*(n%4)+4*(n/4)];
        end
    endgenerate

    tm1638_controller #(
        .CLK_HZ(CLK_HZ), .REFRESH_HZ(REFRESH_HZ), .SCK_HZ(SCK_HZ), .POWER_UP_US(POWER_UP_US)
    ) controller (
        .clk(clk), .rst(rst),
        .ram(ram), .brightness(brightness), .display_on(display_on),
        .key_bytes(key_bytes), .connected(connected), .keys_strobe(keys_strobe),
        .tm_stb(tm_stb), .tm_clk(tm_clk),
        .tm_dio_out(tm_dio_out), .tm_dio_oe(tm_dio_oe), .tm_dio_in(tm_dio_in)
    );
endmodule

`default_nettype wire
