// Paints the demo's 17 x 7 pictures: a plasma, rings that spread, or a slanting rainbow.
// Each is a field of hues that moves with `phase` and repeats when it wraps.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module unicorn_hat_mini_painter (
    input  wire       clk,
    input  wire       start,    // paint a picture, in 476 clocks; also the reset
    input  wire [1:0] pattern,  // 0 plasma, 1 rings, 2 rainbow
    input  wire [7:0] phase,    // 256ths of a turn, like every angle here
    output wire       write,
    output reg  [4:0] x,
    output reg  [2:0] y,
    output reg  [5:0] red,
    output reg  [5:0] green,
    output reg  [5:0] blue
);
    localparam [1:0] PLASMA = 0, RINGS = 1;
    localparam [1:0] WAVES = 0, HUE = 1, COLOUR = 2, WRITE = 3;
    localparam [7:0] THIRD = 85;

    // The first quarter of the wave 63 sin^2(a/2), at 16 angles. The smallest angle is on the right.
    localparam [95:0] QUARTER = {6'd30, 6'd27, 6'd24, 6'd21, 6'd18, 6'd15, 6'd13, 6'd10,
                                 6'd8,  6'd6,  6'd4,  6'd3,  6'd2,  6'd1,  6'd0,  6'd0};

    // 0 at angle 0, rising smoothly to 63 half a turn later. The angle is in 64ths of a turn.
    function [5:0] wave(input [5:0] angle);
        wave = QUARTER[6*{angle[4] ? ~angle[3:0] : angle[3:0]}+:6] ^ {6{^angle[5:4]}};
    endfunction

    reg  [1:0] step_q;
    reg  [7:0] swell_q, ripple_q, slant_q, radius_q, hue_q;
    wire [7:0] across = {3'd0, x};
    wire [7:0] down   = {5'd0, y};

    wire [7:0] swell_angle   = 8'd16 * across + phase;
    wire [7:0] ripple_angle  = 8'd24 * down - 8'd8 * across + 8'd2 * phase;
    wire [3:0] unused_angles = {swell_angle[1:0], ripple_angle[1:0]};
    wire [7:0] swell         = {2'b00, wave(swell_angle[7:2])};
    wire [7:0] ripple        = {2'b00, wave(ripple_angle[7:2])};

    // Roughly 12 times the distance from the middle: the long side and half the short one.
    wire [7:0] dx     = across < 8 ? 8'd8 - across : across - 8'd8;
    wire [7:0] dy     = down < 3 ? 8'd3 - down : down - 8'd3;
    wire [7:0] radius = 8'd12 * (dx > dy ? 8'd2 * dx + dy : 8'd2 * dy + dx);

    // Each colour's share of the hue. It is dark for a third of the turn, which keeps hues pure.
    wire [23:0] hues = {hue_q + THIRD, hue_q, hue_q - THIRD};
    wire [17:0] shares;

    genvar n;
    generate
        for (n = 0; n < 3; n = n + 1) begin : g_colour
            wire [7:0] hue          = hues[8*n+:8];
            wire [7:0] angle        = hue + (hue >> 1);
            wire [1:0] unused_angle = angle[1:0];
            wire [5:0] level        = wave(angle[7:2]);

            assign shares[6*n+:6] = hue < 2 * THIRD ? level : 6'd0;
        end
    endgenerate

    assign write = step_q == WRITE;

    always @(posedge clk) begin
        if (y != 7) begin
            step_q <= step_q + 1'b1;
            case (step_q)
                WAVES: begin
                    swell_q  <= swell;
                    ripple_q <= ripple;
                    slant_q  <= 8'd12 * (across + down);
                    radius_q <= radius;
                end
                HUE: case (pattern)
                    PLASMA:  hue_q <= 8'd2 * swell_q + 8'd2 * ripple_q + phase;
                    RINGS:   hue_q <= radius_q - 8'd2 * phase;
                    default: hue_q <= slant_q - 8'd2 * phase;
                endcase
                COLOUR: {red, green, blue} <= shares;
                WRITE:  {y, x} <= x == 16 ? {y + 1'b1, 5'd0} : {y, x + 1'b1};
            endcase
        end
        if (start) {step_q, y, x} <= {WAVES, 3'd0, 5'd0};
    end
endmodule

`default_nettype wire
