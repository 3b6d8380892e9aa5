// Lets one of the user's raw commands through, and says how long the chip then needs.
// The chip has no busy signal, so the wait goes by the opcode (datasheet p32-33).
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ssd1331_command_gate #(
    parameter integer MS_BITS           = 9,  // bits in wait_ms
    parameter integer LINE_WAIT_MS      = 1,  // ms after a line
    parameter integer RECTANGLE_WAIT_MS = 3,  // ms after a rectangle
    parameter integer BLOCK_WAIT_MS     = 5   // ms after copying, dimming or clearing a block
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               start,          // one clock, not while busy
    output reg                busy,           // the gate is open
    input  wire               command_valid,
    output wire               command_ready,
    input  wire [7:0]         command_data,
    input  wire               command_last,   // this byte ends the command
    output wire               valid,          // command_data may be sent
    input  wire               ready,
    output reg  [MS_BITS-1:0] wait_ms         // ms; steady from the opcode to the next start
);
    localparam [7:0] LINE = 8'h21, RECTANGLE = 8'h22, COPY = 8'h23, DIM = 8'h24, CLEAR = 8'h25;

    reg at_opcode_q;

    assign valid         = busy && command_valid;
    assign command_ready = busy && ready;

    always @(posedge clk) begin
        if (busy && at_opcode_q) begin
            case (command_data)
                LINE:             wait_ms <= LINE_WAIT_MS[MS_BITS-1:0];
                RECTANGLE:        wait_ms <= RECTANGLE_WAIT_MS[MS_BITS-1:0];
                COPY, DIM, CLEAR: wait_ms <= BLOCK_WAIT_MS[MS_BITS-1:0];
                default:          wait_ms <= {MS_BITS{1'b0}};
            endcase
        end

        if (start) begin
            busy        <= 1'b1;
            at_opcode_q <= 1'b1;
        end else if (valid && ready) begin
            busy        <= !command_last;
            at_opcode_q <= 1'b0;
        end else if (at_opcode_q && !command_valid) begin
            busy <= 1'b0;  // withdrawn before its first byte
        end
        if (rst) begin
            busy <= 1'b0;
        end
    end
endmodule

`default_nettype wire
