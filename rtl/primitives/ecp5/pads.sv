// The I/O cells and constants of the Lattice ECP5.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module BB (input tri0 I, T, output wire O, inout wire B);
    assign O = B;
`ifndef PINFRAME_PAD_IS_INPUT
    assign B = T ? 1'bz : I;
`endif
endmodule

module BBPU (input tri0 I, T, output wire O, inout wire B);
    assign O = B;
`ifndef PINFRAME_PAD_IS_INPUT
    assign B = T ? 1'bz : I;
    pullup (B);
`endif
endmodule

module IB (input tri0 I, output wire O);
    assign O = I;
endmodule

module OB (input tri0 I, output wire O);
    assign O = I;
endmodule

module OBZ (input tri0 I, T, output wire O);
    assign O = T ? 1'bz : I;
endmodule

module ODDRX1F #(parameter GSR = "ENABLED") (input tri0 SCLK, RST, D0, D1, output wire Q);
    pinframe_pipelined_ddr ddr (.clock(SCLK), .reset(RST), .first(D0), .second(D1), .q(Q), .next_first());
endmodule

// The clock pin of the configuration flash, which is no port of the design.
module USRMCLK (input tri0 USRMCLKI, USRMCLKTS, output wire USRMCLKO);
    assign USRMCLKO = USRMCLKI;
endmodule

module VHI (output wire Z);
    assign Z = 1'b1;
endmodule

module VLO (output wire Z);
    assign Z = 1'b0;
endmodule
