// The PLLs, oscillators and clock buffers of Gowin's FPGAs.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module rPLL #(
    parameter FCLKIN = "100.0", DYN_IDIV_SEL = "false", IDIV_SEL = 0, DYN_FBDIV_SEL = "false",
    FBDIV_SEL = 0, DYN_ODIV_SEL = "false", ODIV_SEL = 8, PSDA_SEL = "0000", DYN_DA_EN = "false",
    DUTYDA_SEL = "1000", CLKOUT_FT_DIR = 1, CLKOUTP_FT_DIR = 1, CLKOUT_DLY_STEP = 0,
    CLKOUTP_DLY_STEP = 0, CLKFB_SEL = "internal", CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false",
    CLKOUTD_BYPASS = "false", DYN_SDIV_SEL = 2, CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT",
    DEVICE = "GW1N-1"
) (
    output wire CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK, input wire CLKIN, input tri0 CLKFB,
    input tri0 [5:0] FBDSEL, IDSEL, ODSEL, input tri0 [3:0] DUTYDA, PSDA, FDLY, input tri0 RESET, RESET_P
);
    // The lowest bit of the character "0" or "1" is that digit.
    localparam [31:0] PHASE_TEXT = 32'(PSDA_SEL), FALL_TEXT = 32'(DUTYDA_SEL);
    localparam [3:0] PHASE = {PHASE_TEXT[24], PHASE_TEXT[16], PHASE_TEXT[8], PHASE_TEXT[0]};
    localparam [3:0] FALL = {FALL_TEXT[24], FALL_TEXT[16], FALL_TEXT[8], FALL_TEXT[0]};
    localparam bit FROM_PORTS = 40'(DYN_DA_EN) == "true";
    localparam bit OUT_BYPASSED = 40'(CLKOUT_BYPASS) == "true", P_BYPASSED = 40'(CLKOUTP_BYPASS) == "true";
    localparam bit D_FROM_P = 56'(CLKOUTD_SRC) == "CLKOUTP", D3_FROM_P = 56'(CLKOUTD3_SRC) == "CLKOUTP";
    // CLKOUTD3 takes its source after the bypass, and CLKOUTD before it.
    localparam bit D3_BYPASSED = D3_FROM_P ? P_BYPASSED : OUT_BYPASSED;

    wire [5:0] less_divider = 40'(DYN_IDIV_SEL) == "true" ? ~IDSEL : 6'(IDIV_SEL);
    wire [5:0] less_multiplier = 40'(DYN_FBDIV_SEL) == "true" ? ~FBDSEL : 6'(FBDIV_SEL);
    // In sixteenths of CLKOUTP's period.
    wire [3:0] rise = FROM_PORTS ? PSDA : PHASE, high = (FROM_PORTS ? DUTYDA : FALL) - rise;

    real ratio, shift, period[4], delay[4], duty[4];
    always_comb begin
        ratio = (less_divider + 1.0) / (less_multiplier + 1.0);
        shift = rise / 16.0;
        period = '{ratio, ratio, ratio * DYN_SDIV_SEL, D3_BYPASSED ? 3.0 : ratio * 3.0};
        delay = '{0.0, shift, D_FROM_P ? shift / DYN_SDIV_SEL : 0.0, D3_FROM_P && !P_BYPASSED ? shift / 3.0 : 0.0};
        duty = '{0.5, high == 0 ? 0.5 : high / 16.0, 0.5, 0.5};
    end

    // A new factor loses the lock.
    wire new_factor;
    if (40'(DYN_IDIV_SEL) == "true" || 40'(DYN_FBDIV_SEL) == "true") begin : dynamic_factors
        logic [11:0] factors = 0;
        always @(negedge CLKIN) factors <= {less_divider, less_multiplier};
        assign new_factor = factors != {less_divider, less_multiplier};
    end else begin : fixed_factors
        assign new_factor = 0;
    end

    wire [3:0] clocks;
    wire feedback = CLKFB && 64'(CLKFB_SEL) == "external", other_feedback;
    pinframe_pll #(4) pll (
        .clock_in(CLKIN), .reset(RESET || RESET_P || new_factor), .enabled('1), .setting({rise, high}), .locked(LOCK), .*
    );
    assign CLKOUT = OUT_BYPASSED ? CLKIN : clocks[0];
    assign CLKOUTP = P_BYPASSED ? CLKIN : clocks[1];
    assign CLKOUTD = 40'(CLKOUTD_BYPASS) == "true" ? CLKIN : clocks[2];
    assign CLKOUTD3 = clocks[3];

    always_comb begin
        if (CLKOUT_DLY_STEP != 0) `PINFRAME_REFUSE("CLKOUT_DLY_STEP");
        if (CLKOUTP_DLY_STEP != 0) `PINFRAME_REFUSE("CLKOUTP_DLY_STEP");
        // No delay is 0000 on some chips and 1111 on others.
        if (FROM_PORTS && FDLY != '0 && FDLY != '1) `PINFRAME_REFUSE("FDLY");
        if (other_feedback) `PINFRAME_REFUSE("a CLKFB that is not CLKOUT");
    end
endmodule

