// Unicorn HAT Mini demo: flowing colour. Button A picks the next of three patterns,
// B pauses and resumes, X doubles the brightness and Y halves it.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module unicorn_hat_mini_demo #(
    parameter integer CLK_HZ = 50_000_000
) (
    input  wire       clk,
    input  wire       rst,
    output wire       frame_strobe,  // one clock: a whole frame has gone out
    output wire       hat_cs0_n,     // CE0, the left chip
    output wire       hat_cs1_n,     // CE1, the right chip
    output wire       hat_sck,
    output wire       hat_mosi,
    input  wire [3:0] hat_buttons_n  // A, B, X, Y, each with a pull-up
);
    localparam integer A = 0, B = 1, X = 2, Y = 3;

    reg  [9:0] frames_q;  // wraps in 2.56 s
    reg  [1:0] pattern_q;
    reg        paused_q;
    reg  [6:0] brightness_q;
    wire [3:0] presses, unused_buttons;
    wire       write, unused_lit;
    wire [4:0] x;
    wire [2:0] y;
    wire [5:0] red, green, blue;

    always @(posedge clk) begin
        if (frame_strobe && !paused_q) frames_q <= frames_q + 1'b1;
        if (presses[A]) pattern_q <= pattern_q == 2 ? 2'd0 : pattern_q + 1'b1;
        if (presses[B]) paused_q <= !paused_q;
        if (presses[X] && !brightness_q[6]) brightness_q <= brightness_q << 1;
        if (presses[Y] && !brightness_q[0]) brightness_q <= brightness_q >> 1;
        if (rst) begin
            {frames_q, pattern_q, paused_q} <= 0;
            brightness_q <= 32;
        end
    end

    unicorn_hat_mini_painter painter (
        .clk(clk), .start(rst || frame_strobe), .pattern(pattern_q), .phase(frames_q[9:2]),
        .write(write), .x(x), .y(y), .red(red), .green(green), .blue(blue)
    );

    unicorn_hat_mini #(.CLK_HZ(CLK_HZ), .REFRESH_HZ(400)) hat (
        .clk(clk), .rst(rst),
        .write(write), .x(x), .y(y), .red(red), .green(green), .blue(blue),
        .brightness(brightness_q), .shutdown(1'b0), .lit(unused_lit), .frame_strobe(frame_strobe),
        .buttons(unused_buttons), .presses(presses),
        .hat_cs0_n(hat_cs0_n), .hat_cs1_n(hat_cs1_n), .hat_sck(hat_sck), .hat_mosi(hat_mosi),
        .hat_buttons_n(hat_buttons_n)
    );
endmodule

`default_nettype wire
