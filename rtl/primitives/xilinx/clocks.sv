// The PLLs of the Xilinx 7 series.
// An output that nobody has set up would run at about 1 GHz and slow the simulation tenfold, so pinframe
// connects `pinframe_unused`, in which a 1 switches that output off.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module pinframe_xilinx_pll #(
    parameter int OUTPUTS = 6,
    parameter real MULTIPLIER = 5, INPUT_DIVIDER = 1, FEEDBACK_DEGREES = 0
) (
    input  wire               clock_in, reset, CLKFBIN,
    input  real               divider[OUTPUTS], degrees[OUTPUTS], high_share[OUTPUTS],
    input  wire [OUTPUTS-1:0] unused,
    output wire [OUTPUTS:0]   clocks,  // the feedback clock is on top
    output wire               locked
);
    real period[OUTPUTS+1], delay[OUTPUTS+1], duty[OUTPUTS+1];

    always_comb begin
        for (int i = 0; i < OUTPUTS; i++) begin
            period[i] = unused[i] ? 0.0 : INPUT_DIVIDER * divider[i] / MULTIPLIER;
            // The loop aligns the feedback clock with the input, so delaying it advances the others.
            delay[i] = (degrees[i] - FEEDBACK_DEGREES * MULTIPLIER / divider[i]) / 360.0;
            duty[i] = high_share[i];
        end
        period[OUTPUTS] = INPUT_DIVIDER;
        delay[OUTPUTS] = 0.0;
        duty[OUTPUTS] = 0.5;
    end

    wire other_feedback;
    pinframe_pll #(OUTPUTS + 1, OUTPUTS) pll (.feedback(CLKFBIN), .enabled('1), .setting('0), .*);
    always_comb if (other_feedback) `PINFRAME_REFUSE("a CLKFBIN that is not CLKFBOUT");
endmodule

module PLLE2_BASE #(
    parameter real CLKFBOUT_MULT = 5, DIVCLK_DIVIDE = 1, CLKFBOUT_PHASE = 0, CLKIN1_PERIOD = 0,
    CLKOUT0_DIVIDE = 1, CLKOUT0_PHASE = 0, CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DIVIDE = 1,
    CLKOUT1_PHASE = 0, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DIVIDE = 1, CLKOUT2_PHASE = 0,
    CLKOUT2_DUTY_CYCLE = 0.5, CLKOUT3_DIVIDE = 1, CLKOUT3_PHASE = 0, CLKOUT3_DUTY_CYCLE = 0.5,
    CLKOUT4_DIVIDE = 1, CLKOUT4_PHASE = 0, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DIVIDE = 1,
    CLKOUT5_PHASE = 0, CLKOUT5_DUTY_CYCLE = 0.5,
    parameter BANDWIDTH = "OPTIMIZED", REF_JITTER1 = 0.01, STARTUP_WAIT = "FALSE", LOC = "UNPLACED"
) (
    output wire CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED,
    input tri0 CLKFBIN, input wire CLKIN1, input tri0 PWRDWN, RST,
    input tri0 [6:0] pinframe_unused
);
    real divider[6] = '{
        CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE,
        CLKOUT5_DIVIDE
    };
    real degrees[6] = '{
        CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE
    };
    real high_share[6] = '{
        CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
        CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE
    };

    pinframe_xilinx_pll #(6, CLKFBOUT_MULT, DIVCLK_DIVIDE, CLKFBOUT_PHASE) pll (
        .clock_in(CLKIN1),
        .reset(RST || PWRDWN),
        .clocks({CLKFBOUT, CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0}),
        .unused(pinframe_unused[5:0]), .locked(LOCKED), .*
    );
endmodule

module PLLE2_ADV #(
    parameter real CLKFBOUT_MULT = 5, DIVCLK_DIVIDE = 1, CLKFBOUT_PHASE = 0, CLKIN1_PERIOD = 0,
    CLKOUT0_DIVIDE = 1, CLKOUT0_PHASE = 0, CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DIVIDE = 1,
    CLKOUT1_PHASE = 0, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DIVIDE = 1, CLKOUT2_PHASE = 0,
    CLKOUT2_DUTY_CYCLE = 0.5, CLKOUT3_DIVIDE = 1, CLKOUT3_PHASE = 0, CLKOUT3_DUTY_CYCLE = 0.5,
    CLKOUT4_DIVIDE = 1, CLKOUT4_PHASE = 0, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DIVIDE = 1,
    CLKOUT5_PHASE = 0, CLKOUT5_DUTY_CYCLE = 0.5,
    parameter BANDWIDTH = "OPTIMIZED", REF_JITTER1 = 0.01, STARTUP_WAIT = "FALSE", LOC = "UNPLACED",
    COMPENSATION = "ZHOLD", CLKIN2_PERIOD = 0, REF_JITTER2 = 0.01, IS_CLKINSEL_INVERTED = 0,
    IS_PWRDWN_INVERTED = 0, IS_RST_INVERTED = 0, CLKIN_FREQ_MAX = 0, CLKIN_FREQ_MIN = 0,
    CLKPFD_FREQ_MAX = 0, CLKPFD_FREQ_MIN = 0, VCOCLK_FREQ_MAX = 0, VCOCLK_FREQ_MIN = 0
) (
    output wire CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, LOCKED,
    input tri0 CLKFBIN, input wire CLKIN1, input tri0 PWRDWN, RST,
    input tri0 CLKIN2, input tri1 CLKINSEL,
    input tri0 DCLK, DEN, DWE, input tri0 [6:0] DADDR, input tri0 [15:0] DI,
    output wire DRDY, output wire [15:0] DO,
    input tri0 [6:0] pinframe_unused
);
    real divider[6] = '{
        CLKOUT0_DIVIDE, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, CLKOUT4_DIVIDE,
        CLKOUT5_DIVIDE
    };
    real degrees[6] = '{
        CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE
    };
    real high_share[6] = '{
        CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
        CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE
    };

    pinframe_xilinx_pll #(6, CLKFBOUT_MULT, DIVCLK_DIVIDE, CLKFBOUT_PHASE) pll (
        .clock_in(CLKINSEL ^ 1'(IS_CLKINSEL_INVERTED) ? CLKIN1 : CLKIN2),
        .reset(RST ^ 1'(IS_RST_INVERTED) || PWRDWN ^ 1'(IS_PWRDWN_INVERTED)),
        .clocks({CLKFBOUT, CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0}),
        .unused(pinframe_unused[5:0]), .locked(LOCKED), .*
    );
    assign {DRDY, DO} = '0;
    always @(posedge DCLK) if (DEN) `PINFRAME_REFUSE("DEN");
