// The PLL, oscillator and clock buffer of the Lattice ECP5.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// An output runs if its parameter or its ENCLK input says so. The vendor's tools tie those inputs low.
module EHXPLLL #(
    parameter CLKI_DIV = 1, CLKFB_DIV = 1, FEEDBK_PATH = "CLKOP", CLKOP_DIV = 8, CLKOS_DIV = 8,
    CLKOS2_DIV = 8, CLKOS3_DIV = 8, CLKOP_ENABLE = "ENABLED", CLKOS_ENABLE = "DISABLED",
    CLKOS2_ENABLE = "DISABLED", CLKOS3_ENABLE = "DISABLED", CLKOP_CPHASE = 0, CLKOS_CPHASE = 0,
    CLKOS2_CPHASE = 0, CLKOS3_CPHASE = 0, CLKOP_FPHASE = 0, CLKOS_FPHASE = 0, CLKOS2_FPHASE = 0,
    CLKOS3_FPHASE = 0, OUTDIVIDER_MUXA = "DIVA", OUTDIVIDER_MUXB = "DIVB", OUTDIVIDER_MUXC = "DIVC",
    OUTDIVIDER_MUXD = "DIVD", PLLRST_ENA = "DISABLED", STDBY_ENABLE = "DISABLED",
    CLKOP_TRIM_POL = "RISING", CLKOP_TRIM_DELAY = 0, CLKOS_TRIM_POL = "RISING",
    CLKOS_TRIM_DELAY = 0, PLL_LOCK_MODE = 0, PLL_LOCK_DELAY = 200, REFIN_RESET = "DISABLED",
    SYNC_ENABLE = "DISABLED", INT_LOCK_STICKY = "ENABLED", DPHASE_SOURCE = "DISABLED",
    INTFB_WAKE = "DISABLED"
) (
    input  wire CLKI,
    input  tri0 CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, PHASELOADREG, STDBY, PLLWAKESYNC,
    input  tri0 RST, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3,
    output wire CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB
);
    localparam [79:0] PATH = 80'(FEEDBK_PATH);
    localparam int FED_BACK = PATH == "CLKOS3" || PATH == "INT_OS3" ? 3 : PATH == "CLKOS2" || PATH == "INT_OS2" ? 2
                            : PATH == "CLKOS" || PATH == "INT_OS" ? 1 : 0;
    localparam real DIVIDER[4] = '{CLKOP_DIV, CLKOS_DIV, CLKOS2_DIV, CLKOS3_DIV};
    // In periods of the VCO. A CPHASE of one less than the divider is no shift.
    localparam real SHIFT[4] = '{
        CLKOP_CPHASE + 1 + CLKOP_FPHASE / 8.0, CLKOS_CPHASE + 1 + CLKOS_FPHASE / 8.0,
        CLKOS2_CPHASE + 1 + CLKOS2_FPHASE / 8.0, CLKOS3_CPHASE + 1 + CLKOS3_FPHASE / 8.0
    };
    localparam [3:0] ENABLED = {
        64'(CLKOS3_ENABLE) == "ENABLED", 64'(CLKOS2_ENABLE) == "ENABLED",
        64'(CLKOS_ENABLE) == "ENABLED", 64'(CLKOP_ENABLE) == "ENABLED"
    };

    real period[4], delay[4], duty[4];
    initial for (int i = 0; i < 4; i++) begin
        duty[i] = 0.5;
        period[i] = DIVIDER[i] * CLKI_DIV / (CLKFB_DIV * DIVIDER[FED_BACK]);
        // The loop aligns the output that is fed back with the input.
        delay[i] = SHIFT[i] - SHIFT[FED_BACK] + DIVIDER[FED_BACK];
        // An unused divider may be 0, and Verilator would write the infinity into its C++.
        delay[i] /= DIVIDER[i] > 0.0 ? DIVIDER[i] : 1.0;
    end

    wire [3:0] clocks, enabled = ENABLED | {ENCLKOS3, ENCLKOS2, ENCLKOS, ENCLKOP};
    wire reset = RST && 64'(PLLRST_ENA) == "ENABLED" || STDBY && 64'(STDBY_ENABLE) == "ENABLED";
    localparam bit IS_INTERNAL = PATH == "INT_OP" || PATH == "INT_OS" || PATH == "INT_OS2" || PATH == "INT_OS3";
    wire feedback = CLKFB && !IS_INTERNAL, other_feedback;
    pinframe_pll #(4, FED_BACK) pll (.clock_in(CLKI), .setting('0), .locked(LOCK), .*);
    assign CLKOP  = 48'(OUTDIVIDER_MUXA) == "REFCLK" ? CLKI : clocks[0];
    assign CLKOS  = 48'(OUTDIVIDER_MUXB) == "REFCLK" ? CLKI : clocks[1];
    assign CLKOS2 = 48'(OUTDIVIDER_MUXC) == "REFCLK" ? CLKI : clocks[2];
    assign CLKOS3 = 48'(OUTDIVIDER_MUXD) == "REFCLK" ? CLKI : clocks[3];
    assign {INTLOCK, REFCLK, CLKINTFB} = {LOCK, CLKI, clocks[FED_BACK]};

    initial begin
        if (FED_BACK == 0 && PATH != "CLKOP" && PATH != "INT_OP") `PINFRAME_REFUSE("FEEDBK_PATH");
        if (48'(OUTDIVIDER_MUXA) != "REFCLK" && 48'(OUTDIVIDER_MUXA) != "DIVA") `PINFRAME_REFUSE("OUTDIVIDER_MUXA");
        if (48'(OUTDIVIDER_MUXB) != "REFCLK" && 48'(OUTDIVIDER_MUXB) != "DIVB") `PINFRAME_REFUSE("OUTDIVIDER_MUXB");
        if (48'(OUTDIVIDER_MUXC) != "REFCLK" && 48'(OUTDIVIDER_MUXC) != "DIVC") `PINFRAME_REFUSE("OUTDIVIDER_MUXC");
        if (48'(OUTDIVIDER_MUXD) != "REFCLK" && 48'(OUTDIVIDER_MUXD) != "DIVD") `PINFRAME_REFUSE("OUTDIVIDER_MUXD");
        if (CLKOP_TRIM_DELAY != 0) `PINFRAME_REFUSE("CLKOP_TRIM_DELAY");
        if (CLKOS_TRIM_DELAY != 0) `PINFRAME_REFUSE("CLKOS_TRIM_DELAY");
        if (64'(SYNC_ENABLE) == "ENABLED") `PINFRAME_REFUSE("SYNC_ENABLE");
    end
    // The tools tie these two to either level.
    if (64'(DPHASE_SOURCE) == "ENABLED") begin : dynamic_phase
        always @(negedge PHASESTEP) `PINFRAME_REFUSE("PHASESTEP");
        always @(negedge PHASELOADREG) `PINFRAME_REFUSE("PHASELOADREG");
    end
    always_comb begin
        if (PLLWAKESYNC) `PINFRAME_REFUSE("PLLWAKESYNC");
        if (other_feedback) `PINFRAME_REFUSE("a CLKFB that is not the output in FEEDBK_PATH");
    end
endmodule

module OSCG #(parameter DIV = 128) (output wire OSC);
    pinframe_oscillator #(310e6 / DIV) oscillator (1'b1, OSC);
endmodule

module DCCA (input tri0 CLKI, input tri1 CE, output wire CLKO);
    pinframe_clock_gate gate (CLKI, CE, CLKO);
endmodule
