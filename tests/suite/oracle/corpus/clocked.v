// Synthesisable cases. Each `case_` module runs in a plain top, and again under a testbench.
// Where Icarus Verilog refuses a liberty, it is given what the liberty means.
`timescale 1ns / 1ps

// = and <= to one variable.

module case_mixed_counter (input clk, input [7:0] n, output reg [7:0] q = 0);
    always @(posedge clk) if (q >= n[2:0]) q = 0; else q <= q + 1;
endmodule

module case_mixed_in_one_cycle (input clk, input [7:0] n, output [7:0] q);
    reg signed [7:0] a = -3, b = 0;
    always @(posedge clk) begin
        if (n[0]) a[3:0] <= n[7:4];
        a = a + n;
        b <= a >>> 2;
        if (n[1]) a[n[4:2]] <= 1;
    end
    assign q = a ^ b;
endmodule

module case_mixed_by_bits (input clk, input [7:0] n, output reg [7:0] q = 0);
    always @(posedge clk) q[2:0] <= q[2:0] + n[2:0];
    always @(posedge clk) q[4:3] = q[4:3] + 2'd1;
    always @* q[7:5] = q[2:0] ^ n[7:5];
endmodule

module case_mixed_in_task_and_loop (input clk, input [7:0] n, output [7:0] q);
    integer i = 0;
    reg [7:0] sum = 0;
    task add(input [7:0] i); sum = sum + i; endtask
    always @(posedge clk)
        if (n[1:0] == 0) {i, sum} <= 40'd5;
        else for (i = 0; i < 3; i = i + 1) add(n);
    assign q = sum + i;
endmodule

module case_mixed_in_generate (input clk, input [7:0] n, output [7:0] q);
    genvar g;
    for (g = 0; g < 2; g = g + 1) begin : half
        reg [3:0] count = g;
        always @(posedge clk) if (n[g]) count = count + 4'd3; else count <= count - 4'd1;
        assign q[4 * g +: 4] = count;
    end
endmodule

module case_initial_looks_back (input clk, input [7:0] n, output reg [7:0] q);
    reg [7:0] a = 1, b = 2, rom [0:3];
    integer i;
    initial begin a <= b; b <= a; end
    initial for (i = 0; i < 4; i = i + 1) rom[i] <= 3 * i;
    initial q <= 7;
    always @(posedge clk) q <= {a[1:0], b[1:0], 4'd0} + rom[n[1:0]];
endmodule

// Resets that are active from power-on, while the clock behind them stands still. Icarus Verilog sees an edge from
// `<=` in `initial`, but none from a declaration.

module case_reset_low (input clk, input [7:0] n, output reg [7:0] q);
    reg [2:0] age;
    initial age <= 0;
    always @(posedge clk) if (age != 7) age <= age + 3'd1;
    wire running = age > 3;
    reg slow;
    always @(posedge clk or negedge running) if (!running) slow <= 0; else slow <= !slow;
    always @(negedge running, posedge slow) if (running) q <= q + n; else q <= 8'h5A;
endmodule

module set_and_clear (input clk, input [1:0] control, output reg [3:0] q);
    always @(posedge clk or posedge control[0] or posedge control[1])
        if (control[0]) q <= 4'h3; else if (control[1]) q <= 4'hC; else q <= q + 4'd1;
endmodule

module case_reset_high (input clk, input [7:0] n, output [7:0] q);
    reg [2:0] age;
    initial age <= 0;
    reg slow = 0;
    always @(posedge clk) if (age != 7) age <= age + 3'd1; else slow <= n[0];
    set_and_clear low (slow, {1'b0, age < 4}, q[3:0]), high (slow, {age < 4, 1'b0}, q[7:4]);
endmodule

// Nets that float.

module case_signed_on_bus (input clk, input [7:0] n, output [7:0] q);
    header header (q, n);
endmodule

module signed_pair (input [1:0] a, output signed [1:0] y);
    assign y = a;
endmodule

module header (inout [7:0] pins, input [7:0] n);
    wire signed [1:0] pair = n[1:0];
    assign pins[3:0] = pair;
    if (1) signed_pair upper (n[3:2], pins[6:4]);
    not (pins[7], n[7]);
endmodule

module left_open (output y, other);
    assign other = 0;
endmodule

module case_part_of_pulled_bus (input clk, input [7:0] n, output [7:0] q);
    tri1 [7:0] bus;
    tri1 single;
    assign bus[1] = n[0], bus[5:4] = n[1] ? n[3:2] : 2'bz;
    left_open nothing (.y(single), .other());
    assign q = bus ^ single;
endmodule

module z_variables (input clk, input [7:0] n, output reg a = 1'bz, output reg b, output reg [3:0] v, inout c, inout d);
    reg kept, copy = 0;
    initial kept <= 0;
    always @(posedge clk) if (n[0]) a <= 1'bz; else a <= n[1];
    always @* if (n[2]) b = n[3]; else b = 'bz;
    always @* case (n[6:4])
        0: v = 4'bz;
        1: v = 4'b0z1z;
        2: v = {n[1:0], {2{1'bz}}};
        3: v = 1'bz;
        default: begin v = n[3:0]; v[n[1:0]] = 1'bz; end
    endcase
    always @(posedge clk) kept <= n[7] ? 1'bz : 1'b0;
    always @* copy = kept;
    assign c = kept, d = copy;
endmodule

module case_z_variables (input clk, input [7:0] n, output [7:0] q);
    tri1 a, b, c, d;
    tri1 [3:0] v;
    z_variables z (clk, n, a, b, v, c, d);
    assign q = {a, b, c, d, v};
endmodule

module up (i, o);
    input i; output o;
    tri1 i;
    assign o = i;
endmodule

module hands_on (input i, output o);
    up inner (.i(i), .o(o));
endmodule

module case_pulled_inputs (input clk, input [7:0] n, output [7:0] q);
    wire nothing, sometimes, further;
    wire [3:0] gaps, bus;
    assign sometimes = n[0] ? n[1] : 1'bz, further = n[2] ? 1'b0 : 1'bz;
    assign gaps[0] = n[3], bus = n[4] ? n[3:0] : 4'bz;
    up open (.o(q[0])), floating (nothing, q[1]), let_go (sometimes, q[2]), driven (n[5], q[3]);
    up gap (gaps[2], q[4]), part (bus[1], q[5]), implicit (undeclared, q[6]);
    hands_on outer (further, q[7]);
endmodule

// Liberties with the language.

module add #(parameter STEP = 1
`ifndef __ICARUS__
    ,
