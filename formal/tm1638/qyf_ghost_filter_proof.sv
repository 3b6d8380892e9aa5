// The ghost filter follows the table in docs/devices/tm1638.md for every reading. So, whichever keys
// are held on a board with no diodes, it reports those keys or says that it cannot tell.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module qyf_ghost_filter_proof (
    input wire        clk,
    input wire [15:0] reading,
    input wire        sample,
    input wire [15:0] held  // any keys that could give this reading
);
    wire        rst, started, ambiguous;
    wire [15:0] keys;

    any_reset #(.CLOCKS(1)) reset (.*);
    qyf_ghost_filter dut (.*);

    wire [3:0] full_columns = 4'($countones(reading[7:0] & reading[15:8]));

    logic [15:0] expected_keys;
    logic        expected_ambiguous, had_one;

    always @(posedge clk) begin
        if (rst) begin
            {expected_keys, expected_ambiguous, had_one} <= 0;
        end else if (sample) begin
            had_one <= full_columns == 1;
            if (full_columns > 1) {expected_keys, expected_ambiguous} <= 1;
            else if (full_columns == 0 || had_one) {expected_keys, expected_ambiguous} <= {reading, 1'b0};
        end
    end

    // Both keys of one column join the rows, and then every key shows in both.
    wire        rows_joined = (held[7:0] & held[15:8]) != 0;
    wire [15:0] sensed      = rows_joined ? {2{held[7:0] | held[15:8]}} : held;
    wire        settled     = sample && !rst && reading == sensed && (had_one || full_columns != 1);
    wire        one_before  = dut.one_before_q;

    always_comb if (started) begin
        follows_the_table: assert (keys == expected_keys && ambiguous == expected_ambiguous);
        lemma_one_before:  assert (one_before == had_one);

        a_whole_column: cover ((keys[7:0] & keys[15:8]) != 0);
    end

    always @(posedge clk) if (started) begin
        reports_no_ghost: assert (!$past(settled) || ambiguous || keys == $past(held));
        a_ghost:          cover ($past(settled) && ambiguous);
    end
endmodule

`default_nettype wire
