// Intel's PLLs. Their wizards set hundreds of parameters that do not change a clock; pinframe declares those
// that an instance uses at the comment that says so.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module altpll #(
    parameter inclk0_input_frequency = 20000, width_clock = 6, width_phasecounterselect = 4,
    clk0_multiply_by = 1, clk0_divide_by = 1, clk0_phase_shift = "0", clk0_duty_cycle = 50,
    clk1_multiply_by = 1, clk1_divide_by = 1, clk1_phase_shift = "0", clk1_duty_cycle = 50,
    clk2_multiply_by = 1, clk2_divide_by = 1, clk2_phase_shift = "0", clk2_duty_cycle = 50,
    clk3_multiply_by = 1, clk3_divide_by = 1, clk3_phase_shift = "0", clk3_duty_cycle = 50,
    clk4_multiply_by = 1, clk4_divide_by = 1, clk4_phase_shift = "0", clk4_duty_cycle = 50,
    clk5_multiply_by = 1, clk5_divide_by = 1, clk5_phase_shift = "0", clk5_duty_cycle = 50,
    clk6_multiply_by = 1, clk6_divide_by = 1, clk6_phase_shift = "0", clk6_duty_cycle = 50,
    clk7_multiply_by = 1, clk7_divide_by = 1, clk7_phase_shift = "0", clk7_duty_cycle = 50,
    clk8_multiply_by = 1, clk8_divide_by = 1, clk8_phase_shift = "0", clk8_duty_cycle = 50,
    clk9_multiply_by = 1, clk9_divide_by = 1, clk9_phase_shift = "0", clk9_duty_cycle = 50
    /* and any other parameter */
) (
    input wire [1:0] inclk, input tri1 fbin, pllena, input tri0 clkswitch, areset, input tri1 pfdena,
    input tri1 [5:0] clkena, input tri1 [3:0] extclkena,
    input tri0 scanclk, scanaclr, scanclkena, scanread, scanwrite, scandata,
    input tri0 [width_phasecounterselect-1:0] phasecounterselect,
    input tri0 phaseupdown, phasestep, configupdate, output wire fbmimicbidir,
    output wire [width_clock-1:0] clk, output wire [3:0] extclk, output wire [1:0] clkbad,
    output wire enable0, enable1, activeclock, clkloss, locked, scandataout, scandone, sclkout0, sclkout1,
    output wire phasedone, vcooverrange, vcounderrange, fbout, fref, icdrclk
);
    localparam int MOST = 10;
    localparam real MULTIPLIER[MOST] = '{
        clk0_multiply_by, clk1_multiply_by, clk2_multiply_by, clk3_multiply_by, clk4_multiply_by,
        clk5_multiply_by, clk6_multiply_by, clk7_multiply_by, clk8_multiply_by, clk9_multiply_by
    };
    localparam real DIVIDER[MOST] = '{
        clk0_divide_by, clk1_divide_by, clk2_divide_by, clk3_divide_by, clk4_divide_by,
        clk5_divide_by, clk6_divide_by, clk7_divide_by, clk8_divide_by, clk9_divide_by
    };
    localparam real PERCENT_HIGH[MOST] = '{
        clk0_duty_cycle, clk1_duty_cycle, clk2_duty_cycle, clk3_duty_cycle, clk4_duty_cycle,
        clk5_duty_cycle, clk6_duty_cycle, clk7_duty_cycle, clk8_duty_cycle, clk9_duty_cycle
    };
    localparam [127:0] SHIFT_PS[MOST] = '{
        128'(clk0_phase_shift), 128'(clk1_phase_shift), 128'(clk2_phase_shift),
        128'(clk3_phase_shift), 128'(clk4_phase_shift), 128'(clk5_phase_shift),
        128'(clk6_phase_shift), 128'(clk7_phase_shift), 128'(clk8_phase_shift),
        128'(clk9_phase_shift)
    };

    pinframe_text text ();
    real period[width_clock], delay[width_clock], duty[width_clock];
    initial for (int i = 0; i < width_clock; i++) begin
        // An unused factor may be 0, and Verilator would write a division by it into its C++.
        period[i] = MULTIPLIER[i] > 0.0 ? DIVIDER[i] / (MULTIPLIER[i] > 0.0 ? MULTIPLIER[i] : 1.0) : 0.0;
        // Despite its name, inclk0_input_frequency is a period in ps.
        delay[i] = text.number(SHIFT_PS[i]) / (period[i] > 0.0 ? period[i] * inclk0_input_frequency : 1.0);
        duty[i] = PERCENT_HIGH[i] / 100.0;
    end

    pinframe_pll #(width_clock) pll (.clock_in(inclk[0]), .reset(areset || !pllena), .clocks(clk), .*);
    assign {fbmimicbidir, extclk, clkbad, enable0, enable1, activeclock, clkloss, scandataout, scandone} = '0;
    assign {sclkout0, sclkout1, vcooverrange, vcounderrange, fbout, fref, icdrclk} = '0;
    assign phasedone = 1'b1;
