// Verilog-2005, with names that SystemVerilog has taken.
`ifdef __ICARUS__
`timescale 1ns / 1ps
`begin_keywords "1364-2005"
`endif

module case_old_names (input clk, input [7:0] n, output [7:0] q);
    reg [7:0] byte = 0, final = 1;
    reg do = 0, bit = 0;
    wire ref = byte[7];
    always @(posedge clk) begin
        do <= n[0];
        if (do) byte = n; else byte <= byte + final;
        final <= final + $clog2(8);
        bit <= n[1] ? 1'bz : 1'b0;
    end
    tri1 int = bit;
    assign q = byte ^ {ref, int};
endmodule

`ifdef __ICARUS__
`end_keywords
`endif
