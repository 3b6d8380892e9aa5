// The scoreboard, showing a register that nothing resets.
module unreset (input clk, input dark, output tm_stb, output tm_clk, inout tm_dio);
  logic [31:0] score;
  logic [3:0] age = 0;
  always_ff @(posedge clk) begin
    score <= score;
    if (!age[3]) age <= age + 1;
  end
  scoreboard board (.rst_n(age[3] && !dark), .*);
endmodule
