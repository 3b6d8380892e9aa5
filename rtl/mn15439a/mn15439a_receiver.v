// SPI slave, mode 0, most significant bit first: turns the host's pins into bytes.
// It samples the pins with clk, so every level must last two clocks.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_receiver (
    input  wire       clk,
    input  wire       rst,              // synchronous
    input  wire       host_sck,         // up to a quarter of clk
    input  wire       host_mosi,        // read when host_sck rises
    input  wire       host_cs_n,        // high drops a partial byte
    output wire       between_packets,  // may rise together with a packet's last byte_valid
    output reg        byte_valid,       // high for one clock
    output reg  [7:0] host_byte         // good while byte_valid is high
);
    wire sck, mosi;

    synchroniser #(.WIDTH(3)) host_synchroniser (
        .clk     (clk),
        .outside ({host_sck, host_mosi, host_cs_n}),
        .inside_q({sck, mosi, between_packets})
    );

    reg       sck_q;
    reg       aligned_q;  // the packet began after reset, so its bits have been counted
    reg [2:0] bits_q;

    wire sample = sck && !sck_q && !between_packets;

    always @(posedge clk) begin
        sck_q      <= sck;
        aligned_q  <= aligned_q || between_packets;
        byte_valid <= aligned_q && sample && bits_q == 3'd7;

        if (sample) host_byte <= {host_byte[6:0], mosi};

        if (between_packets) bits_q <= 3'd0;
        else if (sample) bits_q <= bits_q + 1'b1;
        if (rst) {aligned_q, byte_valid} <= 0;
    end
endmodule

`default_nettype wire
