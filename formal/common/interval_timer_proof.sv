// The timer ticks FIRST clocks after a restart, then every PERIOD clocks, and at no other time.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module interval_timer_proof #(
    parameter int PERIOD = 2,
    parameter int FIRST  = 2
) (
    input wire clk
);
    wire restart, started, tick;

    any_reset #(.CLOCKS(1), .ODDS_BITS(6)) reset (clk, restart, started);
    interval_timer #(.PERIOD(PERIOD), .FIRST(FIRST)) dut (.*);

    logic [7:0] clocks_left;

    always @(posedge clk)
        clocks_left <= restart ? 8'(FIRST) : clocks_left == 1 ? 8'(PERIOD) : clocks_left - 1;

    always_comb if (started) begin
        ticks_on_time: assert (tick == (clocks_left == 1));
        a_tick: cover (tick);
    end

    wire [7:0] count = dut.count_q;
    wire       first = dut.first_q;

    always_comb if (started)
        lemma_count: assert (clocks_left != 0 && 9'(count) + 9'(clocks_left) == 9'(first ? FIRST : PERIOD));
endmodule

`default_nettype wire
