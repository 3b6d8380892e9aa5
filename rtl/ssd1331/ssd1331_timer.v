// Counts whole milliseconds, never short, for as long as run stays high.
// It starts again from zero whenever run is low, which is also its reset.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ssd1331_timer #(
    parameter integer CLK_HZ  = 100_000_000,  // Hz
    parameter integer MS_BITS = 9             // bits in wait_ms
) (
    input  wire               clk,
    input  wire               run,
    input  wire [MS_BITS-1:0] wait_ms,  // ms; steady while run is high
    output reg                expired   // from wait_ms and one clock after run rises, until it falls
);
    // The divider counts down to -1, so its sign bit ends the millisecond with no comparison.
    localparam integer CLOCKS_PER_MS = (CLK_HZ + 999) / 1000;
    localparam integer SIGN          = $clog2(CLOCKS_PER_MS);
    localparam integer RELOAD        = CLOCKS_PER_MS - 2;

    reg [SIGN:0]      divider_q;
    reg [MS_BITS-1:0] elapsed_ms_q;

    always @(posedge clk) begin
        if (!run || divider_q[SIGN]) divider_q <= RELOAD[SIGN:0];
        else                         divider_q <= divider_q - 1'b1;

        if (!run) begin
            elapsed_ms_q <= {MS_BITS{1'b0}};
            expired      <= 1'b0;
        end else begin
            if (divider_q[SIGN]) elapsed_ms_q <= elapsed_ms_q + 1'b1;
            if (elapsed_ms_q == wait_ms) expired <= 1'b1;
        end
    end
endmodule

`default_nettype wire
