`timescale 1ns / 1ns

// Runs i2c_hello on two nets that nothing here pulls up.
module i2c_hello_tb;
    reg clk = 0, rst = 1;
    wire scl, sda;
    wire [7:0] unused;

    initial forever #500 clk = !clk;
    initial #2000 rst = 0;
    initial #300_000 $finish;

    i2c_hello host (
        .clk(clk), .rst(rst), .use_ports(1'b0), .address(7'h3C), .scl(scl), .sda(sda),
        .core_scl_o(unused[0]), .core_scl_t(unused[1]), .core_scl_i(1'b1),
        .core_sda_o(unused[2]), .core_sda_t(unused[3]), .core_sda_i(1'b1),
        .acknowledged(unused[6:4]), .out_scl(unused[7])
    );
endmodule
