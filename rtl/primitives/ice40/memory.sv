// The single-port RAM of the Lattice iCE40 UltraPlus.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// Its content is unknown at power-on. Unlike the real one, it keeps its content while POWEROFF is low.
module SB_SPRAM256KA (
    input  tri0  [13:0] ADDRESS,
    input  tri0  [15:0] DATAIN,
    input  tri0  [ 3:0] MASKWREN,  // a 1 writes that group of four bits
    input  tri0         WREN, CHIPSELECT, CLOCK, STANDBY, SLEEP,
    input  tri1         POWEROFF,
    output logic [15:0] DATAOUT
);
    logic [15:0] words[16384];
    wire  [15:0] mask = {{4{MASKWREN[3]}}, {4{MASKWREN[2]}}, {4{MASKWREN[1]}}, {4{MASKWREN[0]}}};

    always @(posedge CLOCK) begin
        if (SLEEP || !POWEROFF) DATAOUT <= 0;
        else if (CHIPSELECT && !STANDBY) begin
            if (WREN) words[ADDRESS] <= words[ADDRESS] & ~mask | DATAIN & mask;
            else DATAOUT <= words[ADDRESS];
        end
    end
endmodule
