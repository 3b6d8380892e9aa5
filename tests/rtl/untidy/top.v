// A top level as real projects have them: an include, macros, a delay, a wide port and lint warnings.
// Test material for `pinframe sim`.
// SPDX-License-Identifier: MIT OR Apache-2.0
`include "board.vh"

module top #(
    parameter OFFSET = 0
) (
    input         CLK,
    input         BTN_N,
    input  [95:0] SW,
    output [ 1:0] GPIO,
    inout         IO3
);
    /* verilator lint_off WIDTH */  // the warnings are the point
    /* verilator lint_off ASSIGNDLY */
    wire [31:0] score;
    assign #1 score = (SW >> 64) + OFFSET + `BONUS;
    /* verilator lint_on ASSIGNDLY */
    /* verilator lint_on WIDTH */

    initial if (!$test$plusargs("quiet")) $display("top starts");

    scoreboard #(`BOARD_HZ) board (.clk(CLK), .rst_n(BTN_N), .score(score), .tm_stb(GPIO[1]), .tm_clk(GPIO[0]), .tm_dio(IO3));
endmodule
