// Writes a word on a strip of four MAX7219 matrices, over and over.
`default_nettype none

module banner (
    input  wire clk,  // at most 20 MHz; `sck` has half its rate
    input  wire rst_n,
    output reg  cs,
    output reg  sck,
    output reg  mosi
);
    // The word that is sent first reaches the farthest chip, which is the leftmost.
    function [63:0] row(input [7:0] address, input [31:0] dots);
        row = {address, dots[31:24], address, dots[23:16], address, dots[15:8], address, dots[7:0]};
    endfunction

    reg [3:0] frame;
    reg [63:0] words;
    always @* begin
        case (frame)
            0: words = {4{16'h0F00}};  // display test off
            1: words = row(8'h01, 32'b00000100000011000000000000000000);
            2: words = row(8'h02, 32'b00000000000010000000000000000000);
            3: words = row(8'h03, 32'b01100101100111011001101111000110);
            4: words = row(8'h04, 32'b01010101010010010010101010101110);
            5: words = row(8'h05, 32'b01010101010010010010101010101000);
            6: words = row(8'h06, 32'b01100101010010010001101010100110);
            7: words = row(8'h07, 32'b01000000000000000000000000000000);
            8: words = row(8'h08, 32'b01000000000000000000000000000000);
            9: words = {4{16'h0900}};  // no decoding
            10: words = {4{16'h0A0F}};  // full intensity
            11: words = {4{16'h0B07}};  // scan all rows
            default: words = {4{16'h0C01}};  // leave shutdown
        endcase
    end

    // A frame is 128 steps for its 64 bits, and then as many with `cs` high.
    reg [7:0] step;
    wire is_sending = !step[7];
    always @(posedge clk) begin
        if (!rst_n) begin
            {frame, step} <= 0;
            {cs, sck, mosi} <= 3'b100;
        end else begin
            {frame, step} <= {frame, step} + 12'd1;
            {cs, sck, mosi} <= {!is_sending, is_sending && step[0], words[~step[6:1]]};
        end
    end
endmodule

`default_nettype wire
