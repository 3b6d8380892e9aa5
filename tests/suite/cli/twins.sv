// Two scoreboards, the second with the score inverted; a count of milliseconds; and a serial echo.
module twins (
    input clk, input rst_n, input [31:0] score, input rx,
    output tx, output [7:0] ms,
    output a0, a1, inout a2,
    output b0, b1, inout b2
);
  logic [31:0] clocks = 0;
  always_ff @(posedge clk) clocks <= clocks + 1;
  assign ms = 8'(clocks / 12_000);
  assign tx = rx;
  scoreboard left (.clk, .rst_n, .score, .tm_stb(a0), .tm_clk(a1), .tm_dio(a2));
  scoreboard right (.clk, .rst_n, .score(~score), .tm_stb(b0), .tm_clk(b1), .tm_dio(b2));
endmodule
