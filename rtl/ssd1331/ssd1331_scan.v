// Asks for the 96 x 64 pixels of one frame, row by row, and streams each as two bytes.
// A pixel is read once, whole, so a changing source cannot mix two colours.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ssd1331_scan (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,          // one clock, not while busy
    output reg         busy,           // from the clock after start until the last byte is taken
    output reg  [6:0]  column,         // moves on as soon as a pixel has been read
    output reg  [5:0]  row,
    output wire        pixel_request,  // the pixel is read when this and pixel_valid are high
    input  wire        pixel_valid,
    input  wire [15:0] pixel,          // RGB565
    output reg         valid,
    input  wire        ready,
    output wire [7:0]  data            // high byte, then low byte
);
    localparam [6:0] LAST_COLUMN = 7'd95;
    localparam [5:0] LAST_ROW    = 6'd63;

    reg [15:0] pixel_q;
    reg        low_byte_q;    // the high byte has gone
    reg        last_pixel_q;  // pixel_q ends the frame

    wire row_ends = column == LAST_COLUMN;

    assign pixel_request = busy && !valid;
    assign data          = low_byte_q ? pixel_q[7:0] : pixel_q[15:8];

    always @(posedge clk) begin
        if (pixel_request) begin
            pixel_q      <= pixel;
            last_pixel_q <= row_ends && row == LAST_ROW;
        end

        if (start) busy <= 1'b1;
        if (pixel_request && pixel_valid) begin
            valid  <= 1'b1;
            column <= row_ends ? 7'd0 : column + 7'd1;
            if (row_ends) row <= row + 6'd1;
        end
        if (valid && ready) begin
            low_byte_q <= !low_byte_q;
            if (low_byte_q) valid <= 1'b0;
            if (low_byte_q && last_pixel_q) busy <= 1'b0;
        end
        if (rst) begin
            busy       <= 1'b0;
            valid      <= 1'b0;
            low_byte_q <= 1'b0;
            column     <= 7'd0;
            row        <= 6'd0;
        end
    end
endmodule

`default_nettype wire
