// The PLLs, oscillators and clock buffers of Gowin's FPGAs.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// A new phase on PSDA takes effect at the next reset.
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
    localparam [31:0] PHASE_TEXT = 32'(PSDA_SEL);
    localparam [3:0] PHASE = {PHASE_TEXT[24], PHASE_TEXT[16], PHASE_TEXT[8], PHASE_TEXT[0]};

    // ODIV_SEL sets the rate of the VCO alone.
    real divider, multiplier, ratio, shift, period[4], delay[4], duty[4];
    always_comb begin
        divider = 40'(DYN_IDIV_SEL) == "true" ? 64.0 - IDSEL : IDIV_SEL + 1.0;
        multiplier = 40'(DYN_FBDIV_SEL) == "true" ? 64.0 - FBDSEL : FBDIV_SEL + 1.0;
        ratio = divider / multiplier;
        shift = (40'(DYN_DA_EN) == "true" ? PSDA : PHASE) / 16.0;
        period = '{ratio, ratio, ratio * DYN_SDIV_SEL, ratio * 3.0};
        delay = '{
            0.0, shift, 56'(CLKOUTD_SRC) == "CLKOUTP" ? shift / DYN_SDIV_SEL : 0.0,
            56'(CLKOUTD3_SRC) == "CLKOUTP" ? shift / 3.0 : 0.0
        };
        duty = '{0.5, 0.5, 0.5, 0.5};
    end

    wire [3:0] clocks;
    pinframe_pll #(4) pll (.clock_in(CLKIN), .reset(RESET || RESET_P), .locked(LOCK), .*);
    assign CLKOUT = 40'(CLKOUT_BYPASS) == "true" ? CLKIN : clocks[0];
    assign CLKOUTP = 40'(CLKOUTP_BYPASS) == "true" ? CLKIN : clocks[1];
    assign CLKOUTD = 40'(CLKOUTD_BYPASS) == "true" ? CLKIN : clocks[2];
    assign CLKOUTD3 = clocks[3];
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
        .CLKOUTD3_SRC(CLKOUTD3_SRC)
    ) pll (.*);
endmodule

module OSC #(parameter FREQ_DIV = 100, DEVICE = "GW1N-4") (output wire OSCOUT);
    pinframe_oscillator #(250e6 / FREQ_DIV) oscillator (1'b1, OSCOUT);
endmodule

module OSCH #(parameter FREQ_DIV = 96) (output wire OSCOUT);
    pinframe_oscillator #(240e6 / FREQ_DIV) oscillator (1'b1, OSCOUT);
endmodule

module OSCZ #(parameter FREQ_DIV = 100, S_RATE = "SLOW") (output wire OSCOUT, input tri1 OSCEN);
    pinframe_oscillator #(250e6 / FREQ_DIV) oscillator (OSCEN, OSCOUT);
endmodule

module OSCF #(parameter FREQ_DIV = 100) (output wire OSCOUT, OSCOUT30M, input tri1 OSCEN);
    pinframe_oscillator #(240e6 / FREQ_DIV) oscillator (OSCEN, OSCOUT);
    pinframe_oscillator #(30e6) flash_oscillator (OSCEN, OSCOUT30M);
endmodule

module CLKDIV #(
    parameter DIV_MODE = "2", GSREN = "false"
) (
    input  wire HCLKIN, input tri1 RESETN, input tri0 CALIB,
    output wire CLKOUT
);
    // Counting both edges of the input makes 3.5 a whole number. The lowest four bits of a digit are its value.
    localparam [23:0] MODE = 24'(DIV_MODE);
    localparam [4:0] EDGES = MODE == "3.5" ? 5'd7 : {MODE[3:0], 1'b0};
    logic [4:0] count = 0;
    logic divided = 0;

    // The assignments block, so that the divided clock rises in the same instant as its source.
    initial forever begin
        @(HCLKIN);
        if (!RESETN) count = 0;
        else if (count != 0 || HCLKIN || EDGES[0]) count = count == EDGES ? 5'd1 : count + 5'd1;
        divided = count != 0 && count <= EDGES / 2;
    end
    assign CLKOUT = divided;
endmodule
