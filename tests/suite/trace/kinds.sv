// A signal of each kind, and all that makes pinframe wrap or repair a design.
// verilator lint_off DECLFILENAME
package kinds_types;
// verilator lint_on DECLFILENAME
    typedef struct packed {
        logic [2:0] high;
        logic       low;
    } pair_t;
endpackage

module kinds_counter (input clk, output reg [15:0] count = 0);
    always @(posedge clk) count <= count + 1;
endmodule

module kinds (
    input         clk,
    input         slow,
    input         fail,
    input  [ 7:0] given,
    inout         line,
    output [15:0] count,
    output [63:0] unreset
);
    // Only a traced build keeps these.
    // verilator lint_off UNUSEDSIGNAL
    reg  [7:0] errno = 0;
    reg [99:0] unread;
    wire [3:0] unknown = slow ? 4'bx : 4'd1;
    // verilator lint_on UNUSEDSIGNAL
    real       half = 0;
    kinds_types::pair_t pair = 0;

    reg [31:0] words[0:1];
    reg [31:0] noise = 0;
    assign unreset = {words[0] ^ noise, words[1]};
    assign line = given[0] ? 1'b0 : 1'bz;
    kinds_counter counter (clk, count);

    for (genvar i = 0; i < 2; i++) begin : lane
        // verilator lint_off UNUSEDSIGNAL
        wire bit_of_count = count[i];
        // verilator lint_on UNUSEDSIGNAL
    end

    initial begin
        $dumpfile("kinds-own.vcd");
        $dumpvars;
    end

    always @(posedge clk) begin
        errno  <= given;
        unread <= {unread[98:0], ~unread[99]};
        half   <= half + 0.5;
        pair   <= pair + 1;
        if (given[7]) words[count[0]] <= 0;
        if (given[6]) noise <= $random;
        if (fail) $fatal(1, "told to fail");
    end
endmodule
