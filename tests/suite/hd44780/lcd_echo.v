`timescale 1ns / 1ns

// Writes a letter to an HD44780, reads it back, and writes the next letter on the second line.
// It has no timer: it polls the busy flag before each transfer.
// It has the data bus twice: as an inout, and as three ports.
module lcd_echo (
    input  wire       clk,        // 2 MHz
    input  wire       rst,
    input  wire       use_ports,  // read the bus from the separate input
    input  wire       four_bits,
    input  wire       holds_bus,  // a fault: never let go of the bus
    output reg        rs,
    output reg        rw,
    output reg        e,
    inout  wire [7:0] d,
    output reg  [7:0] core_d_o,
    output wire       core_d_oe,
    input  wire [7:0] core_d_i
);
    localparam [1:0] INSTRUCTION = 2'b00, READ_FLAG = 2'b01, WRITE = 2'b10, READ = 2'b11;

    reg [3:0] step;
    reg [1:0] phase;
    reg polling, second_nibble;
    reg [7:0] taken, letter;
    reg [9:0] transfer;

    wire in_pairs = four_bits && step != 0;
    wire [7:0] seen = use_ports ? core_d_i : d;

    assign core_d_oe = !rw || holds_bus;
    assign d = core_d_oe ? core_d_o : 8'bz;

    always @* begin
        case (step)
            0, 1: transfer = {INSTRUCTION, four_bits ? 8'h28 : 8'h38};
            2: transfer = {INSTRUCTION, 8'h0C};
            3: transfer = {WRITE, "K"};
            4: transfer = {INSTRUCTION, 8'h80};
            5: transfer = {READ, 8'h00};
            6: transfer = {INSTRUCTION, 8'hC0};
            default: transfer = {WRITE, letter + 8'd1};
        endcase
        if (polling) transfer = {READ_FLAG, 8'h00};
    end

    always @(posedge clk) begin
        if (rst) begin
            {rs, rw, e, core_d_o, phase, second_nibble, taken, letter} <= 0;
            step <= four_bits ? 0 : 1;
            polling <= 1;
        end else if (step != 8) begin
            phase <= phase + 1;
            case (phase)
                0: {rs, rw, core_d_o} <= {transfer[9:8], transfer[7:0] << 4 * second_nibble};
                1: e <= 1;
                2: begin
                    e <= 0;
                    taken <= second_nibble ? {taken[7:4], seen[7:4]} : seen;
                end
                3: if (in_pairs && !second_nibble) begin
                    second_nibble <= 1;
                end else begin
                    second_nibble <= 0;
                    polling <= !polling || taken[7];
                    if (!polling) step <= step + 1;
                    if ({rs, rw} == READ) letter <= taken;
                end
            endcase
        end
    end
endmodule
