// The PLLs and oscillators of the Lattice iCE40.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module pinframe_ice40_pll #(
    parameter [127:0] FEEDBACK_PATH = "SIMPLE",
    parameter [3:0] DIVR = 0,
    parameter [6:0] DIVF = 0,
    parameter [2:0] DIVQ = 0,
    parameter [1:0] SHIFTREG_DIV_MODE = 0,
    parameter int EXTERNAL_DIVIDE_FACTOR = 1,
    parameter [55:0] FEEDBACK_DELAY_MODE = "FIXED",
    parameter [55:0] RELATIVE_DELAY_MODE = "FIXED",
    parameter [3:0] FDA_FEEDBACK = 0,
    parameter [3:0] FDA_RELATIVE = 0,
    parameter bit TEST_MODE = 0,
    parameter bit HAS_GATE = 0,
    parameter [127:0] SELECT_A = "GENCLK",
    parameter [127:0] SELECT_B = "OFF"
) (
    input  wire clock_in, RESETB, BYPASS, LATCHINPUTVALUE,
    input  wire [7:0] DYNAMICDELAY,
    output wire LOCK, a, b
);
    localparam real SHIFT_DIVIDER = SHIFTREG_DIV_MODE == 0 ? 4.0 : SHIFTREG_DIV_MODE == 1 ? 7.0 : 5.0;
    localparam real PATH_FACTOR = FEEDBACK_PATH == "SIMPLE" ? 1.0 / (1 << DIVQ)
                                : FEEDBACK_PATH == "PHASE_AND_DELAY" ? SHIFT_DIVIDER
                                : FEEDBACK_PATH == "EXTERNAL" ? real'(EXTERNAL_DIVIDE_FACTOR) : 1.0;
    localparam real GENCLK_PERIOD = (DIVR + 1.0) / (DIVF + 1.0) / PATH_FACTOR;

    function automatic real period_of(input [127:0] select);
        case (select)
            "OFF": return 0.0;
            "GENCLK_HALF": return 2.0 * GENCLK_PERIOD;
            "SHIFTREG_0deg", "SHIFTREG_90deg": return SHIFT_DIVIDER * GENCLK_PERIOD;
            "GENCLK": return GENCLK_PERIOD;
            default: return -1.0;
        endcase
    endfunction

    localparam real PERIOD_A = period_of(SELECT_A), PERIOD_B = period_of(SELECT_B);
    real period[2] = '{PERIOD_A, PERIOD_B};
    real delay[2] = '{SELECT_A == "SHIFTREG_90deg" ? 0.25 : 0.0, SELECT_B == "SHIFTREG_90deg" ? 0.25 : 0.0};
    real duty[2] = '{0.5, 0.5};
    wire [1:0] clocks;
    pinframe_pll #(2) pll (
        .reset(!RESETB), .locked(LOCK),
        .enabled('1), .setting('0), .feedback(1'b0), .other_feedback(), .*
    );
    assign a = BYPASS ? clock_in : clocks[0];
    assign b = BYPASS ? clock_in : clocks[1];

    localparam bit HAS_FEEDBACK_DELAY = FEEDBACK_PATH == "DELAY" || FEEDBACK_PATH == "NON_SIMPLE"
        || FEEDBACK_PATH == "PHASE_AND_DELAY" || FEEDBACK_PATH == "EXTERNAL";
    always_comb begin
        if (!HAS_FEEDBACK_DELAY && FEEDBACK_PATH != "SIMPLE") `PINFRAME_REFUSE("FEEDBACK_PATH");
        if (PERIOD_A < 0.0 || PERIOD_B < 0.0) `PINFRAME_REFUSE("PLLOUT_SELECT");
        if (SHIFTREG_DIV_MODE == 2) `PINFRAME_REFUSE("SHIFTREG_DIV_MODE");
        if (TEST_MODE) `PINFRAME_REFUSE("TEST_MODE");
        if (HAS_FEEDBACK_DELAY && FDA_FEEDBACK != 0) `PINFRAME_REFUSE("FDA_FEEDBACK");
        if (FDA_RELATIVE != 0) `PINFRAME_REFUSE("FDA_RELATIVE");
        if (FEEDBACK_DELAY_MODE == "DYNAMIC" && DYNAMICDELAY[3:0] != 0) `PINFRAME_REFUSE("DYNAMICDELAY");
        if (RELATIVE_DELAY_MODE == "DYNAMIC" && DYNAMICDELAY[7:4] != 0) `PINFRAME_REFUSE("DYNAMICDELAY");
        if (HAS_GATE && LATCHINPUTVALUE) `PINFRAME_REFUSE("LATCHINPUTVALUE");
    end
endmodule

module SB_PLL40_CORE #(
    parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, SHIFTREG_DIV_MODE = 0,
    EXTERNAL_DIVIDE_FACTOR = 1, PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0,
    DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0, TEST_MODE = 0
) (
    input wire REFERENCECLK, output wire PLLOUTCORE, PLLOUTGLOBAL,
    input tri0 EXTFEEDBACK, input tri0 [7:0] DYNAMICDELAY, output wire LOCK, input tri0 BYPASS,
    input tri1 RESETB, input tri0 LATCHINPUTVALUE, output wire SDO, input tri0 SDI, SCLK
);
    pinframe_ice40_pll #(
        128'(FEEDBACK_PATH), 4'(DIVR), 7'(DIVF), 3'(DIVQ), 2'(SHIFTREG_DIV_MODE), EXTERNAL_DIVIDE_FACTOR,
        56'(DELAY_ADJUSTMENT_MODE_FEEDBACK), 56'(DELAY_ADJUSTMENT_MODE_RELATIVE), 4'(FDA_FEEDBACK), 4'(FDA_RELATIVE),
        1'(TEST_MODE), 1'(ENABLE_ICEGATE), 128'(PLLOUT_SELECT), "OFF"
    ) pll (.clock_in(REFERENCECLK), .a(PLLOUTCORE), .b(), .*);
    assign {PLLOUTGLOBAL, SDO} = {PLLOUTCORE, 1'b0};
endmodule

module SB_PLL40_PAD #(
    parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, SHIFTREG_DIV_MODE = 0,
    EXTERNAL_DIVIDE_FACTOR = 1, PLLOUT_SELECT = "GENCLK", ENABLE_ICEGATE = 0,
    DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0, TEST_MODE = 0
) (
    input wire PACKAGEPIN, output wire PLLOUTCORE, PLLOUTGLOBAL,
    input tri0 EXTFEEDBACK, input tri0 [7:0] DYNAMICDELAY, output wire LOCK, input tri0 BYPASS,
    input tri1 RESETB, input tri0 LATCHINPUTVALUE, output wire SDO, input tri0 SDI, SCLK
);
    pinframe_ice40_pll #(
        128'(FEEDBACK_PATH), 4'(DIVR), 7'(DIVF), 3'(DIVQ), 2'(SHIFTREG_DIV_MODE), EXTERNAL_DIVIDE_FACTOR,
        56'(DELAY_ADJUSTMENT_MODE_FEEDBACK), 56'(DELAY_ADJUSTMENT_MODE_RELATIVE), 4'(FDA_FEEDBACK), 4'(FDA_RELATIVE),
        1'(TEST_MODE), 1'(ENABLE_ICEGATE), 128'(PLLOUT_SELECT), "OFF"
    ) pll (.clock_in(PACKAGEPIN), .a(PLLOUTCORE), .b(), .*);
    assign {PLLOUTGLOBAL, SDO} = {PLLOUTCORE, 1'b0};
endmodule

module SB_PLL40_2_PAD #(
    parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, SHIFTREG_DIV_MODE = 0,
    EXTERNAL_DIVIDE_FACTOR = 1, PLLOUT_SELECT_PORTB = "GENCLK", ENABLE_ICEGATE_PORTA = 0,
    ENABLE_ICEGATE_PORTB = 0, DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED", FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0,
    TEST_MODE = 0
) (
    input wire PACKAGEPIN, output wire PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
    input tri0 EXTFEEDBACK, input tri0 [7:0] DYNAMICDELAY, output wire LOCK, input tri0 BYPASS,
    input tri1 RESETB, input tri0 LATCHINPUTVALUE, output wire SDO, input tri0 SDI, SCLK
);
    pinframe_ice40_pll #(
        128'(FEEDBACK_PATH), 4'(DIVR), 7'(DIVF), 3'(DIVQ), 2'(SHIFTREG_DIV_MODE), EXTERNAL_DIVIDE_FACTOR,
        56'(DELAY_ADJUSTMENT_MODE_FEEDBACK), 56'(DELAY_ADJUSTMENT_MODE_RELATIVE), 4'(FDA_FEEDBACK), 4'(FDA_RELATIVE),
        1'(TEST_MODE), 1'(ENABLE_ICEGATE_PORTA | ENABLE_ICEGATE_PORTB), "OFF", 128'(PLLOUT_SELECT_PORTB)
    ) pll (.clock_in(PACKAGEPIN), .a(), .b(PLLOUTCOREB), .*);
    assign {PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTGLOBALB, SDO} = {{2{PACKAGEPIN}}, PLLOUTCOREB, 1'b0};
endmodule

module SB_PLL40_2F_CORE #(
    parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, SHIFTREG_DIV_MODE = 0,
    EXTERNAL_DIVIDE_FACTOR = 1, PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK",
    ENABLE_ICEGATE_PORTA = 0, ENABLE_ICEGATE_PORTB = 0, DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED", FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0,
    TEST_MODE = 0
) (
    input wire REFERENCECLK, output wire PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
    input tri0 EXTFEEDBACK, input tri0 [7:0] DYNAMICDELAY, output wire LOCK, input tri0 BYPASS,
    input tri1 RESETB, input tri0 LATCHINPUTVALUE, output wire SDO, input tri0 SDI, SCLK
);
    pinframe_ice40_pll #(
        128'(FEEDBACK_PATH), 4'(DIVR), 7'(DIVF), 3'(DIVQ), 2'(SHIFTREG_DIV_MODE), EXTERNAL_DIVIDE_FACTOR,
        56'(DELAY_ADJUSTMENT_MODE_FEEDBACK), 56'(DELAY_ADJUSTMENT_MODE_RELATIVE), 4'(FDA_FEEDBACK), 4'(FDA_RELATIVE),
        1'(TEST_MODE), 1'(ENABLE_ICEGATE_PORTA | ENABLE_ICEGATE_PORTB),
        128'(PLLOUT_SELECT_PORTA), 128'(PLLOUT_SELECT_PORTB)
    ) pll (.clock_in(REFERENCECLK), .a(PLLOUTCOREA), .b(PLLOUTCOREB), .*);
    assign {PLLOUTGLOBALA, PLLOUTGLOBALB, SDO} = {PLLOUTCOREA, PLLOUTCOREB, 1'b0};
endmodule

module SB_PLL40_2F_PAD #(
    parameter FEEDBACK_PATH = "SIMPLE", DIVR = 0, DIVF = 0, DIVQ = 0, SHIFTREG_DIV_MODE = 0,
    EXTERNAL_DIVIDE_FACTOR = 1, PLLOUT_SELECT_PORTA = "GENCLK", PLLOUT_SELECT_PORTB = "GENCLK",
    ENABLE_ICEGATE_PORTA = 0, ENABLE_ICEGATE_PORTB = 0, DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED",
    DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED", FDA_FEEDBACK = 0, FDA_RELATIVE = 0, FILTER_RANGE = 0,
    TEST_MODE = 0
) (
    input wire PACKAGEPIN, output wire PLLOUTCOREA, PLLOUTGLOBALA, PLLOUTCOREB, PLLOUTGLOBALB,
    input tri0 EXTFEEDBACK, input tri0 [7:0] DYNAMICDELAY, output wire LOCK, input tri0 BYPASS,
    input tri1 RESETB, input tri0 LATCHINPUTVALUE, output wire SDO, input tri0 SDI, SCLK
);
    pinframe_ice40_pll #(
        128'(FEEDBACK_PATH), 4'(DIVR), 7'(DIVF), 3'(DIVQ), 2'(SHIFTREG_DIV_MODE), EXTERNAL_DIVIDE_FACTOR,
        56'(DELAY_ADJUSTMENT_MODE_FEEDBACK), 56'(DELAY_ADJUSTMENT_MODE_RELATIVE), 4'(FDA_FEEDBACK), 4'(FDA_RELATIVE),
        1'(TEST_MODE), 1'(ENABLE_ICEGATE_PORTA | ENABLE_ICEGATE_PORTB),
        128'(PLLOUT_SELECT_PORTA), 128'(PLLOUT_SELECT_PORTB)
    ) pll (.clock_in(PACKAGEPIN), .a(PLLOUTCOREA), .b(PLLOUTCOREB), .*);
    assign {PLLOUTGLOBALA, PLLOUTGLOBALB, SDO} = {PLLOUTCOREA, PLLOUTCOREB, 1'b0};
endmodule

module SB_HFOSC #(
    parameter TRIM_EN = "0b0", CLKHF_DIV = "0b00"
) (
    input  tri0 TRIM0, TRIM1, TRIM2, TRIM3, TRIM4, TRIM5, TRIM6, TRIM7, TRIM8, TRIM9, CLKHFPU, CLKHFEN,
    output wire CLKHF
);
    // The lowest bit of the character "0" or "1" is that digit.
    localparam [31:0] TEXT = 32'(CLKHF_DIV);
    pinframe_oscillator #(48e6 / (1 << {TEXT[8], TEXT[0]})) oscillator (CLKHFPU && CLKHFEN, CLKHF);
    initial begin
        if ((TEXT & ~32'h0101) != "0b00") `PINFRAME_REFUSE("CLKHF_DIV");
        if (24'(TRIM_EN) != "0b0") `PINFRAME_REFUSE("TRIM_EN");
    end
endmodule

module SB_LFOSC (input tri0 CLKLFPU, CLKLFEN, output wire CLKLF);
    pinframe_oscillator #(10e3) oscillator (CLKLFPU && CLKLFEN, CLKLF);
endmodule

module SB_GB (input tri0 USER_SIGNAL_TO_GLOBAL_BUFFER, output wire GLOBAL_BUFFER_OUTPUT);
    assign GLOBAL_BUFFER_OUTPUT = USER_SIGNAL_TO_GLOBAL_BUFFER;
endmodule
