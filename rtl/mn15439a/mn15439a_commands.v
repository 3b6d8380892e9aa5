// Reads the first byte of each packet as a command, and keeps the settings.
// An unknown command is ignored, as is whatever follows any command but WRITE_FRAME.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_commands (
    input  wire       clk,
    input  wire       rst,              // synchronous; switches on at full brightness
    input  wire       between_packets,  // the next byte is a command
    input  wire       byte_valid,       // high for one clock
    input  wire [7:0] host_byte,        // good while byte_valid is high
    input  wire       frame_done,       // between two scans
    output wire       dots_valid,       // host_byte is part of a picture
    output wire       clear,            // high for one clock
    output reg        display_on,       // changes between scans
    output reg  [1:0] brightness        // 0 = dimmest, 3 = full
);
    localparam [7:0] WRITE_FRAME = 8'h01;  // the 3003 bytes follow
    localparam [7:0] CLEAR       = 8'h02;
    localparam [7:0] SWITCH      = 8'h10;  // + 0 for off, 1 for on
    localparam [7:0] BRIGHTNESS  = 8'h20;  // + 0 to 3

    reg first_byte_q, in_picture_q, wanted_on_q;

    wire command = byte_valid && first_byte_q;

    assign dots_valid = byte_valid && in_picture_q;
    assign clear      = command && host_byte == CLEAR;

    always @(posedge clk) begin
        if (between_packets) {first_byte_q, in_picture_q} <= 2'b10;
        else if (command) {first_byte_q, in_picture_q} <= {1'b0, host_byte == WRITE_FRAME};

        if (command && host_byte[7:1] == SWITCH[7:1]) wanted_on_q <= host_byte[0];
        if (command && host_byte[7:2] == BRIGHTNESS[7:2]) brightness <= host_byte[1:0];
        if (frame_done) display_on <= wanted_on_q;
        if (rst) begin
            wanted_on_q <= 1'b1;
            display_on  <= 1'b1;
            brightness  <= 2'd3;
        end
    end
endmodule

`default_nettype wire
