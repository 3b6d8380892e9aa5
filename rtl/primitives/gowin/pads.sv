// The I/O cells of Gowin's FPGAs. IBUF and OBUF are in common/.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module IOBUF (output wire O, inout wire IO, input tri0 I, OEN);
    assign O = IO;
`ifndef PINFRAME_PAD_IS_INPUT
    assign IO = OEN ? 1'bz : I;
`endif
endmodule

module TBUF (output wire O, input tri0 I, OEN);
    assign O = OEN ? 1'bz : I;
endmodule

module TLVDS_OBUF (output wire O, OB, input tri0 I);
    assign {O, OB} = {I, !I};
endmodule

module ELVDS_OBUF (output wire O, OB, input tri0 I);
    assign {O, OB} = {I, !I};
endmodule

// With TXCLK_POL, Q1 changes half a cycle sooner.
module ODDR #(parameter TXCLK_POL = 0, INIT = 0) (output wire Q0, Q1, input tri0 D0, D1, TX, CLK);
    wire on_time, early;
    pinframe_pipelined_ddr #(1'(INIT)) data (
        .clock(CLK), .reset(1'b0), .first(D0), .second(D1), .q(Q0), .next_first()
    );
    pinframe_pipelined_ddr #(1'(INIT)) enable (
        .clock(CLK), .reset(1'b0), .first(TX), .second(TX), .q(on_time), .next_first(early)
    );
    assign Q1 = 1'(TXCLK_POL) ? early : on_time;
endmodule

// Sends D0 first, a bit at each edge of FCLK, which runs at five times the rate of PCLK.
// Words are framed by counting FCLK from the end of the reset.
module OSER10 #(
    parameter GSREN = "false", LSREN = "true"
) (
    output wire Q,
    input  tri0 D0, D1, D2, D3, D4, D5, D6, D7, D8, D9, PCLK, FCLK, RESET
);
    localparam int PAIRS = 5, LOADING_PAIR = 3;
    wire clear = RESET && 40'(LSREN) == "true";
    logic [9:0] word = 0, waiting = 0, sending = 0;
    logic while_high = 0, while_low = 0;
    int pair = 0;

    always @(posedge PCLK or posedge clear) word <= clear ? '0 : {D9, D8, D7, D6, D5, D4, D3, D2, D1, D0};
    always @(posedge FCLK or posedge clear) begin
        if (clear) begin
            pair <= -1;
            {waiting, sending, while_low} <= '0;
        end else begin
            pair <= (pair + 1) % PAIRS;
            {waiting, sending} <= pair == LOADING_PAIR ? {word, waiting} : {waiting, sending >> 2};
            while_low <= sending[1];
        end
    end
    always @(negedge FCLK or posedge clear) while_high <= !clear && sending[0];
    assign Q = FCLK ? while_high : while_low;
endmodule
