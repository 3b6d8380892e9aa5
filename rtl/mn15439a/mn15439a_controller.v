// Shows pictures from an SPI host on a Noritake MN15439A tube: 154x39 dots, 8 gray levels.
// The scan never waits for the host, and a picture appears whole, between two scans.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// A packet is one low period of host_cs_n: 3003 bytes, 39 rows of 77, top left first, each byte
// 00LLLRRR for a left and a right dot. A shorter packet is dropped; further bytes are ignored.
// With COMMANDS, every packet starts with a command byte (see mn15439a_commands).
`default_nettype none

module mn15439a_controller #(
    parameter integer CLK_HZ     = 12_000_000,  // frequency of clk, Hz
    parameter integer REFRESH_HZ = 125,         // scans a second; the datasheet needs 120
    parameter integer COMMANDS   = 0            // 1 = packets start with a command byte
) (
    input  wire clk,
    input  wire rst,        // synchronous; the picture is dark afterwards
    input  wire host_sck,   // SPI mode 0, up to 3 MHz and a quarter of CLK_HZ
    input  wire host_mosi,  // most significant bit first
    input  wire host_cs_n,  // low for the whole packet
    output wire vfd_s1,     // serial data, weight 1
    output wire vfd_s2,     // serial data, weight 2
    output wire vfd_s3,     // serial data, weight 4
    output wire vfd_clk,    // shift clock, idles high
    output wire vfd_lat,    // latch pulse
    output wire vfd_blk,    // high = all outputs off
    output wire vfd_gcp,    // gray-scale pulses
    output wire frame_done  // high for one clock when step 52 has been shifted
);
    wire       between_packets, byte_valid;
    wire [7:0] host_byte;

    mn15439a_receiver receiver (
        .clk(clk), .rst(rst), .host_sck(host_sck), .host_mosi(host_mosi), .host_cs_n(host_cs_n),
        .between_packets(between_packets), .byte_valid(byte_valid), .host_byte(host_byte)
    );

    wire       dots_valid, clear, display_on;
    wire [1:0] brightness;

    generate
        if (COMMANDS == 1) begin : g_commands
            mn15439a_commands commands (
                .clk(clk), .rst(rst), .between_packets(between_packets),
                .byte_valid(byte_valid), .host_byte(host_byte), .frame_done(frame_done),
                .dots_valid(dots_valid), .clear(clear), .display_on(display_on),
                .brightness(brightness)
            );
        end else if (COMMANDS == 0) begin : g_plain_packets
            wire [1:0] unused_top_bits = host_byte[7:6];
            assign {dots_valid, clear, display_on, brightness} = {byte_valid, 1'b0, 1'b1, 2'd3};
        end else begin : g_bad_commands
            error_commands_must_be_0_or_1 stop ();
        end
    endgenerate

    wire       first_row, next_row, dark;
    wire [6:0] read_column;
    wire [5:0] read_dots;

    mn15439a_frame_store frame_store (
        .clk(clk), .rst(rst), .between_packets(between_packets),
        .write_valid(dots_valid), .write_dots(host_byte[5:0]), .clear(clear),
        .frame_done(frame_done), .first_row(first_row), .next_row(next_row),
        .read_column(read_column), .read_dots(read_dots), .dark(dark)
    );

    wire beat, start, pause, first_step_sent;

    mn15439a_step_timer #(
        .CLK_HZ(CLK_HZ), .REFRESH_HZ(REFRESH_HZ), .DIMMABLE(COMMANDS)
    ) step_timer (
        .clk(clk), .rst(rst), .brightness(brightness), .first_step_sent(first_step_sent),
        .beat(beat), .start(start), .pause(pause),
        .vfd_lat(vfd_lat), .vfd_blk(vfd_blk), .vfd_gcp(vfd_gcp)
    );

    mn15439a_serialiser serialiser (
        .clk(clk), .rst(rst), .beat(beat), .start(start), .pause(pause),
        .dark(dark || !display_on), .first_row(first_row), .next_row(next_row),
        .read_column(read_column), .read_dots(read_dots),
        .first_step_sent(first_step_sent), .frame_done(frame_done),
        .vfd_s({vfd_s3, vfd_s2, vfd_s1}), .vfd_clk(vfd_clk)
    );
endmodule

`default_nettype wire
