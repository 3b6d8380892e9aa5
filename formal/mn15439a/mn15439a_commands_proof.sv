// Every command of docs/devices/mn15439a.md does its own job, in any order, and no other byte does anything.
// The display goes on or off only between scans. The receiver's bytes and the ends of scans are left free.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_commands_proof #(
    parameter int COMMANDS = 1
) (
    input wire       clk,
    input wire       between_packets,
    input wire       offers_byte,
    input wire [7:0] host_byte,
    input wire       scan_ends
);
    wire rst, started;

    any_reset reset (.*);
    mn15439a_controller #(.COMMANDS(COMMANDS)) dut (
        .clk, .rst, .host_sck(1'b0), .host_mosi(1'b0), .host_cs_n(1'b1), .vfd_s1(), .vfd_s2(),
        .vfd_s3(), .vfd_clk(), .vfd_lat(), .vfd_blk(), .vfd_gcp(), .frame_done()
    );

    // The receiver gives no byte until a packet begins.
    logic synchronised;
    wire  byte_valid = offers_byte && synchronised;

    initial force dut.receiver.between_packets = between_packets;
    initial force dut.receiver.byte_valid = byte_valid;
    initial force dut.receiver.host_byte = host_byte;
    initial force dut.serialiser.frame_done = scan_ends;

    logic       first_byte, in_picture, wanted_on, is_on;
    logic [1:0] level;

    wire command = COMMANDS != 0 && byte_valid && first_byte;

    always @(posedge clk) begin
        if (command) {first_byte, in_picture} <= {1'b0, host_byte == 8'h01};
        if (between_packets) {synchronised, first_byte, in_picture} <= {2'b11, COMMANDS == 0};
        if (command && (host_byte == 8'h10 || host_byte == 8'h11)) wanted_on <= host_byte[0];
        if (command && host_byte >= 8'h20 && host_byte <= 8'h23) level <= host_byte[1:0];
        if (scan_ends) is_on <= wanted_on;
        if (rst) {synchronised, wanted_on, is_on, level} <= 5'b01111;
    end

    wire       dots_valid = dut.frame_store.write_valid;
    wire       clear      = dut.frame_store.clear;
    wire       display_on = dut.display_on;
    wire [1:0] brightness = dut.step_timer.brightness;

    always_comb if (started) begin
        passes_only_dots:       assert (dots_valid == (byte_valid && in_picture));
        clears_only_if_told:    assert (clear == (command && host_byte == 8'h02));
        switches_between_scans: assert (display_on == is_on);
        keeps_the_brightness:   assert (brightness == level);

        dots_while_off_and_dim: cover (dots_valid && (COMMANDS == 0 || (!is_on && level != 3)));
    end
endmodule

`default_nettype wire
