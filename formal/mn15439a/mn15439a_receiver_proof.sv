// The receiver gives each whole byte of a packet once, and nothing of a packet that a reset has cut.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_receiver_proof (
    input wire clk,
    input wire host_sck,
    input wire host_mosi
);
    wire       rst, started, host_cs_n, between_packets, byte_valid;
    wire [7:0] host_byte;

    any_reset reset (.*);
    rarely #(6) deselect (host_cs_n);
    mn15439a_receiver dut (.*);

    logic [2:0] sck;       // the latest in bit 0; bit 1 has passed the synchroniser
    logic [1:0] mosi, cs_n;
    logic [2:0] bits;      // of this byte
    logic [7:0] received;
    logic       counted;   // the packet began after the last reset
    logic       whole;

    wire rises = sck[1] && !sck[2] && !cs_n[1];

    always @(posedge clk) begin
        {sck, mosi, cs_n} <= {sck[1:0], host_sck, mosi[0], host_mosi, cs_n[0], host_cs_n};
        whole <= counted && rises && bits == 7;
        if (rises) {received, bits} <= {received[6:0], mosi[1], bits + 3'd1};
        if (cs_n[1]) {counted, bits} <= {1'b1, 3'd0};
        if (rst) {counted, whole} <= 0;
    end

    always_comb if (started) begin
        marks_the_packets: assert (between_packets == cs_n[1]);
        gives_each_byte:   assert (byte_valid == whole);
        top_bit_first:     assert (!byte_valid || host_byte == received);

        a_byte: cover (byte_valid && host_byte[7] != host_byte[0]);
    end
endmodule

`default_nettype wire
