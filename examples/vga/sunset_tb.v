// Runs `sunset` for one whole frame in any simulator, and writes its pins to sunset.vcd.
`timescale 1ns / 1ps
`default_nettype none

module sunset_tb;
    reg clk, rst_n;
    wire hsync, vsync;
    wire [3:0] r, g, b;
    wire unused = &{hsync, vsync, r, g, b};  // they go only to the waveform

    sunset dut (
        .clk(clk), .rst_n(rst_n), .left(1'b0), .right(1'b0),
        .hsync(hsync), .vsync(vsync), .r(r), .g(g), .b(b)
    );

    initial begin
        clk = 0;
        forever #19.861 clk = !clk;  // 25.175 MHz
    end

    initial begin
        $dumpfile("sunset.vcd");
        $dumpvars(0, hsync, vsync, r, g, b);
        rst_n = 0;
        #200 rst_n = 1;
        repeat (17) #1_000_000;
        $finish;
    end
endmodule

`default_nettype wire
