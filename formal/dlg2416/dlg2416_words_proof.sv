// Whatever their order, words are carried out as docs/devices/dlg2416.md says: once, and in time.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module dlg2416_words_proof #(
    parameter int CHARACTERS = 16
) (
    input wire       clk,
    input wire [8:0] shifted,  // stands for any host clock and data
    input wire       host_dlatch
);
    localparam int ENABLES = (CHARACTERS + 15) / 16 * 4;
    // At 8 MHz: the busy time, and the clear and its recovery, for which a word may have to wait.
    localparam [4:0] BUSY_CLOCKS = 4, CLEAR_CLOCKS = 18;
    localparam [1:0] CLEAR = 0, LOAD = 1, LOAD_AND_ADVANCE = 2, GOTO = 3;

    wire               rst, started, dlg_wr_n, dlg_clr_n;
    wire [6:0]         dlg_d;
    wire [1:0]         dlg_a;
    wire [ENABLES-1:0] dlg_ce_n;

    any_reset reset (.*);
    dlg2416_serial #(.CLK_HZ(8_000_000), .CHARACTERS(CHARACTERS)) dut (
        .*, .host_dclk(1'b0), .host_din(1'b0)
    );

    initial force dut.word_q = shifted;

    wire [1:0] state = dut.state_q;
    wire       free  = state == 0;

    // The pins that select a position, from the manual's wiring table.
    function automatic [ENABLES+1:0] pins_of(input [5:0] place);
        logic [3:0] enables;
        case (place[3:2])
            0: enables = 4'b1100;
            1: enables = 4'b1001;
            2: enables = 4'b0110;
            3: enables = 4'b0011;
        endcase
        pins_of = {~(ENABLES'(4'(~enables)) << 4 * place[5:4]), 2'd3 - place[1:0]};
    endfunction

    logic [1:0] latch;               // through the synchroniser
    logic [8:0] word;                // the one in hand
    logic [5:0] position, afterwards;
    logic       was_free, was_wr_n, released, written;
    logic [4:0] late;                // clocks since the latch fell
    logic [4:0] clearing;            // clocks until a clear and its recovery must be over

    wire [1:0] command = word[8:7];
    wire [5:0] target  = CHARACTERS > 16 ? word[5:0] : {2'b00, word[3:0]};
    wire       takes   = free && latch[1];
    wire       done    = free && !was_free;
    wire       strobes = was_wr_n && !dlg_wr_n;

    always_comb case (command)
        CLEAR:            afterwards = 0;
        LOAD:             afterwards = position;
        LOAD_AND_ADVANCE: afterwards = position == 6'(CHARACTERS - 1) ? 0 : position + 1;
        GOTO:             afterwards = target < 6'(CHARACTERS) ? target : position;
    endcase

    always @(posedge clk) begin
        {latch, was_free, was_wr_n} <= {latch[0], host_dlatch, free, dlg_wr_n};
        if (done) position <= afterwards;
        if (strobes) written <= 1;
        if (!latch[1]) released <= 1;
        if (!free && (released || !latch[1]) && clearing == 0) late <= late + 1;
        clearing <= done && command == CLEAR ? CLEAR_CLOCKS - 2 : clearing == 0 ? 0 : clearing - 1;
        if (takes) {word, released, written, late} <= {shifted, 7'd0};
        // A reset acts as a clear.
        if (rst) {word, position, was_free, written, late, clearing, released} <= 1;
    end

    wire loads = command == LOAD || command == LOAD_AND_ADVANCE;

    always_comb if (started) begin
        selects_the_place:   assert ({dlg_ce_n, dlg_a} == pins_of(done ? afterwards : position));
        writes_a_load_once:  assert (!strobes || (loads && !free && released && !written));
        writes_its_code:     assert (dlg_wr_n || dlg_d == word[6:0]);
        forgets_no_load:     assert (!done || (released && written == loads));
        forgets_no_clear:    assert (!(done && command == CLEAR) || !dlg_clr_n);
        is_soon_free:        assert (late <= BUSY_CLOCKS);

        wraps_round:          cover (done && command == LOAD_AND_ADVANCE && afterwards == 0);
        jumps:                cover (done && command == GOTO && afterwards != position);
        a_load_after_a_clear: cover (!free && loads && !dlg_clr_n);
    end

    always @(posedge clk) if (started) begin
        takes_each_word:     assert ($past(rst) || !was_free || free != $past(latch[1]));
        clears_only_if_told: assert (!$fell(dlg_clr_n) || (done && command == CLEAR));
    end

    wire [3:0] its_module  = dut.selector.module_q;
    wire [1:0] its_command = dut.command_q;
    wire [4:0] timer       = dut.timer_q;
    wire [4:0] to_rest     = timer - 5'd1 + (dlg_clr_n ? 5'd0 : 5'd9);
    wire [5:0] now_at      = done ? afterwards : position;

    always_comb if (started) begin
        lemma_place: assert (its_module == now_at[5:2] && position < 6'(CHARACTERS));
        lemma_state: assert (free || (state == 1 ? !released : released) && written == (state == 3 && !strobes));
        lemma_timer: assert (timer >= 1 && timer <= 9 && to_rest == (done && command == CLEAR ? CLEAR_CLOCKS - 5'd1 : clearing));
        lemma_write: assert (state == 3 ? loads && to_rest == 0 && strobes == !dlg_wr_n : dlg_wr_n);
        lemma_late:  assert (free || late == (state != 3 ? 0 : dlg_wr_n ? 2 : 1));
        lemma_word:  assert ({its_command, dlg_d} == word);
    end
endmodule

`default_nettype wire
