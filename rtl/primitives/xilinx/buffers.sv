// The clock buffers and I/O cells of the Xilinx 7 series. IBUF and OBUF are in common/.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module BUFG #(parameter LOC = "UNPLACED") (output wire O, input tri0 I);
    assign O = I;
endmodule

module BUFH #(parameter LOC = "UNPLACED") (output wire O, input tri0 I);
    assign O = I;
endmodule

module BUFIO #(parameter LOC = "UNPLACED") (output wire O, input tri0 I);
    assign O = I;
endmodule

module BUFGCE #(
    parameter CE_TYPE = "SYNC", IS_CE_INVERTED = 0, IS_I_INVERTED = 0, SIM_DEVICE = "7SERIES",
    STARTUP_SYNC = "FALSE", LOC = "UNPLACED"
) (output wire O, input tri1 CE, input tri0 I);
    pinframe_clock_gate gate (I ^ 1'(IS_I_INVERTED), CE ^ 1'(IS_CE_INVERTED), O);
    initial begin
        if (64'(CE_TYPE) != "SYNC") `PINFRAME_REFUSE("CE_TYPE");
        if (40'(STARTUP_SYNC) != "FALSE") `PINFRAME_REFUSE("STARTUP_SYNC");
    end
endmodule

module IBUFG #(
    parameter CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE",
    IOSTANDARD = "DEFAULT", LOC = "UNPLACED"
) (output wire O, input tri0 I);
    assign O = I;
endmodule

module IBUFDS #(
    parameter CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE",
    IOSTANDARD = "DEFAULT", LOC = "UNPLACED", DIFF_TERM = "FALSE", DQS_BIAS = "FALSE",
    IFD_DELAY_VALUE = "AUTO"
) (output wire O, input tri0 I, IB);
    assign O = I;
endmodule

module IBUFGDS #(
    parameter CAPACITANCE = "DONT_CARE", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE",
    IOSTANDARD = "DEFAULT", LOC = "UNPLACED", DIFF_TERM = "FALSE"
) (output wire O, input tri0 I, IB);
    assign O = I;
endmodule

module OBUFDS #(
    parameter CAPACITANCE = "DONT_CARE", IOSTANDARD = "DEFAULT", LOC = "UNPLACED", SLEW = "SLOW"
) (output wire O, OB, input tri0 I);
    assign {O, OB} = {I, !I};
endmodule

module OBUFT #(
    parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IOSTANDARD = "DEFAULT", LOC = "UNPLACED",
    SLEW = "SLOW"
) (output wire O, input tri0 I, T);
    assign O = T ? 1'bz : I;
endmodule

module IOBUF #(
    parameter CAPACITANCE = "DONT_CARE", DRIVE = 12, IOSTANDARD = "DEFAULT", LOC = "UNPLACED",
    SLEW = "SLOW", IBUF_DELAY_VALUE = "0", IBUF_LOW_PWR = "TRUE", IFD_DELAY_VALUE = "AUTO"
) (output wire O, inout wire IO, input tri0 I, T);
    assign O = IO;
`ifndef PINFRAME_PAD_IS_INPUT
    assign IO = T ? 1'bz : I;
`endif
endmodule

module ODDR #(
    parameter DDR_CLK_EDGE = "OPPOSITE_EDGE", INIT = 0, SRTYPE = "SYNC", IS_C_INVERTED = 0,
    IS_D1_INVERTED = 0, IS_D2_INVERTED = 0, MSGON = "TRUE", XON = "TRUE", LOC = "UNPLACED"
) (output logic Q = 1'(INIT), input tri0 C, input tri1 CE, input tri0 D1, D2, R, S);
    localparam bit SAME_EDGE = 104'(DDR_CLK_EDGE) == "SAME_EDGE", AT_ONCE = 40'(SRTYPE) == "ASYNC";
    wire clock = C ^ 1'(IS_C_INVERTED), first = D1 ^ 1'(IS_D1_INVERTED), second = D2 ^ 1'(IS_D2_INVERTED);
    wire reset_at_once = AT_ONCE && R, set_at_once = AT_ONCE && S && !R;
    logic second_at_rise = 1'(INIT);

    always @(posedge clock or negedge clock or posedge reset_at_once or posedge set_at_once) begin
        if (R || S) {Q, second_at_rise} <= {2{!R}};
        else if (clock) {Q, second_at_rise} <= CE ? {first, second} : {Q, Q};
        else if (CE) Q <= SAME_EDGE ? second_at_rise : second;
    end
    initial begin
        if (!SAME_EDGE && 104'(DDR_CLK_EDGE) != "OPPOSITE_EDGE") `PINFRAME_REFUSE("DDR_CLK_EDGE");
        if (!AT_ONCE && 40'(SRTYPE) != "SYNC") `PINFRAME_REFUSE("SRTYPE");
    end
endmodule
