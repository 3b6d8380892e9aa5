// A ball and a paddle on VGA, from 100 MHz with a divided pixel clock, as on a Basys 3.
module game (
    input wire clk,
    input wire rst,
    input wire left,
    input wire right,
    output reg hsync = 1,
    output reg vsync = 1,
    output reg [3:0] red = 0,
    output reg [3:0] green = 0,
    output reg [3:0] blue = 0
);
    reg [1:0] divider = 0;
    always @(posedge clk) divider <= divider + 2'd1;
    wire pixel_clk = divider[1];

    reg [1:0] lefts = 0, rights = 0;
    always @(posedge clk) {lefts, rights} <= {lefts[0], left, rights[0], right};

    reg [9:0] x, y, ball_x, ball_y, paddle;
    reg goes_left, goes_up;
    always @(posedge pixel_clk or posedge rst)
        if (rst) {x, y} <= 0;
        else if (x != 799) x <= x + 10'd1;
        else {x, y} <= {10'd0, y == 524 ? 10'd0 : y + 10'd1};

    always @(posedge clk or posedge rst)
        if (rst) {ball_x, ball_y, paddle, goes_left, goes_up} <= {10'd100, 10'd100, 10'd280, 2'b00};
        else if (x == 0 && y == 481 && divider == 0) begin
            ball_x <= goes_left ? ball_x - 10'd2 : ball_x + 10'd2;
            ball_y <= goes_up ? ball_y - 10'd2 : ball_y + 10'd2;
            if (ball_x < 10 || ball_x > 620) goes_left <= ball_x > 620;
            if (ball_y < 10 || ball_y > 440) goes_up <= ball_y > 440;
            paddle <= paddle + {9'd0, rights[1]} - {9'd0, lefts[1]};
        end

    wire on_ball = x - ball_x < 10'd8 && y - ball_y < 10'd8;
    wire on_paddle = x - paddle < 10'd80 && y - 10'd460 < 10'd6;
    wire on_brick = y - 10'd40 < 10'd64 && x[5:0] > 2 && y[3:0] > 2;
    always @(posedge pixel_clk) begin
        hsync <= !(x >= 656 && x < 752);
        vsync <= !(y >= 490 && y < 492);
        {red, green, blue} <= x >= 640 || y >= 480 ? 12'h000 : on_ball ? 12'hFFF : on_paddle ? 12'h0F0
            : on_brick ? {y[5:4], 2'b11, x[8:6], 5'd2} : 12'h013;
    end
endmodule