endmodule

// The PLL of the Cyclone V and its relatives. It is given frequencies, whose ratios are what counts here.
module altera_pll #(
    parameter reference_clock_frequency = "50.0 MHz", number_of_clocks = 1,
    output_clock_frequency0 = "0 MHz", phase_shift0 = "0 ps", duty_cycle0 = 50,
    output_clock_frequency1 = "0 MHz", phase_shift1 = "0 ps", duty_cycle1 = 50,
    output_clock_frequency2 = "0 MHz", phase_shift2 = "0 ps", duty_cycle2 = 50,
    output_clock_frequency3 = "0 MHz", phase_shift3 = "0 ps", duty_cycle3 = 50,
    output_clock_frequency4 = "0 MHz", phase_shift4 = "0 ps", duty_cycle4 = 50,
    output_clock_frequency5 = "0 MHz", phase_shift5 = "0 ps", duty_cycle5 = 50,
    output_clock_frequency6 = "0 MHz", phase_shift6 = "0 ps", duty_cycle6 = 50,
    output_clock_frequency7 = "0 MHz", phase_shift7 = "0 ps", duty_cycle7 = 50,
    output_clock_frequency8 = "0 MHz", phase_shift8 = "0 ps", duty_cycle8 = 50
    /* and any other parameter */
) (
    input wire refclk, input tri0 fbclk, rst, output wire [number_of_clocks-1:0] outclk, output wire fboutclk, locked
);
    localparam int MOST = 9;
    localparam [127:0] MHZ[MOST] = '{
        128'(output_clock_frequency0), 128'(output_clock_frequency1), 128'(output_clock_frequency2),
        128'(output_clock_frequency3), 128'(output_clock_frequency4), 128'(output_clock_frequency5),
        128'(output_clock_frequency6), 128'(output_clock_frequency7), 128'(output_clock_frequency8)
    };
    localparam [127:0] SHIFT_PS[MOST] = '{
        128'(phase_shift0), 128'(phase_shift1), 128'(phase_shift2), 128'(phase_shift3),
        128'(phase_shift4), 128'(phase_shift5), 128'(phase_shift6), 128'(phase_shift7),
        128'(phase_shift8)
    };
    localparam real PERCENT_HIGH[MOST] = '{
        duty_cycle0, duty_cycle1, duty_cycle2, duty_cycle3, duty_cycle4, duty_cycle5, duty_cycle6,
        duty_cycle7, duty_cycle8
    };

    pinframe_text text ();
    real mhz, period[number_of_clocks], delay[number_of_clocks], duty[number_of_clocks];
    initial for (int i = 0; i < number_of_clocks; i++) begin
        mhz = text.number(MHZ[i]);
        period[i] = mhz > 0.0 ? text.number(128'(reference_clock_frequency)) / mhz : 0.0;
        delay[i] = text.number(SHIFT_PS[i]) * mhz / 1e6;
        duty[i] = PERCENT_HIGH[i] / 100.0;
    end

    pinframe_pll #(number_of_clocks) pll (.clock_in(refclk), .reset(rst), .clocks(outclk), .*);
    assign fboutclk = refclk;
endmodule
