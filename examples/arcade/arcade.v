// Keep the ball in play: space serves, and the arrows move the paddle. The digits count its returns, and the LEDs the balls left.
// The clock is 25 MHz. Every register has an initial value, so there is no reset.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module arcade (
    input  wire       clk,
    input  wire       ps2_clk,
    input  wire       ps2_data,
    output reg        hsync = 1,
    output reg        vsync = 1,
    output reg  [3:0] red = 0,
    output reg  [3:0] green = 0,
    output reg  [3:0] blue = 0,
    output wire [6:0] seg,
    output wire [3:0] an,
    output reg  [2:0] led = 3'b111
);
    localparam [9:0] WIDTH = 640, HEIGHT = 480, WALL = 16, BALL = 12, PADDLE = 96, PADDLE_Y = 448, STEP = 4;

    wire left, right, serve;
    arcade_keys keys (.clk(clk), .ps2_clk(ps2_clk), .ps2_data(ps2_data), .left(left), .right(right), .space(serve));

    reg [15:0] score = 0;
    arcade_digits digits (.clk(clk), .value(score), .seg(seg), .an(an));

    // 640x480 at 60 Hz. It starts just before vsync, so that the first whole frame is there after 17 ms.
    reg [9:0] x = 0, y = 488;
    always @(posedge clk) begin
        x <= x == 799 ? 10'd0 : x + 10'd1;
        if (x == 799) y <= y == 524 ? 10'd0 : y + 10'd1;
    end

    reg [9:0] paddle = 272, ball_x = 314, ball_y = 400;
    reg in_play = 0, goes_left = 0, goes_up = 0;
    wire meets_paddle = !goes_up && ball_y + BALL == PADDLE_Y && ball_x + BALL - paddle < PADDLE + BALL;
    always @(posedge clk) begin
        if (serve && !in_play) begin
            in_play <= 1;
            if (led == 0) {led, score} <= {3'b111, 16'd0};
        end
        if (x == 0 && y == HEIGHT) begin
            if (left && paddle > WALL) paddle <= paddle - 2 * STEP;
            if (right && paddle < WIDTH - WALL - PADDLE) paddle <= paddle + 2 * STEP;
            if (in_play) begin
                ball_x <= goes_left ? ball_x - STEP : ball_x + STEP;
                ball_y <= goes_up || meets_paddle ? ball_y - STEP : ball_y + STEP;
                if (ball_x <= WALL + STEP) goes_left <= 0;
                if (ball_x >= WIDTH - WALL - BALL - STEP) goes_left <= 1;
                if (ball_y <= WALL + STEP) goes_up <= 0;
                if (meets_paddle) {goes_up, score} <= {1'b1, plus_one(score)};
                if (ball_y >= HEIGHT) {in_play, led, ball_x, ball_y} <= {1'b0, led >> 1, 10'd314, 10'd240};
            end
        end
    end

    // In decimal, four bits a digit.
    function automatic [15:0] plus_one(input [15:0] number);
        integer digit;
        begin
            plus_one = number + 16'd1;
            for (digit = 0; digit < 16; digit = digit + 4)
                if (plus_one[digit+:4] == 10) plus_one = plus_one + (16'd6 << digit);
        end
    endfunction

    wire on_ball = x - ball_x < BALL && y - ball_y < BALL;
    wire on_paddle = x - paddle < PADDLE && y - PADDLE_Y < 10'd10;
    wire on_wall = x < WALL || x >= WIDTH - WALL || y < WALL;
    always @(posedge clk) begin
        hsync <= !(x >= 656 && x < 752);
        vsync <= !(y >= 490 && y < 492);
        if (x >= WIDTH || y >= HEIGHT) {red, green, blue} <= 12'h000;
        else if (on_ball) {red, green, blue} <= 12'hFFF;
        else if (on_paddle) {red, green, blue} <= 12'hFC3;
        else if (on_wall) {red, green, blue} <= x[4] ^ y[4] ? 12'h3AD : 12'h27A;
        else {red, green, blue} <= {2'd0, y[8:7], 4'd0, 1'd0, y[8:6]};
    end
endmodule

`default_nettype wire
