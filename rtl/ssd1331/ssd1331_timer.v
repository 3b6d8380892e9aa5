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
    localparam integer MS_PER_S = 1_000;

    wire               ms_over;
    reg  [MS_BITS-1:0] elapsed_ms_q;

    interval_timer #(.PERIOD((CLK_HZ + MS_PER_S - 1) / MS_PER_S)) millisecond (
        .clk(clk), .restart(!run), .tick(ms_over)
    );

    always @(posedge clk) begin
        if (!run) begin
            elapsed_ms_q <= {MS_BITS{1'b0}};
            expired      <= 1'b0;
        end else begin
            if (ms_over) elapsed_ms_q <= elapsed_ms_q + 1'b1;
            if (elapsed_ms_q == wait_ms) expired <= 1'b1;
        end
    end
endmodule

`default_nettype wire