endmodule

module MMCME2_BASE #(
    parameter real CLKFBOUT_MULT_F = 5, DIVCLK_DIVIDE = 1, CLKFBOUT_PHASE = 0, CLKIN1_PERIOD = 0,
    CLKOUT0_DIVIDE_F = 1, CLKOUT0_PHASE = 0, CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DIVIDE = 1,
    CLKOUT1_PHASE = 0, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DIVIDE = 1, CLKOUT2_PHASE = 0,
    CLKOUT2_DUTY_CYCLE = 0.5, CLKOUT3_DIVIDE = 1, CLKOUT3_PHASE = 0, CLKOUT3_DUTY_CYCLE = 0.5,
    CLKOUT4_DIVIDE = 1, CLKOUT4_PHASE = 0, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DIVIDE = 1,
    CLKOUT5_PHASE = 0, CLKOUT5_DUTY_CYCLE = 0.5, CLKOUT6_DIVIDE = 1, CLKOUT6_PHASE = 0,
    CLKOUT6_DUTY_CYCLE = 0.5,
    parameter BANDWIDTH = "OPTIMIZED", REF_JITTER1 = 0.01, STARTUP_WAIT = "FALSE", LOC = "UNPLACED",
    CLKOUT4_CASCADE = "FALSE"
) (
    output wire CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKFBOUTB,
    CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, LOCKED,
    input tri0 CLKFBIN, input wire CLKIN1, input tri0 PWRDWN, RST,
    input tri0 [6:0] pinframe_unused
);
    localparam real DIVIDE_4 = CLKOUT4_DIVIDE * (40'(CLKOUT4_CASCADE) == "TRUE" ? CLKOUT6_DIVIDE : 1.0);

    real divider[7] = '{
        CLKOUT0_DIVIDE_F, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, DIVIDE_4, CLKOUT5_DIVIDE,
        CLKOUT6_DIVIDE
    };
    real degrees[7] = '{
        CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
        CLKOUT6_PHASE
    };
    real high_share[7] = '{
        CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
        CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE
    };

    pinframe_xilinx_pll #(7, CLKFBOUT_MULT_F, DIVCLK_DIVIDE, CLKFBOUT_PHASE) pll (
        .clock_in(CLKIN1),
        .reset(RST || PWRDWN),
        .clocks({CLKFBOUT, CLKOUT6, CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0}),
        .unused(pinframe_unused[6:0]), .locked(LOCKED), .*
    );
    assign {CLKFBOUTB, CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B} = ~{CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3};
endmodule

