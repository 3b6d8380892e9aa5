// The clocks that must still pass before NS nanoseconds have gone by since `start` was last high.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module minimum_time #(
    parameter int CLK_HZ = 1,
    parameter int NS     = 1
) (
    input  wire        clk,
    input  wire        start,
    input  wire        forget,  // nothing is owed from the next clock on
    output wire [15:0] owed
);
    localparam [15:0] CLOCKS = 16'((64'(NS) * 64'(CLK_HZ) + 999_999_999) / 1_000_000_000);

    logic [15:0] left;

    initial left = 0;
    always @(posedge clk) left <= forget || owed == 0 ? 0 : owed - 1;

    assign owed = start ? CLOCKS : left;

    always_comb lemma_range: assert (left < CLOCKS);
endmodule

`default_nettype wire
