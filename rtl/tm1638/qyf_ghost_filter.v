// Keeps the QYF-TM1638's ghost keys from being reported. Its two rows of eight have no diodes,
// so both keys of one column join the rows, and every other key down then shows in both.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

// A column is full when both of its keys read as down. A reading with no full column is exact, and
// one with two or more is ambiguous. With just one it is exact unless a key moved while the chip was
// scanning, so it is passed on only if the reading before it also had just one.
module qyf_ghost_filter (
    input  wire        clk,
    input  wire        rst,
    input  wire [15:0] reading,    // column n has bits n and n+8
    input  wire        sample,     // one clock: `reading` is new
    output reg  [15:0] keys,       // a clock later; 0 while `ambiguous`
    output reg         ambiguous
);
    wire [7:0] full    = reading[7:0] & reading[15:8];
    wire       several = (full & (full - 1'b1)) != 0;
    wire       one     = full != 0 && !several;
    reg        one_before_q;

    always @(posedge clk) begin
        if (sample) begin
            one_before_q <= one;
            if (!one || one_before_q) {ambiguous, keys} <= several ? {1'b1, 16'd0} : {1'b0, reading};
        end
        if (rst) {ambiguous, keys, one_before_q} <= 0;
    end
endmodule

`default_nettype wire
