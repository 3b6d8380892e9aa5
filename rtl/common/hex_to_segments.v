// The seven-segment shape of a hexadecimal digit: 0123456789AbCdEF.
// Segment a is the top one, b to f follow clockwise, and g is the middle.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module hex_to_segments (
    input  wire [3:0] hex,
    output reg  [6:0] segments  // bit 0 = a ... bit 6 = g; 1 = lit
);
    always @* begin
        case (hex)  //          gfedcba
            4'h0: segments = 7'b0111111;
            4'h1: segments = 7'b0000110;
            4'h2: segments = 7'b1011011;
            4'h3: segments = 7'b1001111;
            4'h4: segments = 7'b1100110;
            4'h5: segments = 7'b1101101;
            4'h6: segments = 7'b1111101;
            4'h7: segments = 7'b0000111;
            4'h8: segments = 7'b1111111;
            4'h9: segments = 7'b1101111;
            4'hA: segments = 7'b1110111;
            4'hB: segments = 7'b1111100;
            4'hC: segments = 7'b0111001;
            4'hD: segments = 7'b1011110;
            4'hE: segments = 7'b1111001;
            4'hF: segments = 7'b1110001;
        endcase
    end
endmodule

`default_nettype wire
