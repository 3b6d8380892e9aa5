// What a debouncer promises about one switch.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module debounce_promises #(
    parameter int CLK_HZ    = 1_000_000,
    parameter int SETTLE_US = 1
) (
    input wire clk,
    input wire rst,
    input wire started,
    input wire bouncing,
    input wire steady,
    input wire rose
);
    localparam int SETTLE = CLK_HZ / 1_000_000 * SETTLE_US;
    // Four thirds of that, each third rounded up to a whole clock.
    localparam int LATEST = 4 * (SETTLE / 3 + 1);

    logic [1:0] delayed;     // by the synchroniser
    logic [7:0] differs_for; // clocks without a break
    logic       was_steady, was_reset;

    wire differs = delayed[1] != steady;
    wire changed = steady != was_steady;

    always @(posedge clk) begin
        delayed     <= {delayed[0], bouncing};
        was_steady  <= steady;
        was_reset   <= rst;
        differs_for <= rst || !differs ? 0 : changed ? 1 : differs_for + 1;
    end

    always_comb if (started && was_reset) begin
        reset_means_released: assert (!steady && !rose);
    end else if (started) begin
        ignores_bounce:   assert (!changed || differs_for > 8'(SETTLE));
        follows_in_time:  assert (changed || differs_for < 8'(LATEST));
        marks_each_press: assert (rose == (changed && steady));

        a_press:   cover (changed && steady);
        a_release: cover (changed && !steady);
    end
endmodule

`default_nettype wire
