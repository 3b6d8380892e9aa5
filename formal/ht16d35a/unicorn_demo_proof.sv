// In the demo every button does its own job and no other, in any combination and order.
// The presses and the end of each frame are left free.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module unicorn_demo_proof (
    input wire       clk,
    input wire [3:0] hat_buttons_n,
    input wire [3:0] presses,
    input wire       frame_ends
);
    wire rst, started, frame_strobe;

    any_reset reset (.*);
    unicorn_hat_mini_demo dut (.*, .hat_cs0_n(), .hat_cs1_n(), .hat_sck(), .hat_mosi());

    initial force dut.hat.presses = presses;
    initial force dut.hat.frame_strobe = frame_ends;

    wire [3:0] pins       = dut.hat.hat_buttons_n;
    wire [6:0] brightness = dut.hat.brightness;
    wire [1:0] pattern    = dut.painter.pattern;
    wire [7:0] phase      = dut.painter.phase;
    wire [9:0] frames     = dut.frames_q;
    wire       paused     = dut.paused_q;

    logic [1:0] expected_pattern;
    logic [9:0] expected_frames;
    logic [2:0] doublings;
    logic       expected_paused;

    wire a = presses[0], b = presses[1], x = presses[2], y = presses[3];

    always @(posedge clk) begin
        if (a) expected_pattern <= expected_pattern == 2 ? 0 : expected_pattern + 1;
        if (b) expected_paused <= !expected_paused;
        if (y && doublings != 0) doublings <= doublings - 1;
        else if (x && doublings != 6) doublings <= doublings + 1;
        if (frame_strobe && !expected_paused) expected_frames <= expected_frames + 1;
        if (rst) {expected_pattern, expected_paused, expected_frames, doublings} <= 5;
    end

    always_comb if (started) begin
        reads_the_pins:      assert (pins == hat_buttons_n);
        a_picks_the_pattern: assert (pattern == expected_pattern);
        b_pauses:            assert (phase == expected_frames[9:2]);
        x_and_y_dim:         assert (brightness == 1 << doublings && doublings <= 6);
        lemma_frames:        assert (frames == expected_frames && paused == expected_paused);

        dimmest:   cover (brightness == 1 && pattern == 2);
        brightest: cover (brightness == 64 && phase != 0);
    end
endmodule

`default_nettype wire
