// hex_to_segments with the clock and reset that a bench wants to drive.
module clocked_hex (
    input  wire       clk,
    input  wire       rst,
    input  wire [3:0] hex,
    output wire [6:0] segments
);
    wire [1:0] unused_inputs = {clk, rst};

    hex_to_segments shape (.hex(hex), .segments(segments));
endmodule
