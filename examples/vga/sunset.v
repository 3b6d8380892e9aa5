// A boat at sunset, drawn as the beam passes, with no memory. `left` and `right` sail it.
`timescale 1ns / 1ps
`default_nettype none

module sunset (
    input  wire       clk,    // 25.175 MHz
    input  wire       rst_n,
    input  wire       left,   // while high, the boat moves by 4 pixels a frame
    input  wire       right,
    output reg        hsync,
    output reg        vsync,
    output reg  [3:0] r,
    output reg  [3:0] g,
    output reg  [3:0] b
);
    localparam [9:0] HORIZON = 320, SUN_X = 420, SUN_Y = 276, MAST_TOP = 268, DECK = 400;
    localparam [19:0] SUN_RADIUS = 84;

    wire [9:0] x, y;
    wire visible, frame_done, next_hsync, next_vsync;
    vga_timing timing (
        .clk(clk), .rst_n(rst_n), .x(x), .y(y), .visible(visible), .frame_done(frame_done),
        .hsync(next_hsync), .vsync(next_vsync)
    );

    reg [9:0] boat_x;
    reg [5:0] frames;
    reg [1:0] helm, helm_raw;  // two stages, as the buttons know nothing of the clock
    always @(posedge clk) begin
        {helm, helm_raw} <= {helm_raw, left, right};
        if (!rst_n) begin
            boat_x <= 232;
            frames <= 0;
        end else if (frame_done) begin
            frames <= frames + 6'd1;
            if (helm == 2'b10 && boat_x > 72) boat_x <= boat_x - 10'd4;
            if (helm == 2'b01 && boat_x < 568) boat_x <= boat_x + 10'd4;
        end
    end

    function [9:0] apart(input [9:0] one, input [9:0] other);
        apart = one > other ? one - other : other - one;
    endfunction

    // The sky from the top down, and then the sea.
    function [11:0] backdrop(input [9:0] band);
        case (band)
            0:       backdrop = 12'h114;
            1:       backdrop = 12'h215;
            2:       backdrop = 12'h426;
            3:       backdrop = 12'h627;
            4:       backdrop = 12'h937;
            5:       backdrop = 12'hB47;
            6:       backdrop = 12'hD56;
            7:       backdrop = 12'hF75;
            8:       backdrop = 12'hF94;
            9:       backdrop = 12'hFB5;
            10:      backdrop = 12'h647;
            11:      backdrop = 12'h437;
            12:      backdrop = 12'h336;
            13:      backdrop = 12'h225;
            default: backdrop = 12'h114;
        endcase
    endfunction

    // Each of four lines changes band at another height, which blends the bands.
    wire [9:0] blended_y = y + {5'd0, y[0], y[1], 3'd0};
    wire is_sea = y >= HORIZON;
    wire [9:0] band = !is_sea && blended_y >= HORIZON ? 10'd9 : blended_y >> 5;

    wire [9:0] from_sun_x = apart(x, SUN_X), from_sun_y = apart(y, SUN_Y);
    wire [19:0] from_sun_squared = from_sun_x * from_sun_x + from_sun_y * from_sun_y;
    wire is_sun = !is_sea && from_sun_squared < SUN_RADIUS * SUN_RADIUS;
    wire is_hill = !is_sea && (y > 244 + apart(x, 40) / 2 || y > 284 + apart(x, 150) / 4);

    // Every eighth line of the sea glitters, each to a width of its own that drifts with time.
    wire [5:0] ripple = y[8:3] * 6'd23 + frames;
    wire is_glitter = is_sea && y[2:0] < 3 && from_sun_x < 28 + 2 * apart({4'd0, ripple}, 32);

    wire [9:0] from_mast = apart(x, boat_x), below_top = y - MAST_TOP;
    wire is_rigging = y >= MAST_TOP && y < DECK;
    wire is_mast = is_rigging && from_mast < 2;
    wire is_sail = is_rigging && y < DECK - 8 && from_mast > 3
        && from_mast < (x < boat_x ? below_top / 2 : below_top / 4 + below_top / 8);
    wire is_hull = y >= DECK && y < DECK + 20 && from_mast + y < DECK + 72;

    reg [11:0] colour;
    always @* begin
        if (!visible) colour = 12'h000;
        else if (is_mast || is_hull) colour = 12'h001;
        else if (is_sail) colour = x < boat_x ? 12'hECC : 12'hFED;
        else if (is_hill) colour = 12'h314;
        else if (is_sun) colour = 12'hFE9;
        else if (is_glitter) colour = y < DECK ? 12'hFC7 : 12'hE86;
        else colour = backdrop(band);
    end

    // The syncs pass as many registers as the colours, or the picture would be a pixel off.
    always @(posedge clk) {hsync, vsync, r, g, b} <= {next_hsync, next_vsync, colour};
endmodule

`default_nettype wire