`endif
) (input [7:0] a, output [7:0] y);
    assign y = a + STEP;
endmodule

module case_instances (input clk, input [7:0] n, output [7:0] q);
    wire [7:0] one, two, three;
    add #(3) add (n, one);
    add #(.STEP(5)) up (.a(one), .y(two));
`ifdef __ICARUS__
    add #(7) first (two, three);
    add second (.a(three), .y(q));
`else
    add #(7) (two, three);
    if (1) add (.a(three), .y(q),);
`endif
endmodule

module twice #(parameter W = 4) (input clk, input [7:0] n,
`ifdef __ICARUS__
    output reg signed [3:0] a = -2, output [3:0] b);
    assign b = n[3:0];
`else
    output [W - 1:0] a, b);
    reg signed [3:0] a = -2;
    wire [3:0] b = n[3:0];
`endif
    always @(posedge clk) a <= (a >>> 1) - $signed(b);
endmodule

module case_declared_twice (input clk, input [7:0] n, output [7:0] q);
    twice twice (clk, n, q[7:4], q[3:0]);
endmodule

module case_wire_for_reg (input clk, input [7:0] n, output [7:0] q);
`ifdef __ICARUS__
    reg [7:0] chosen;
    wire [7:0] inverse;
`else
    wire [7:0] chosen;
    reg [7:0] inverse = 0;
`endif
    always @* chosen = n[0] ? inverse : 8'h44;
    assign inverse = ~n, q = chosen;
endmodule

module case_names_of_c (input clk, input [7:0] n, output [7:0] q);
    reg [7:0] EOF = 0, errno = 1, name = 2;
    always @(posedge clk) {EOF, errno, name} <= {errno + n, name, EOF};
    assign q = EOF;
endmodule

module case_long_loop (input clk, input [7:0] n, output reg [7:0] q = 0);
    reg [7:0] line [0:99];
    integer i;
    initial for (i = 0; i < 100; i = i + 1) line[i] = i;
    always @(posedge clk) begin
        for (i = 1; i < 100; i = i + 1) line[i] <= line[i - 1];
        line[0] <= n;
        q <= line[70] ^ line[5];
    end
endmodule

module case_wide_decimals (input clk, input [7:0] n, output [7:0] q);
    localparam [63:0] BIG = 5_000_000_000, LESS = 3000000000;
    wire [63:0] sum = BIG * n + LESS;
    assign q = sum[39:32] ^ sum[63:56];
endmodule

// Files that a source names.

module rom #(parameter FILE = "none.hex") (input [1:0] address, output [7:0] word);
    reg [7:0] words [0:3];
    initial $readmemh(FILE, words);
    assign word = words[address];
endmodule

module case_memory_file (input clk, input [7:0] n, output [7:0] q);
    rom #("no last line end.hex") rom (n[1:0], q);
endmodule
