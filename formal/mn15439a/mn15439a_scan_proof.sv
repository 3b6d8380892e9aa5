// The scan never stops, whatever the host does: steps 1 to 52 are shifted and latched in turn, each in
// the same time and within the tube's limits. The brightness changes only between two scans.
// The dots and the settings are left free.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_scan_proof #(
    parameter int CLK_HZ   = 12_000_000,
    parameter int COMMANDS = 0,
    parameter int BEAT     = 2,       // the clocks in half a period of the shift clock
    parameter int STEP     = 923,     // the beats in a step
    parameter int UNIT_3   = 23,      // the beats in a 36th of the lit time, at each brightness
    parameter int UNIT_2   = UNIT_3,
    parameter int UNIT_1   = UNIT_3,
    parameter int UNIT_0   = UNIT_3
) (
    input wire       clk,
    input wire       host_sck,
    input wire       host_mosi,
    input wire       host_cs_n,
    input wire [1:0] brightness,
    input wire       is_on,
    input wire       is_empty,
    input wire [5:0] dots
);
    wire rst, started, vfd_s1, vfd_s2, vfd_s3, vfd_clk, vfd_lat, vfd_blk, vfd_gcp, frame_done;

    any_reset #(.ODDS_BITS(20)) reset (.*);
    mn15439a_controller #(.CLK_HZ(CLK_HZ), .COMMANDS(COMMANDS)) dut (.*);

    initial force dut.brightness = brightness;
    initial force dut.display_on = is_on;
    initial force dut.dark = is_empty;
    initial force dut.frame_store.read_dots = dots;

    logic [7:0] clocks;  // of this beat
    logic [9:0] beats;   // of this step, from the start of its blank time
    logic [5:0] step;    // the one being shifted, from 0
    logic [1:0] level;
    logic       primed, latch, blanked, gray;

    wire [9:0] unit  = 10'(level == 0 ? UNIT_0 : level == 1 ? UNIT_1 : level == 2 ? UNIT_2 : UNIT_3);
    wire [9:0] blank = 10'(level == 0 ? STEP - 36 * UNIT_0 : level == 1 ? STEP - 36 * UNIT_1
                         : level == 2 ? STEP - 36 * UNIT_2 : STEP - 36 * UNIT_3);
    wire       beat_ends = clocks == 8'(BEAT - 1);
    wire       step_ends = beat_ends && beats == 10'(STEP - 1);

    // The design counts a step as a blank phase and 36 lit ones; `counts_the_phases` checks that it does.
    wire [5:0] phase = dut.step_timer.phase_q;
    wire [9:0] count = dut.step_timer.count_q;

    // A gray pulse opens six of the phases, and the shift clock rests for four beats at each.
    localparam [63:0] HAS_PULSE = 64'd1 << 9 | 64'd1 << 18 | 64'd1 << 24 | 64'd1 << 27 | 64'd1 << 30 | 64'd1 << 32;

    wire has_pulse    = HAS_PULSE[phase];
    wire pulse        = has_pulse && count < 2;
    wire around_pulse = has_pulse && count >= 1 && count <= 4;

    always @(posedge clk) begin
        clocks <= beat_ends ? 0 : clocks + 1;
        if (beat_ends) beats <= step_ends ? 0 : beats + 1;
        if (step_ends) step <= step == 51 ? 0 : step + 1;
        if (step_ends && step == 0) {primed, level} <= {1'b1, COMMANDS != 0 ? brightness : 2'd3};
        if (beat_ends && primed) begin
            {latch, gray} <= {beats == 4 || beats == 5, pulse};
            if (beats == 2) blanked <= 1;
            if (beats == blank + 10'd2) blanked <= 0;
        end
        if (rst) {clocks, beats, step, primed, latch, gray, blanked, level} <= 7;
    end

    // The bits of a step: 39 rows of the anodes a f b e c d, then the grids.
    logic [8:0] sent_before;
    logic [2:0] place_before, next_bit, old_data;
    logic       old_clk, was_reset;

    wire [2:0] data  = {vfd_s3, vfd_s2, vfd_s1};
    wire       falls = !was_reset && old_clk && !vfd_clk;
    wire       rises = !was_reset && !old_clk && vfd_clk;
    wire [8:0] sent  = sent_before + 9'(falls);
    wire [2:0] place = !falls ? place_before : place_before == 5 ? 0 : place_before + 1;  // in the row
    wire [2:0] anode = place[0] ? 3'd5 - (place >> 1) : place >> 1;  // a is 0 and f is 5
    wire [7:0] x     = 8'd6 * 8'(step[5:1]) + 8'(anode);
    wire       used  = (anode >= 3) == step[0] && x < 154;
    wire [8:0] grid  = sent - 9'd234;

    always @(posedge clk) begin
        {old_clk, old_data, was_reset} <= {vfd_clk, data, rst};
        {sent_before, place_before}    <= rst || step_ends ? 0 : {sent, place};
        if (sent >= 234) next_bit <= {3{grid == 9'(step) || grid == 9'(step) + 9'd1}};
        else next_bit <= !used || is_empty || !is_on ? 0 : x[0] ? dots[2:0] : dots[5:3];
    end

    wire [6:0] read_column = dut.frame_store.read_column;
    wire       sending     = dut.serialiser.sending_q;
    wire [9:0] lit_beat    = blank + 10'(phase) * unit + count;
    wire       shifted     = sent == 288 && vfd_clk;

    always_comb if (started) begin
        a_step_is_170_us_at_most: assert (64'(STEP * BEAT) * 1_000_000 <= 64'(CLK_HZ) * 170);
        counts_the_phases:        assert (phase == 36 ? count < blank && beats == count : phase < 36 && count < unit && beats == lit_beat);
        latches_every_step:       assert (vfd_lat == latch);
        blanks_every_step:        assert (vfd_blk == blanked);
        pulses_the_gray_clock:    assert (vfd_gcp == gray);
        shifts_288_bits:          assert (sent <= 288 && (!step_ends || shifted));
        shifts_the_right_bits:    assert (was_reset || data == (falls ? next_bit : old_data));
        reads_the_right_column:   assert (!sending || sent >= 234 || !used || read_column == x[7:1]);
        reads_left_strip_first:   assert (shifted || (read_column < 21) == (step < 14));
        marks_the_end_of_a_scan:  assert (frame_done == (rises && shifted && step == 51));

        a_whole_scan: cover (frame_done && level == (COMMANDS != 0 ? 0 : 3));
    end

    // The shift clock is high for two beats before and after each edge of BK and each fall of GCP,
    // and from before LAT rises until two beats after it falls. BK never changes inside a transfer.
    wire around_latch   = beats <= 8;
    wire around_unblank = beats > blank && beats <= blank + 10'd4;

    always_comb if (started) begin
        a_beat_is_150_ns_at_least: assert (64'(BEAT) * 1_000_000_000 >= 64'(CLK_HZ) * 150);
        shifts_on_the_beat:        assert (!(falls || rises) || clocks == 0);
        rests_for_the_latch:       assert (!around_latch || (vfd_clk && sent == 0));
        rests_for_the_unblanking:  assert (!around_unblank || (vfd_clk && sent == 0) || shifted);
        rests_for_each_pulse:      assert (!around_pulse || vfd_clk);
    end

    wire [7:0] tick       = dut.step_timer.tick_q;
    wire       beat       = dut.step_timer.beat;
    wire [1:0] its_level  = dut.step_timer.level;
    wire       its_primed = dut.step_timer.primed_q;
    wire [5:0] its_step   = dut.serialiser.step_q;
    wire [8:0] its_bit    = dut.serialiser.bit_q;
    wire [2:0] its_place  = dut.serialiser.anode_q;
    wire       grid_next  = dut.serialiser.second_grid_q;

    wire [9:0] start  = level >= 2 ? blank + 10'd4 : 10'd8;  // the first beat of the transfer
    wire [2:0] pulses = phase == 36 ? 0 : phase > 32 ? 6 : phase > 30 ? 5 : phase > 27 ? 4 : phase > 24 ? 3
                      : phase > 18 ? 2 : 3'(phase > 9);
    wire [9:0] rested = {5'd0, pulses, 2'd0} + (!has_pulse ? 10'd0 : count < 4 ? count : 10'd4);
    wire [9:0] halves = {sent, 1'b0} - 10'(!vfd_clk);

    always_comb if (started) begin
        lemma_beat:    assert (clocks < 8'(BEAT) && tick == clocks && beat == beat_ends);
        lemma_level:   assert (its_level == level && its_primed == primed && step < 52);
        lemma_first:   assert (primed || (step == 0 && level == 3 && blanked && !latch && !gray));
        lemma_lit:     assert (!primed || beats <= 2 || blanked == (beats <= blank + 10'd2));
        lemma_blank:   assert ((phase == 36) == (beats < blank) && beats < 10'(STEP));
        lemma_step:    assert (its_step == (!shifted ? step : step == 51 ? 0 : step + 1));
        lemma_sending: assert (sending == (beats >= start && !shifted));
        lemma_before:  assert (beats >= start || (sent == 0 && place == 0 && vfd_clk));
        lemma_pace:    assert (!sending || (halves < 576 && halves + rested >= beats - start));
        lemma_bit:     assert (!sending || (its_bit == grid && its_place == place && place < 6));
        lemma_grid:    assert (!sending || grid_next == (grid == 9'(step) + 9'd1));
    end
endmodule

`default_nettype wire
