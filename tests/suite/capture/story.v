// A few edges on three wires, among signals of other kinds, for the waveform readers' tests.
// story.fst is its dump: iverilog -o tb story.v && vvp tb -fst && mv dump.out story.fst
`timescale 1us / 1ns

// verilator lint_off DECLFILENAME
module driver(output reg stb = 1, output reg clk = 1, output reg dio = 1);
    initial begin #5 stb = 0; #2 {clk, dio} = 0; #1 clk = 1; #1 {stb, dio} = 3; end
endmodule
// verilator lint_on DECLFILENAME

module tb;
    // verilator lint_off UNUSEDSIGNAL
    wire stb, clk, dio;
    driver dut(stb, clk, dio);
    real volts = 3.3;
    event done;
    /* verilator lint_off LITENDIAN */ reg [0:3] \up[2] = 4'b1z0x; /* verilator lint_on LITENDIAN */
    // verilator lint_on UNUSEDSIGNAL
    reg [99:0] count; initial count = 0;
    /* verilator lint_off BLKSEQ */ always #0.1 count = count + 1; /* verilator lint_on BLKSEQ */
    initial begin $dumpfile("dump.out"); $dumpvars; #6 volts = 5; -> done; #4 $finish; end
endmodule
