// The seven-segment shape of a hexadecimal digit: 0123456789AbCdEF.
// Segment a is the top one, b to f follow clockwise, and g is the middle.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module hex_to_segments (
    input  wire [3:0] hex,
    output wire [6:0] segments  // bit 0 = a ... bit 6 = g; 1 = lit
);
    // A function, because under SystemVerilog's rules `always @*` does not run until `hex` first changes.
    function [6:0] shape(input [3:0] digit);
        case (digit)  //     gfedcba
            4'h0: shape = 7'b0111111;
            4'h1: shape = 7'b0000110;
            4'h2: shape = 7'b1011011;
            4'h3: shape = 7'b1001111;
            4'h4: shape = 7'b1100110;
            4'h5: shape = 7'b1101101;
            4'h6: shape = 7'b1111101;
            4'h7: shape = 7'b0000111;
            4'h8: shape = 7'b1111111;
            4'h9: shape = 7'b1101111;
            4'hA: shape = 7'b1110111;
            4'hB: shape = 7'b1111100;
            4'hC: shape = 7'b0111001;
            4'hD: shape = 7'b1011110;
            4'hE: shape = 7'b1111001;
            4'hF: shape = 7'b1110001;
        endcase
    endfunction

    assign segments = shape(hex);
endmodule

`default_nettype wire
