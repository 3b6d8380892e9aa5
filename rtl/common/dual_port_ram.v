// A memory with one write port and one read port, which every family's block RAM can be.
// Reading a word in the clock that writes it gives the old value.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module dual_port_ram #(
    parameter integer WIDTH     = 8,    // bits in a word
    parameter integer DEPTH     = 256,  // words
    parameter         INIT_FILE = ""    // all DEPTH words for $readmemh; zeros when empty
) (
    input  wire                     clk,
    input  wire                     write,          // stores write_data on this edge
    input  wire [$clog2(DEPTH)-1:0] write_address,  // below DEPTH
    input  wire [WIDTH-1:0]         write_data,
    input  wire [$clog2(DEPTH)-1:0] read_address,   // below DEPTH
    output reg  [WIDTH-1:0]         read_data       // one clock after read_address
);
    reg [WIDTH-1:0] words[0:DEPTH-1];

    genvar page;
    generate
        if (INIT_FILE == "") begin : g_zeros
            // In pages, because the time that Yosys takes grows with the square of a loop's length.
            for (page = 0; page < DEPTH; page = page + 256) begin : g_page
                integer i;
                initial for (i = page; i < page + 256 && i < DEPTH; i = i + 1) words[i] = {WIDTH{1'b0}};
            end
        end else begin : g_preload
            initial $readmemh(INIT_FILE, words);
        end
    endgenerate

    always @(posedge clk) begin
        if (write) words[write_address] <= write_data;
        read_data <= words[read_address];
    end
endmodule

`default_nettype wire
