// The QYF-TM1638 board: eight digits with points and sixteen keys, with ghost keys kept out.
// Digits count from the left. See tm1638_controller for when inputs are sampled.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module qyf_tm1638 #(
    parameter integer CLK_HZ         = 50_000_000,
    parameter integer REFRESH_HZ     = 200,        // the chip itself scans about 212 times a second
    parameter integer SCK_HZ         = 250_000,    // the bus stays below this; 1 MHz at most
    parameter integer POWER_UP_US    = 10_000,     // reset to the first refresh; 1 s at most
    parameter integer SWAPPED_HALVES = 0           // 1 for a board that shows 12345678 as 56781234
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [63:0] segments,     // digit n in bits 8n+7:8n: point, g ... a
    input  wire [2:0]  brightness,   // 0 is dim, not dark
    input  wire        display_on,
    output wire [15:0] keys,         // bit 0 = S1; 1 = down; 0 if `ambiguous` or not `connected`
    output wire        ambiguous,    // keys are down, but the board cannot tell which
    output reg         connected,    // a board answered the last read
    output reg         keys_strobe,  // one clock: a refresh is over, and the three above are new
    output wire        tm_stb,
    output wire        tm_clk,
    output wire        tm_dio_out,
    output wire        tm_dio_oe,    // 1 drives `tm_dio_out` on to DIO, push-pull
    input  wire        tm_dio_in     // DIO, with a pull-up
);
    generate
        if (SWAPPED_HALVES != 0 && SWAPPED_HALVES != 1) begin : g_bad_variant
            error_SWAPPED_HALVES_must_be_0_or_1 stop ();
        end
    endgenerate

    wire [127:0] ram;
    wire [31:0]  key_bytes;
    wire [15:0]  reading;
    wire         answered, sampled;
    wire         unused_key_bits = |(key_bytes & 32'h9999_9999);  // K3 has no keys

    // The digits have common anodes, so a byte holds one segment of every digit.
    genvar n, digit;
    generate
        for (n = 0; n < 8; n = n + 1) begin : g_segment
            for (digit = 0; digit < 8; digit = digit + 1) begin : g_digit
                assign ram[16*n+((7-digit)^(4*SWAPPED_HALVES))] = segments[8*digit+n];
            end
            assign ram[16*n+8+:8] = 8'd0;
        end
        for (n = 0; n < 8; n = n + 1) begin : g_key_column
            assign reading[n]   = key_bytes[4*n+2];  // K1
            assign reading[n+8] = key_bytes[4*n+1];  // K2
        end
    endgenerate

    tm1638_controller #(
        .CLK_HZ(CLK_HZ), .REFRESH_HZ(REFRESH_HZ), .SCK_HZ(SCK_HZ), .POWER_UP_US(POWER_UP_US)
    ) controller (
        .clk(clk), .rst(rst),
        .ram(ram), .brightness(brightness), .display_on(display_on),
        .key_bytes(key_bytes), .connected(answered), .keys_strobe(sampled),
        .tm_stb(tm_stb), .tm_clk(tm_clk),
        .tm_dio_out(tm_dio_out), .tm_dio_oe(tm_dio_oe), .tm_dio_in(tm_dio_in)
    );

    qyf_ghost_filter filter (
        .clk(clk), .rst(rst), .reading(reading), .sample(sampled), .keys(keys), .ambiguous(ambiguous)
    );

    // In step with the filter.
    always @(posedge clk) begin
        {connected, keys_strobe} <= {answered, sampled};
        if (rst) {connected, keys_strobe} <= 0;
    end
endmodule

`default_nettype wire
