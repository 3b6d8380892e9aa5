// Every byte that is taken goes out whole, top bit first, in 16 half periods of the same length.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module spi_tx_proof #(
    parameter int HALF_PERIOD = 1
) (
    input wire       clk,
    input wire       valid,
    input wire [7:0] data,
    input wire       data_dc
);
    wire rst, started, ready, cs_n, sck, mosi, dc;

    any_reset #(.CLOCKS(1)) reset (.*);
    spi_tx #(.HALF_PERIOD(HALF_PERIOD)) dut (.*);

    logic       sending, sent_dc;
    logic [7:0] sent;
    logic [3:0] half;    // of the byte
    logic [7:0] clocks;  // of the half period

    wire half_ends = clocks == 8'(HALF_PERIOD - 1);
    wire byte_ends = half_ends && half == 15;

    always @(posedge clk) begin
        if (rst) {sending, sent, sent_dc, half} <= {1'b0, 8'h00, 1'b0, 4'd15};
        else if (valid && ready) {sending, sent, sent_dc, half, clocks} <= {1'b1, data, data_dc, 12'd0};
        else if (byte_ends) sending <= 0;
        else if (sending) {half, clocks} <= half_ends ? {half + 4'd1, 8'd0} : {half, clocks + 8'd1};
    end

    always_comb if (started) begin
        selects_while_sending:  assert (cs_n == !sending);
        clock_keeps_time:       assert (sck == half[0]);
        data_is_the_byte:       assert (mosi == sent[~half[3:1]]);
        dc_belongs_to_the_byte: assert (dc == sent_dc);
        leaves_no_gap:          assert (ready == (!sending || byte_ends));

        two_bytes_in_a_row: cover (sending && valid && ready);
    end

    always @(posedge clk) if (started) begin
        a_frame_ends: cover ($rose(cs_n) && !$past(rst));
    end

    wire [7:0] divider = dut.divider_q;
    wire [7:0] shift   = dut.shift_q;
    wire [3:0] rises   = dut.rises_q;
    wire       over    = dut.half_over;

    always_comb if (started) begin
        lemma_at_rest: assert (sending ? clocks < 8'(HALF_PERIOD) : half == 15);
        lemma_divider: assert (!sending || half_ends ? over : divider == 8'(HALF_PERIOD - 2) - clocks);
        lemma_bits:    assert (rises == 4'(half[3:1]) + 4'(half[0]) && shift == sent << half[3:1]);
    end
endmodule

`default_nettype wire
