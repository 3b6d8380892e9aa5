`timescale 1ns / 1ns

// Runs lcd_echo on a bus that nothing here pulls up.
module lcd_echo_tb;
    reg clk = 0, rst = 1;
    wire lcd_rs, lcd_rw, lcd_e;
    wire [7:0] lcd_d;
    wire [8:0] unused;
    wire unused_pins = &{lcd_rs, lcd_rw, lcd_e};

    initial forever #250 clk = !clk;
    initial #2000 rst = 0;
    initial #10_600_000 $finish;

    lcd_echo host (
        .clk(clk), .rst(rst), .use_ports(1'b0), .four_bits(1'b0), .holds_bus(1'b0),
        .rs(lcd_rs), .rw(lcd_rw), .e(lcd_e), .d(lcd_d),
        .core_d_o(unused[7:0]), .core_d_oe(unused[8]), .core_d_i(8'd0)
    );
endmodule
