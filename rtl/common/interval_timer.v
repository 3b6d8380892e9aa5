// Ticks for one clock in every PERIOD, the first time FIRST clocks after a restart.
// It always counts up from zero: all bits then share one reset, which an iCE40's carry chain needs.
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

    localparam integer LONGER     = FIRST > PERIOD ? FIRST : PERIOD;
    localparam integer WIDTH      = LONGER > 1 ? $clog2(LONGER) : 1;
    localparam integer FIRST_END  = FIRST - 1;
    localparam integer PERIOD_END = PERIOD - 1;

    reg [WIDTH-1:0] count_q;
    reg             first_q;

    // Only the 1 bits of the end value are compared: counting up, no earlier value has them all.
    assign tick = first_q ? &(count_q | ~FIRST_END[WIDTH-1:0]) : &(count_q | ~PERIOD_END[WIDTH-1:0]);

    always @(posedge clk) begin
        count_q <= restart || tick ? {WIDTH{1'b0}} : count_q + 1'b1;
        first_q <= FIRST != PERIOD && (restart || (first_q && !tick));
    end
endmodule

`default_nettype wire
