// The Unicorn HAT Mini's picture: written by x and y, read out in the order of one chip's RAM.
// This is the only module that knows how the LEDs are wired.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module unicorn_hat_mini_buffer #(
    parameter integer GRAY = 1  // 1: a byte for each LED; 0: a bit, the top one of its level
) (
    input  wire        clk,
    input  wire        write,
    input  wire [4:0]  x,       // 0 to 16; a write beyond that is never shown
    input  wire [2:0]  y,       // 0 to 6, likewise
    input  wire [17:0] rgb,     // six bits each, red on top
    input  wire        wanted,  // high while one chip's RAM is sent; low goes back to its first byte
    input  wire        chip,    // 0 is the left one
    output wire        valid,   // the next byte is on offer
    input  wire        ready,   // it is taken on this clock
    output reg  [7:0]  data,
    output wire        last     // it is the chip's last byte
);
    localparam [4:0] LAST_ROW = 27;
    localparam [2:0] LAST_COM = 7;
    localparam [1:0] NO_LED = 0, RED = 1, GREEN = 2, BLUE = 3;

    // The column within a chip's half, and the colour, of the LEDs on a ROW pin.
    function [5:0] on_row(input [4:0] row);
        case (row)
             1: on_row = {4'd2, RED};   2: on_row = {4'd2, BLUE};   3: on_row = {4'd2, GREEN};
             4: on_row = {4'd3, RED};   5: on_row = {4'd3, BLUE};   6: on_row = {4'd3, GREEN};
             7: on_row = {4'd4, RED};   8: on_row = {4'd4, BLUE};   9: on_row = {4'd4, GREEN};
            10: on_row = {4'd5, RED};  11: on_row = {4'd5, BLUE};  12: on_row = {4'd5, GREEN};
            13: on_row = {4'd6, RED};  14: on_row = {4'd6, BLUE};  15: on_row = {4'd6, GREEN};
            16: on_row = {4'd7, RED};  17: on_row = {4'd7, BLUE};  18: on_row = {4'd7, GREEN};
            19: on_row = {4'd8, RED};  20: on_row = {4'd8, BLUE};  21: on_row = {4'd8, GREEN};
            24: on_row = {4'd1, RED};  22: on_row = {4'd1, BLUE};  23: on_row = {4'd1, GREEN};
            27: on_row = {4'd0, RED};  25: on_row = {4'd0, BLUE};  26: on_row = {4'd0, GREEN};
            default: on_row = {4'd0, NO_LED};
        endcase
    endfunction

    // The y of the LEDs on each COM pin, COM7 first. COM0 has none.
    localparam [23:0] Y_OF_COM = {3'd1, 3'd3, 3'd2, 3'd0, 3'd4, 3'd6, 3'd5, 3'd7};

    reg [17:0] pixels[0:255];
    integer    address;

    initial for (address = 0; address < 256; address = address + 1) pixels[address] = 0;

    always @(posedge clk) if (write) pixels[{y, x}] <= rgb;

    localparam [1:0] LOCATE = 0, FETCH = 1, PACK = 2, OFFER = 3;

    reg  [1:0]  step_q;
    reg  [4:0]  row_q;
    reg  [2:0]  com_q;
    reg  [3:0]  column_q;
    reg  [1:0]  colour_q;
    reg  [17:0] pixel_q;
    wire [4:0]  read_x = {1'b0, column_q} + (chip ? 5'd9 : 5'd0);
    wire        fitted = colour_q != NO_LED && com_q != 0 && !(chip && column_q == 8);
    wire [5:0]  level  = !fitted           ? 6'd0
                       : colour_q == RED   ? pixel_q[17:12]
                       : colour_q == GREEN ? pixel_q[11:6] : pixel_q[5:0];

    assign valid = step_q == OFFER;
    assign last  = row_q == LAST_ROW && com_q == LAST_COM;

    always @(posedge clk) if (step_q == FETCH) pixel_q <= pixels[{Y_OF_COM[3*com_q+:3], read_x}];

    // Gray RAM runs along the ROWs of each COM. Binary RAM has a byte for each ROW, COM0 on top.
    always @(posedge clk) begin
        if (!valid || ready) step_q <= step_q + 1'b1;
        if (step_q == LOCATE) {column_q, colour_q} <= on_row(row_q);
        if (step_q == PACK) data <= GRAY != 0 ? {2'b00, level} : {data[6:0], level[5]};
        if (step_q == PACK && GRAY == 0 && com_q != LAST_COM) begin
            com_q  <= com_q + 1'b1;
            step_q <= FETCH;
        end
        if (valid && ready) begin
            row_q <= row_q == LAST_ROW ? 5'd0 : row_q + 1'b1;
            if (GRAY == 0 || row_q == LAST_ROW) com_q <= com_q + 1'b1;
        end
        if (!wanted) {step_q, row_q, com_q} <= {LOCATE, 5'd0, 3'd0};
    end
endmodule

`default_nettype wire
