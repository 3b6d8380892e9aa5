// The I/O cells of Gowin's FPGAs. IBUF and OBUF are in common/.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module IOBUF (output wire O, inout wire IO, input tri0 I, OEN);
    assign O = IO;
`ifndef PINFRAME_PAD_IS_INPUT
    assign IO = OEN ? 1'bz : I;
`endif
endmodule

module TBUF (output wire O, input tri0 I, OEN);
    assign O = OEN ? 1'bz : I;
endmodule

module TLVDS_OBUF (output wire O, OB, input tri0 I);
    assign {O, OB} = {I, !I};
endmodule

module ELVDS_OBUF (output wire O, OB, input tri0 I);
    assign {O, OB} = {I, !I};
endmodule

module ODDR #(parameter TXCLK_POL = 0, INIT = 0) (output wire Q0, Q1, input tri0 D0, D1, TX, CLK);
    pinframe_pipelined_ddr #(1'(INIT)) data (.clock(CLK), .reset(1'b0), .first(D0), .second(D1), .q(Q0));
    pinframe_pipelined_ddr #(1'(INIT)) enable (.clock(CLK), .reset(1'b0), .first(TX), .second(TX), .q(Q1));
endmodule

// Sends D0 first, a bit at each edge of FCLK, which runs at five times the rate of PCLK.
module OSER10 #(
    parameter GSREN = "false", LSREN = "true"
) (
    output wire Q,
    input  tri0 D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, PCLK, FCLK, RESET
);
    logic [9:0] word = 0, shifted = 0;
    logic turn = 0, turn_sent = 0;

    always @(posedge PCLK) {turn, word} <= {!turn, RESET ? 10'd0 : {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0}};
    always @(posedge FCLK) {turn_sent, shifted} <= {turn, turn == turn_sent ? shifted >> 2 : word};
    assign Q = FCLK ? shifted[0] : shifted[1];
endmodule
