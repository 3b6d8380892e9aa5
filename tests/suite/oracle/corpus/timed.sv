// Cases that only a testbench can hold. Its clock rises at 10 ns, and then every 20.
`timescale 1ns / 1ps

// <= in blocks that wait. `seen` is what a register takes from them.

module case_initial_at_edges (input clk, input [7:0] n, output [7:0] q);
    reg [3:0] next = 0, seen = 0;
    always @(posedge clk) seen <= next;
    initial begin
        next <= 1;
        repeat (2) @(posedge clk);
        next <= 2;
        #20 next <= 3;
        #3 next <= 4;
        next = 5;
        @(posedge clk) next <= 6;
        next <= next + 4'd3;
    end
    assign q = {seen, next};
endmodule

module case_order_in_a_loop (input clk, input [7:0] n, output [7:0] q);
    reg [3:0] a = 0, b = 0;
    initial #1 repeat (5) begin
        a <= n[3:0];
        @(posedge clk) a <= 0;
    end
    always begin
        b <= b + 4'd3;
        @(posedge clk) b <= 0;
    end
    assign q = {a, b};
endmodule

module case_bits_in_a_loop (input clk, input [7:0] n, output reg [7:0] q = 0);
    task automatic reverse(input [7:0] value, input int count);
        for (int i = 0; i < count; i++) q[i] <= value[7 - i];
    endtask
    initial forever begin
        @(posedge clk) reverse(n, n[2:0]);
        {q[n[1:0] +: 2], q[7]} <= n[2:0];
    end
endmodule

module case_memory_in_a_task (input clk, input [7:0] n, output reg [7:0] q = 0);
    reg [7:0] words [0:3];
    integer i;
    task fill(input [7:0] first);
        for (i = 0; i < 4; i = i + 1) words[i] <= first + i;
    endtask
    initial begin
        fill(0);
        forever @(posedge clk) fill(n);
    end
    always @(posedge clk) q <= words[n[1:0]];
endmodule

module driver (input clk);
    reg [7:0] level = 0, other = 0;
    task send(input [7:0] value);
        @(posedge clk) level <= value;
    endtask
endmodule

module case_through_a_path (input clk, input [7:0] n, output reg [7:0] q = 0);
    driver driver (clk);
    initial #1 forever begin
        driver.send(n);
        driver.other <= ~n;
    end
    always @(posedge clk) q <= driver.level + 2 * driver.other;
endmodule

module case_later_by_a_delay (input clk, input [7:0] n, output [7:0] q);
    reg [3:0] next = 0, seen = 0;
    always @(posedge clk) seen <= next;
    initial begin
        next <= #30 1;
        next <= #44.5 2;
        #50 next <= #20 3;
    end
    assign q = {seen, next};
endmodule

module case_clock_by_nonblocking (input clk, input [7:0] n, output reg [7:0] q = 0);
    reg own = 0;
    reg [7:0] data = 0;
    initial repeat (150) #7 own <= !own;
    initial repeat (20) #21 data <= data + 8'd3;
    always @(posedge own) q <= data;
endmodule

module case_endless (input clk, input [7:0] n, output reg [7:0] q = 0);
    reg [7:0] data = 0;
    initial forever @(posedge clk) data <= data + n;
    always @(posedge clk) q <= data;
endmodule

module case_shared_with_a_clocked_block (input clk, input [7:0] n, output reg [7:0] q = 0);
    always @(posedge clk) if (n[0]) q[3:0] <= q[3:0] + 4'd1;
    initial repeat (9) begin
        @(posedge clk) q[7:4] <= n[7:4];
        #3 if (n[1]) q[3:0] = 0;
    end
endmodule

module counter (input clk, output [7:0] inverse);
    reg [7:0] count = 0;
    always @(posedge clk) count <= count + 8'd1;
    assign inverse = ~count;
endmodule

module case_written_from_outside (input clk, input [7:0] n, output [7:0] q);
    counter counter (clk, q);
    initial repeat (4) #44 counter.count = n;
endmodule

module case_both_kinds_in_initial (input clk, input [7:0] n, output [7:0] q);
    reg [7:0] level = 0;
    initial repeat (4) begin
        @(posedge clk) level <= n;
        #7 level = 1;
    end
    assign q = ~level;
endmodule

module case_pin_as_a_reg (input clk, input [7:0] n, output [7:0] q);
    reg [7:0] driven = 'z;
    tri1 [7:0] pin = driven;
    initial forever begin
        #13 driven = n;
        @(posedge clk) driven[3:0] <= 4'hz;
        #24 driven = 8'bz;
    end
    assign q = pin;
endmodule

// Delays.

package pauses;
    task automatic pause_us(input int count);
        #(count * 1000);
    endtask
endpackage

module case_long_delays (input clk, input [7:0] n, output reg [7:0] q = 0);
    import pauses::*;
    localparam PERIOD = 7;
    initial begin
        #(PERIOD / 2) q = 1;
        #(PERIOD / 2.0) q = 2;
        #0.0015 q = 3;
        pause_us(5000);
        q = 4;
        #5ms q = 5;
        #5000000 q = 6;
        #3000000000 q = 7;
        #5000000000 q = 8;
    end
endmodule

module with_imports import pauses::*; #(parameter WAIT = 1) (output reg [7:0] q = 0);
    initial repeat (3) #WAIT q = q + 8'd1;
endmodule

module case_import_before_parameters (input clk, input [7:0] n, output [7:0] q);
    with_imports #(9) inner (q);
endmodule

`timescale 1us / 10ns
module case_coarse_precision (input clk, input [7:0] n, output reg [7:0] q = 0);
    localparam real HALF = 0.0416;
    initial begin
        repeat (3) #HALF q = q + 8'd1;
        #0.025 q = 8'h10;
        #(7 / 2) q = 8'h20;
        #9000 q = 8'h30;
    end
endmodule

`timescale 1ps / 1ps
module case_own_unit (input clk, input [7:0] n, output reg [7:0] q = 0);
    timeunit 10ns;
    timeprecision 1ns;
    initial repeat (3) #1.26 q = q + 8'd1;
endmodule
