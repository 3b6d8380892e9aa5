// A smooth wave, close to a raised cosine: a triangle eased by 3 t^2 - 2 t^3.
// The curve is worked out at elaboration, so it costs a small table and no multiplier.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_demo_wave (
    input  wire       clk,
    input  wire [6:0] phase,  // 128 to a period
    output reg  [5:0] level   // 0 at phase 0, 63 at phase 64; one clock late
);
    function [64*32-1:0] eased(input integer top);
        integer t;
        for (t = 0; t <= top; t = t + 1) eased[32*t+:32] = t * t * (3 * top - 2 * t) / (top * top);
    endfunction

    localparam [64*32-1:0] LEVELS = eased(63);

    wire [5:0] triangle = phase[6] ? ~phase[5:0] : phase[5:0];

    always @(posedge clk) level <= LEVELS[{triangle, 5'd0}+:6];
endmodule

`default_nettype wire
