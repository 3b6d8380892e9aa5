// A smooth wave, close to a raised cosine: a triangle eased by 3 t^2 - 2 t^3.
// The curve is worked out at elaboration, so it costs a small table and no multiplier.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_demo_wave (
    input  wire       clk,
    input  wire [6:0] phase,  // 128 to a period
    output reg  [5:0] level   // 0 at phase 0, 63 at phase 64; one clock late
);
    (* rom_style = "logic" *)
    reg [5:0] eased[0:63];

    genvar t;
    generate
        for (t = 0; t < 64; t = t + 1) begin : g_table
            localparam integer LEVEL = t * t * (3 * 63 - 2 * t) / (63 * 63);
            initial eased[t] = LEVEL[5:0];
        end
    endgenerate

    wire [5:0] triangle = phase[6] ? ~phase[5:0] : phase[5:0];

    always @(posedge clk) level <= eased[triangle];
endmodule

`default_nettype wire
