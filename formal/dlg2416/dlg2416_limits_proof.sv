// No host can make the pins break a limit of the DL2416T (page 2-27, at 85 C). Only a reset can.
// The shifted word is left free, which stands for any host clock and data.
// The whole cycle, tACC, is the sum of tAS, tW and tDH.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module dlg2416_limits_proof #(
    parameter int CLK_HZ     = 8_000_000,
    parameter int CHARACTERS = 16,
    parameter int CLEAR_US   = 1
) (
    input wire       clk,
    input wire [8:0] shifted,
    input wire       host_dlatch
);
    localparam int ENABLES = (CHARACTERS + 15) / 16 * 4;

    wire               rst, started, dlg_wr_n, dlg_clr_n;
    wire [6:0]         dlg_d;
    wire [1:0]         dlg_a;
    wire [ENABLES-1:0] dlg_ce_n;

    any_reset #(.ODDS_BITS(14)) reset (.*);
    dlg2416_serial #(CLK_HZ, CHARACTERS, CLEAR_US) dut (.*, .host_dclk(1'b0), .host_din(1'b0));

    initial force dut.word_q = shifted;

    logic [ENABLES+1:0] old_address;
    logic [6:0]         old_data;
    logic               old_wr_n, old_clr_n, was_reset;

    always @(posedge clk)
        {old_address, old_data, old_wr_n, old_clr_n, was_reset} <=
            {dlg_ce_n, dlg_a, dlg_d, dlg_wr_n, dlg_clr_n, rst};

    wire address_moves = !was_reset && old_address != {dlg_ce_n, dlg_a};
    wire data_moves    = !was_reset && old_data != dlg_d;
    wire write_begins  = !was_reset && old_wr_n && !dlg_wr_n;
    wire write_ends    = !was_reset && !old_wr_n && dlg_wr_n;
    wire clear_begins  = !was_reset && old_clr_n && !dlg_clr_n;
    wire clear_ends    = !was_reset && !old_clr_n && dlg_clr_n;

    wire [15:0] address_setup, data_setup, strobe, hold, wipe, recovery;

    minimum_time #(CLK_HZ, 10)              t_as (clk, address_moves, rst, address_setup);
    minimum_time #(CLK_HZ, 50)              t_ds (clk, data_moves, rst, data_setup);
    minimum_time #(CLK_HZ, 90)              t_w (clk, write_begins, rst, strobe);
    minimum_time #(CLK_HZ, 40)              t_h (clk, write_ends, rst, hold);
    minimum_time #(CLK_HZ, 1000 * CLEAR_US) t_clr (clk, clear_begins, rst, wipe);
    minimum_time #(CLK_HZ, 1000)            t_clrd (clk, clear_ends, rst, recovery);

    always_comb if (started) begin
        tAS:         assert (!write_begins || address_setup == 0);
        tCLRD:       assert (!write_begins || recovery == 0);
        tW:          assert (!write_ends || strobe == 0);
        tDS:         assert (!write_ends || data_setup == 0);
        tAH_and_tDH: assert (!(address_moves || data_moves) || (dlg_wr_n && hold == 0));
        tCLR:        assert (!clear_ends || wipe == 0);

        never_writes_in_a_clear: assert (dlg_wr_n || dlg_clr_n);

        a_write:           cover (write_ends);
        a_clear:           cover (clear_ends);
        the_address_moves: cover (address_moves);
    end

    always @(posedge clk) if (started) begin
        a_clear_follows_reset: assert (!$past(was_reset) || was_reset || clear_begins);
    end

    wire [15:0] timer   = dut.timer_q;
    wire [1:0]  state   = dut.state_q;
    wire        writing = state == 3;

    always_comb if (started) begin
        lemma_timer:  assert (timer != 0);
        lemma_strobe: assert (dlg_wr_n || (writing && strobe <= timer && data_setup <= timer));
        lemma_hold:   assert (hold == 0 || (writing && dlg_wr_n && hold <= timer));
        lemma_clear:  assert (dlg_clr_n ? recovery <= timer && address_setup <= timer : wipe <= timer && !writing);
    end
endmodule

`default_nettype wire
