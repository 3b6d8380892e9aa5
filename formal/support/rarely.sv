// A signal that a proof may set at will on any clock, and that random simulation seldom sets.
// The covers are reached by random simulation, which gets nowhere if a reset comes every other clock.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module rarely #(
    parameter int ODDS_BITS = 8  // random simulation sets it once in 2 ** ODDS_BITS clocks
) (
    output wire happens
);
    /* verilator lint_off UNDRIVEN */
    (* anyseq *) wire [ODDS_BITS-1:0] coins;
    /* verilator lint_on UNDRIVEN */

    assign happens = &coins;
endmodule

`default_nettype wire
