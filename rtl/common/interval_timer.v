// Ticks for one clock in every PERIOD, the first time FIRST clocks after a restart.
// It counts down through zero, so the sign bit is the tick and nothing is compared.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module interval_timer #(
    parameter integer PERIOD = 2,      // clocks from tick to tick, 1 or more
    parameter integer FIRST  = PERIOD  // clocks from the last one of `restart` to a tick, 1 or more
) (
    input  wire clk,
    input  wire restart,  // also the reset
    output wire tick
);
    generate
        if (PERIOD < 1 || FIRST < 1) begin : g_bad_interval
            error_interval_must_be_at_least_one_clock stop ();
        end
    endgenerate

    localparam integer SIGN        = $clog2(FIRST > PERIOD ? FIRST : PERIOD);
    localparam integer FROM_FIRST  = FIRST - 2;
    localparam integer FROM_PERIOD = PERIOD - 2;

    reg [SIGN:0] left_q;

    assign tick = left_q[SIGN];

    always @(posedge clk) begin
        if (restart) left_q <= FROM_FIRST[SIGN:0];
        else if (tick) left_q <= FROM_PERIOD[SIGN:0];
        else left_q <= left_q - 1'b1;
    end
endmodule

`default_nettype wire
