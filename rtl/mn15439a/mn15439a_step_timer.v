// Times each step of the scan: a blank time with the latch pulse, then a lit time with six gray pulses.
// It also tells the serialiser when to shift. Limits: Noritake MN14440A, sheets 4 to 6.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// Time is counted in beats: half a period of the shift clock, just over 150 ns. Two beats cover
// every 250 ns and 300 ns limit. A step has 37 phases: the blank time, and 36 equal units of lit
// time. The pins change in the first beats of a phase:
//
//     beat of the phase   0   1   2   3   4   5   6   7
//     vfd_gcp             /-------\                       in six of the units
//     vfd_blk                     X                       in the blank and the first unit
//     vfd_lat                             /-------\       in the blank
`default_nettype none

module mn15439a_step_timer #(
    parameter integer CLK_HZ     = 12_000_000,  // frequency of clk, Hz
    parameter integer REFRESH_HZ = 125,         // scans a second, rounded up to whole beats
    parameter integer DIMMABLE   = 0            // 1 = obey brightness
) (
    input  wire       clk,
    input  wire       rst,              // synchronous; blanks until a step has been latched
    input  wire [1:0] brightness,       // 0 = dimmest, 3 = full; taken between scans
    input  wire       first_step_sent,  // the step to be latched next opens a scan
    output reg        beat,             // high for one clock a beat
    output wire       start,            // on this beat: begin the next step's 288 bits
    output wire       pause,            // on this beat: the shift clock must not fall
    output reg        vfd_lat,          // latch pulse
    output reg        vfd_blk,          // high = all outputs off
    output reg        vfd_gcp           // gray-scale pulses
);
    localparam integer NS_PER_S       = 1_000_000_000;
    localparam integer BEAT_NS        = 150;     // the shift clock's least high or low time
    localparam integer AFTER_LATCH_NS = 10_000;  // the least time that the tube stays blank
    localparam integer DIMMEST_NS     = 25_000;  // the lit time at brightness 0
    localparam integer STEPS          = 52;      // in a scan
    localparam integer UNITS          = 36;      // in a step's lit time

    localparam integer BEAT    = CLK_HZ / (NS_PER_S / BEAT_NS) + 1;  // clocks; all below are beats
    localparam integer BEAT_HZ = CLK_HZ / BEAT;
    localparam integer STEP    = BEAT_HZ / STEPS / (REFRESH_HZ > 0 ? REFRESH_HZ : 1);
    localparam integer SETTLE  = BEAT_HZ / (NS_PER_S / AFTER_LATCH_NS) + 3;  // the shortest blank
    localparam integer SHIFT   = 2 * 288 + 8;  // 288 bits, after the first 8 beats of a phase
    localparam integer PAUSES  = 6 * 4;        // what the gray pulses add to that

    // The beats in a unit at each brightness. Blanking may not change in mid-transfer, so the bits go out
    // while the tube is lit at 3 and 2, and while it is blank at 1 and 0.
    localparam integer FITS_LIT   = (SHIFT + PAUSES + UNITS - 1) / UNITS;
    localparam integer FITS_BLANK = (STEP - SHIFT) / UNITS;
    localparam integer UNIT_3     = (STEP - SETTLE) / UNITS;
    localparam integer UNIT_2     = UNIT_3 * 3 / 4 > FITS_LIT ? UNIT_3 * 3 / 4 : FITS_LIT;
    localparam integer UNIT_1     = UNIT_3 / 2 < FITS_BLANK ? UNIT_3 / 2 : FITS_BLANK;
    localparam integer UNIT_0     = BEAT_HZ / (NS_PER_S / DIMMEST_NS) / UNITS + 1;

    localparam integer BITS      = $clog2(DIMMABLE == 1 ? STEP : STEP - (UNITS - 1) * UNIT_3);
    localparam integer TICK_BITS = BEAT > 1 ? $clog2(BEAT) : 1;
    localparam [5:0]   BLANK     = UNITS[5:0];

    generate
        if (REFRESH_HZ < 60) begin : g_slow_refresh
            error_refresh_hz_must_be_at_least_60 stop ();
        end else if (BEAT < 2) begin : g_slow_clock
            error_clk_hz_must_be_at_least_7_mhz stop ();
        end else if (UNIT_3 < FITS_LIT) begin : g_fast_refresh
            error_refresh_hz_is_too_high_for_this_clk_hz stop ();
        end else if (DIMMABLE == 1 && (UNIT_1 < UNIT_0 || UNIT_0 < 4)) begin : g_cannot_dim
            error_no_room_to_dim_at_this_refresh_hz_and_clk_hz stop ();
        end
    endgenerate

    // The last beat of a unit, or of the blank that fills the rest of the step.
    function [BITS-1:0] last_beat(input in_blank, input [BITS-1:0] unit);
        last_beat = (in_blank ? STEP[BITS-1:0] - UNITS[BITS-1:0] * unit : unit) - 1'b1;
    endfunction

    reg [TICK_BITS-1:0] tick_q;
    reg [BITS-1:0]      count_q;  // beat of the phase
    reg [5:0]           phase_q;  // units 0 to 35, then BLANK
    reg [1:0]           brightness_q;
    reg                 primed_q;  // a whole step has been shifted in since reset
    reg                 phase_ends;

    wire [1:0] level = DIMMABLE == 1 ? brightness_q : 2'd3;
    wire blank       = phase_q == BLANK;
    // Levels 6 to 1 light for the last 3/4, 1/2, 1/3, 1/4, 1/6 and 1/9 of the 36 units.
    wire gray_edge   = phase_q == 9 || phase_q == 18 || phase_q == 24
                    || phase_q == 27 || phase_q == 30 || phase_q == 32;

    assign pause = gray_edge && count_q[BITS-1:2] == 0;
    assign start = level[1] ? phase_q == 0 && count_q == 3 : blank && count_q == 7;

    always @* begin
        case (level)
            2'd0:    phase_ends = count_q == last_beat(blank, UNIT_0[BITS-1:0]);
            2'd1:    phase_ends = count_q == last_beat(blank, UNIT_1[BITS-1:0]);
            2'd2:    phase_ends = count_q == last_beat(blank, UNIT_2[BITS-1:0]);
            default: phase_ends = count_q == last_beat(blank, UNIT_3[BITS-1:0]);
        endcase
    end

    // The pins are at rest from power-on, since a reset acts only at the first clock.
    initial {vfd_blk, vfd_lat, vfd_gcp} = 3'b100;

    always @(posedge clk) begin
        tick_q <= beat ? {TICK_BITS{1'b0}} : tick_q + 1'b1;
        beat   <= !beat && tick_q == BEAT[TICK_BITS-1:0] - 1'b1 - 1'b1;

        if (beat) begin
            count_q <= phase_ends ? {BITS{1'b0}} : count_q + 1'b1;
            if (phase_ends) phase_q <= blank ? 6'd0 : phase_q + 1'b1;
            if (phase_ends && phase_q == BLANK - 1'b1 && first_step_sent)
                {primed_q, brightness_q} <= {1'b1, brightness};

            if (primed_q) begin
                vfd_gcp <= pause && !count_q[1];
                vfd_lat <= blank && (count_q == 4 || count_q == 5);
                if (count_q == 2) vfd_blk <= blank;
            end
        end
        if (rst) begin
            {tick_q, beat}              <= 0;
            {phase_q, count_q}          <= {BLANK, {BITS{1'b0}}};
            {primed_q, brightness_q}    <= {1'b0, 2'd3};
            {vfd_blk, vfd_lat, vfd_gcp} <= 3'b100;
        end
    end
endmodule

`default_nettype wire