module MMCME2_ADV #(
    parameter real CLKFBOUT_MULT_F = 5, DIVCLK_DIVIDE = 1, CLKFBOUT_PHASE = 0, CLKIN1_PERIOD = 0,
    CLKOUT0_DIVIDE_F = 1, CLKOUT0_PHASE = 0, CLKOUT0_DUTY_CYCLE = 0.5, CLKOUT1_DIVIDE = 1,
    CLKOUT1_PHASE = 0, CLKOUT1_DUTY_CYCLE = 0.5, CLKOUT2_DIVIDE = 1, CLKOUT2_PHASE = 0,
    CLKOUT2_DUTY_CYCLE = 0.5, CLKOUT3_DIVIDE = 1, CLKOUT3_PHASE = 0, CLKOUT3_DUTY_CYCLE = 0.5,
    CLKOUT4_DIVIDE = 1, CLKOUT4_PHASE = 0, CLKOUT4_DUTY_CYCLE = 0.5, CLKOUT5_DIVIDE = 1,
    CLKOUT5_PHASE = 0, CLKOUT5_DUTY_CYCLE = 0.5, CLKOUT6_DIVIDE = 1, CLKOUT6_PHASE = 0,
    CLKOUT6_DUTY_CYCLE = 0.5,
    parameter BANDWIDTH = "OPTIMIZED", REF_JITTER1 = 0.01, STARTUP_WAIT = "FALSE", LOC = "UNPLACED",
    CLKOUT4_CASCADE = "FALSE", COMPENSATION = "ZHOLD", CLKIN2_PERIOD = 0, REF_JITTER2 = 0.01,
    IS_CLKINSEL_INVERTED = 0, IS_PWRDWN_INVERTED = 0, IS_RST_INVERTED = 0, CLKIN_FREQ_MAX = 0,
    CLKIN_FREQ_MIN = 0, CLKPFD_FREQ_MAX = 0, CLKPFD_FREQ_MIN = 0, VCOCLK_FREQ_MAX = 0,
    VCOCLK_FREQ_MIN = 0, CLKFBOUT_USE_FINE_PS = "FALSE", CLKOUT0_USE_FINE_PS = "FALSE",
    CLKOUT1_USE_FINE_PS = "FALSE", CLKOUT2_USE_FINE_PS = "FALSE", CLKOUT3_USE_FINE_PS = "FALSE",
    CLKOUT4_USE_FINE_PS = "FALSE", CLKOUT5_USE_FINE_PS = "FALSE", CLKOUT6_USE_FINE_PS = "FALSE",
    IS_PSEN_INVERTED = 0, IS_PSINCDEC_INVERTED = 0, SS_EN = "FALSE", SS_MODE = "CENTER_HIGH",
    SS_MOD_PERIOD = 10000
) (
    output wire CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3, CLKOUT4, CLKOUT5, CLKOUT6, CLKFBOUTB,
    CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B, LOCKED,
    input tri0 CLKFBIN, input wire CLKIN1, input tri0 PWRDWN, RST,
    input tri0 CLKIN2, input tri1 CLKINSEL,
    input tri0 DCLK, DEN, DWE, input tri0 [6:0] DADDR, input tri0 [15:0] DI,
    output wire DRDY, output wire [15:0] DO,
    input tri0 PSCLK, PSEN, PSINCDEC, output wire PSDONE, CLKFBSTOPPED, CLKINSTOPPED,
    input tri0 [6:0] pinframe_unused
);
    localparam real DIVIDE_4 = CLKOUT4_DIVIDE * (40'(CLKOUT4_CASCADE) == "TRUE" ? CLKOUT6_DIVIDE : 1.0);

    real divider[7] = '{
        CLKOUT0_DIVIDE_F, CLKOUT1_DIVIDE, CLKOUT2_DIVIDE, CLKOUT3_DIVIDE, DIVIDE_4, CLKOUT5_DIVIDE,
        CLKOUT6_DIVIDE
    };
    real degrees[7] = '{
        CLKOUT0_PHASE, CLKOUT1_PHASE, CLKOUT2_PHASE, CLKOUT3_PHASE, CLKOUT4_PHASE, CLKOUT5_PHASE,
        CLKOUT6_PHASE
    };
    real high_share[7] = '{
        CLKOUT0_DUTY_CYCLE, CLKOUT1_DUTY_CYCLE, CLKOUT2_DUTY_CYCLE, CLKOUT3_DUTY_CYCLE,
        CLKOUT4_DUTY_CYCLE, CLKOUT5_DUTY_CYCLE, CLKOUT6_DUTY_CYCLE
    };

    pinframe_xilinx_pll #(7, CLKFBOUT_MULT_F, DIVCLK_DIVIDE, CLKFBOUT_PHASE) pll (
        .clock_in(CLKINSEL ^ 1'(IS_CLKINSEL_INVERTED) ? CLKIN1 : CLKIN2),
        .reset(RST ^ 1'(IS_RST_INVERTED) || PWRDWN ^ 1'(IS_PWRDWN_INVERTED)),
        .clocks({CLKFBOUT, CLKOUT6, CLKOUT5, CLKOUT4, CLKOUT3, CLKOUT2, CLKOUT1, CLKOUT0}),
        .unused(pinframe_unused[6:0]), .locked(LOCKED), .*
    );
    assign {CLKFBOUTB, CLKOUT0B, CLKOUT1B, CLKOUT2B, CLKOUT3B} = ~{CLKFBOUT, CLKOUT0, CLKOUT1, CLKOUT2, CLKOUT3};
    assign {DRDY, DO, PSDONE, CLKFBSTOPPED, CLKINSTOPPED} = '0;
    always @(posedge DCLK) if (DEN) `PINFRAME_REFUSE("DEN");
    always @(posedge PSCLK) if (PSEN ^ 1'(IS_PSEN_INVERTED)) `PINFRAME_REFUSE("PSEN");
    initial if (40'(SS_EN) != "FALSE") `PINFRAME_REFUSE("SS_EN");
endmodule
