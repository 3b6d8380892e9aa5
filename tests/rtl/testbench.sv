// Drives the scoreboard example, and ends in the way that the pressed key selects.
// Test material for the harness.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module testbench;
    logic clk, rst_n;
    logic [31:0] score;
    wire tm_stb, tm_clk, tm_dio;

    scoreboard #(.CLK_HZ(1_000_000)) dut (.*);

    initial begin
        clk = 0;
        forever #500 clk = !clk;
    end

    initial begin
        $monitor("%0d ns: score %h", $time, score);
        {rst_n, score} = 0;
        repeat (2) @(negedge clk);
        rst_n = 1;
        // More picoseconds than fit in 32 bits.
        #4_998_000 score = 32'hC0FFEE;
        wait (dut.keys != 0);
        repeat (8) @(posedge tm_stb);
        case (dut.keys)
            1: $finish;
            2: $stop;
            4: $fatal(1, "out of cheese");
            8: $error("wrong cheese");
            16: assert (!tm_clk);
            default: while ($urandom_range(1) < 2) score += 1;
        endcase
        #1000 $finish;
    end
endmodule

`default_nettype wire