module PLLVR #(
    parameter FCLKIN = "100.0", DYN_IDIV_SEL = "false", IDIV_SEL = 0, DYN_FBDIV_SEL = "false",
    FBDIV_SEL = 0, DYN_ODIV_SEL = "false", ODIV_SEL = 8, PSDA_SEL = "0000", DYN_DA_EN = "false",
    DUTYDA_SEL = "1000", CLKOUT_FT_DIR = 1, CLKOUTP_FT_DIR = 1, CLKOUT_DLY_STEP = 0,
    CLKOUTP_DLY_STEP = 0, CLKFB_SEL = "internal", CLKOUT_BYPASS = "false", CLKOUTP_BYPASS = "false",
    CLKOUTD_BYPASS = "false", DYN_SDIV_SEL = 2, CLKOUTD_SRC = "CLKOUT", CLKOUTD3_SRC = "CLKOUT",
    DEVICE = "GW1NS-4"
) (
    output wire CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK, input wire CLKIN, input tri0 CLKFB,
    input tri0 [5:0] FBDSEL, IDSEL, ODSEL, input tri0 [3:0] DUTYDA, PSDA, FDLY, input tri0 RESET, RESET_P,
    input tri1 VREN
);
    rPLL #(
        .DYN_IDIV_SEL(DYN_IDIV_SEL), .IDIV_SEL(IDIV_SEL), .DYN_FBDIV_SEL(DYN_FBDIV_SEL),
        .FBDIV_SEL(FBDIV_SEL), .PSDA_SEL(PSDA_SEL), .DYN_DA_EN(DYN_DA_EN),
        .CLKOUT_BYPASS(CLKOUT_BYPASS), .CLKOUTP_BYPASS(CLKOUTP_BYPASS),
        .CLKOUTD_BYPASS(CLKOUTD_BYPASS), .DYN_SDIV_SEL(DYN_SDIV_SEL), .CLKOUTD_SRC(CLKOUTD_SRC),
        .CLKOUTD3_SRC(CLKOUTD3_SRC), .DUTYDA_SEL(DUTYDA_SEL), .CLKFB_SEL(CLKFB_SEL),
        .CLKOUT_DLY_STEP(CLKOUT_DLY_STEP), .CLKOUTP_DLY_STEP(CLKOUTP_DLY_STEP)
    ) pll (.*);
    always_comb if (!VREN) `PINFRAME_REFUSE("VREN");
endmodule

// Without a DEVICE it divides 250 MHz, as most chips do.
module OSC #(parameter FREQ_DIV = 100, DEVICE = "GW1N-1") (output wire OSCOUT);
    localparam [79:0] CHIP = 80'(DEVICE);
    // The last letter, if any, is a revision.
    localparam [79:0] FAMILY = CHIP[7:0] >= "A" ? CHIP >> 8 : CHIP;
    localparam bit IS_SLOWER = FAMILY == "GW1N-2" || FAMILY == "GW1N-4" || FAMILY == "GW1NR-4" || FAMILY == "GW1NRF-4";
    pinframe_oscillator #((IS_SLOWER ? 210e6 : 250e6) / FREQ_DIV) oscillator (1'b1, OSCOUT);
endmodule

module OSCH #(parameter FREQ_DIV = 96) (output wire OSCOUT);
    pinframe_oscillator #(240e6 / FREQ_DIV) oscillator (1'b1, OSCOUT);
endmodule

module OSCZ #(parameter FREQ_DIV = 100, S_RATE = "SLOW") (output wire OSCOUT, input tri1 OSCEN);
    wire clock;
    pinframe_oscillator #(250e6 / FREQ_DIV) oscillator (1'b1, clock);
    assign OSCOUT = clock || !OSCEN;
    initial if (32'(S_RATE) != "SLOW") `PINFRAME_REFUSE("S_RATE");
endmodule

module OSCF #(parameter FREQ_DIV = 100) (output wire OSCOUT, OSCOUT30M, input tri1 OSCEN);
    wire clock, flash_clock;
    pinframe_oscillator #(240e6 / FREQ_DIV) oscillator (1'b1, clock);
    pinframe_oscillator #(30e6) flash_oscillator (1'b1, flash_clock);
    assign {OSCOUT, OSCOUT30M} = {clock || !OSCEN, flash_clock || !OSCEN};
endmodule

// It rises at the second rising edge after a reset. For 3.5 and 5 it is high a little longer than low.
module CLKDIV #(
    parameter DIV_MODE = "2", GSREN = "false"
) (
    input  wire HCLKIN, input tri1 RESETN, input tri0 CALIB,
    output wire CLKOUT
);
    // Counting both edges of the input makes 3.5 a whole number.
    localparam [23:0] MODE = 24'(DIV_MODE);
    localparam int EDGES = MODE == "2" ? 4 : MODE == "3.5" ? 7 : MODE == "4" ? 8 : MODE == "5" ? 10 : 16;
    localparam int HIGH_EDGES = (EDGES + 3) / 4 * 2, WAITING = -3;
    int count = WAITING;
    logic divided = 0, last_level = 0;

    // The assignments block, so that the divided clock rises in the same instant as its source.
    initial forever begin
        @(HCLKIN or negedge RESETN);
        if (!RESETN) count = WAITING;
        else if (HCLKIN != last_level && (count != WAITING || HCLKIN)) count = count == EDGES - 1 ? 0 : count + 1;
        last_level = HCLKIN;
        divided = count >= 0 && count < HIGH_EDGES;
    end
    assign CLKOUT = divided;

    initial if (EDGES == 16 && MODE != "8") `PINFRAME_REFUSE("DIV_MODE");
    // Designs tie it to either level.
    always @(negedge CALIB) `PINFRAME_REFUSE("CALIB");
endmodule
