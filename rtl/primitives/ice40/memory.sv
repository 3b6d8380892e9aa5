// The single-port RAM of the Lattice iCE40 UltraPlus.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// Its content is unknown at power-on.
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

    wire  asleep = SLEEP || !POWEROFF;
    logic was_written = 0;

    always @(posedge CLOCK or posedge asleep) begin
        if (asleep) DATAOUT <= 0;
        else if (CHIPSELECT && !STANDBY && !WREN) DATAOUT <= words[ADDRESS];
    end
    always @(posedge CLOCK) begin
        if (!asleep && CHIPSELECT && !STANDBY && WREN) begin
            words[ADDRESS] <= words[ADDRESS] & ~mask | DATAIN & mask;
            was_written <= 1;
        end
    end
    // The real one would forget.
    always_comb if (was_written && !POWEROFF) `PINFRAME_REFUSE("POWEROFF");
endmodule
