// A board's top level: two clocks, a reset on one key, switches, and three Pmod ports.
// Test material for the harness.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module board (
    input  wire        clk,
    input  wire        aux_clk,
    input  wire [ 3:0] KEY,          // bit 3 resets, when low
    input  wire [11:4] sw,
    input  wire [ 1:0] sockets,      // where an OLED is switched on: bit 0 for JB, bit 1 for JC
    input  wire        needs_zeros,  // it sends nothing unless `never_reset` starts at zero
    output reg  [15:0] count,        // of clk, since the reset
    output reg  [15:0] aux_count,    // of aux_clk, since the reset
    output wire [11:0] inputs,
    output wire [ 7:0] JA,           // something else
    output wire [ 7:0] JB,
    output wire [10:1] JC            // numbered like the header, whose pins 5 and 6 are supplies
);
    localparam [7:0] DISPLAY_ON = 8'hAF;

    reg [31:0] never_reset;

    always @(posedge clk) begin
        count <= KEY[3] ? count + 16'd1 : 16'd0;
        never_reset <= {never_reset[30:0], never_reset[31]};
    end
    always @(posedge aux_clk) aux_count <= KEY[3] ? aux_count + 16'd1 : 16'd0;

    wire       sends = count[5:4] == 2'd1 && (!needs_zeros || never_reset == 0);
    wire [7:0] oled = {4'b1110, !sends || count[0], 1'b0, DISPLAY_ON[~count[3:1]], !sends};
    wire [7:0] idle = 8'b0000_0001;
    wire [7:0] on_jc = sockets[1] ? oled : idle;

    assign inputs = {KEY, sw};
    assign JA = count[7:0];
    assign JB = sockets[0] ? oled : idle;
    assign JC = {on_jc[7:4], 2'b10, on_jc[3:0]};
endmodule

`default_nettype wire
