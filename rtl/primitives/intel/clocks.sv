// Intel's PLLs. Their wizards set hundreds of parameters. pinframe declares those that an instance names and the
// `other parameters` comment lists: NAME changes nothing here, and NAME=VALUE is refused at any other value.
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
    clk9_multiply_by = 1, clk9_divide_by = 1, clk9_phase_shift = "0", clk9_duty_cycle = 50,
    // With an `m`, these rule instead.
    m = 0, n = 1, m_initial = 1, m_ph = 0,
    clk0_counter = "g0", c0_high = 1, c0_low = 1, c0_initial = 1, c0_ph = 0, c0_mode = "bypass",
    clk1_counter = "g1", c1_high = 1, c1_low = 1, c1_initial = 1, c1_ph = 0, c1_mode = "bypass",
    clk2_counter = "g2", c2_high = 1, c2_low = 1, c2_initial = 1, c2_ph = 0, c2_mode = "bypass",
    clk3_counter = "g3", c3_high = 1, c3_low = 1, c3_initial = 1, c3_ph = 0, c3_mode = "bypass",
    clk4_counter = "l0", c4_high = 1, c4_low = 1, c4_initial = 1, c4_ph = 0, c4_mode = "bypass",
    clk5_counter = "l1", c5_high = 1, c5_low = 1, c5_initial = 1, c5_ph = 0, c5_mode = "bypass",
    clk6_counter = "c6", c6_high = 1, c6_low = 1, c6_initial = 1, c6_ph = 0, c6_mode = "bypass",
    clk7_counter = "c7", c7_high = 1, c7_low = 1, c7_initial = 1, c7_ph = 0, c7_mode = "bypass",
    clk8_counter = "c8", c8_high = 1, c8_low = 1, c8_initial = 1, c8_ph = 0, c8_mode = "bypass",
    clk9_counter = "c9", c9_high = 1, c9_low = 1, c9_initial = 1, c9_ph = 0, c9_mode = "bypass",
    // "PORT_UNUSED" cuts a port off.
    port_clk0 = "", port_clk1 = "", port_clk2 = "", port_clk3 = "", port_clk4 = "",
    port_clk5 = "", port_clk6 = "", port_clk7 = "", port_clk8 = "", port_clk9 = "",
    port_areset = "", port_pllena = "", port_locked = ""
    /* other parameters:
       operation_mode="NORMAL"|"normal"|"SOURCE_SYNCHRONOUS"|"NO_COMPENSATION"|"ZERO_DELAY_BUFFER"
       primary_clock="inclk0"|"INCLK0" gate_lock_signal="NO" spread_frequency=0 down_spread="0.0"|"0" ss=0
       m2=1 n2=1 *_time_delay=0|"0" clk*_output_frequency=0 extclk*_by=1 extclk*_phase_shift="0"
       extclk*_duty_cycle=50 c*_use_casc_in="off"|"OFF" skip_vco="off"|"OFF" sclkout*_phase_shift="0" dpa_*=0
       *_test_source=5 enable*_counter="l0" extclk*_counter
       intended_device_family lpm_* port_* pll_type compensate_clock inclk1_input_frequency bandwidth*
       charge_pump_* loop_filter_* vco_* pfd_* lock_* *valid_lock_multiplier gate_lock_counter self_reset_*
       *switch_over_* scan_chain* clk*_use_even_counter_* qualify_conf_done feedback_source
       using_fbmimicbidir_port simulation_type source_is_pll sim_gate_lock_device_behavior */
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
    localparam [191:0] SHIFT_PS[MOST] = '{
        192'(clk0_phase_shift), 192'(clk1_phase_shift), 192'(clk2_phase_shift), 192'(clk3_phase_shift),
        192'(clk4_phase_shift), 192'(clk5_phase_shift), 192'(clk6_phase_shift), 192'(clk7_phase_shift),
        192'(clk8_phase_shift), 192'(clk9_phase_shift)
    };
    localparam [87:0] PORT[MOST] = '{
        88'(port_clk0), 88'(port_clk1), 88'(port_clk2), 88'(port_clk3), 88'(port_clk4),
        88'(port_clk5), 88'(port_clk6), 88'(port_clk7), 88'(port_clk8), 88'(port_clk9)
    };
    localparam [15:0] COUNTER[MOST] = '{
        16'(clk0_counter), 16'(clk1_counter), 16'(clk2_counter), 16'(clk3_counter), 16'(clk4_counter),
        16'(clk5_counter), 16'(clk6_counter), 16'(clk7_counter), 16'(clk8_counter), 16'(clk9_counter)
    };
    localparam real HIGH[MOST] = '{c0_high, c1_high, c2_high, c3_high, c4_high, c5_high, c6_high, c7_high, c8_high, c9_high};
    localparam real LOW[MOST] = '{c0_low, c1_low, c2_low, c3_low, c4_low, c5_low, c6_low, c7_low, c8_low, c9_low};
    localparam real START[MOST] = '{
        c0_initial + c0_ph / 8.0, c1_initial + c1_ph / 8.0, c2_initial + c2_ph / 8.0, c3_initial + c3_ph / 8.0,
        c4_initial + c4_ph / 8.0, c5_initial + c5_ph / 8.0, c6_initial + c6_ph / 8.0, c7_initial + c7_ph / 8.0,
        c8_initial + c8_ph / 8.0, c9_initial + c9_ph / 8.0
    };
    localparam [47:0] MODE[MOST] = '{
        48'(c0_mode), 48'(c1_mode), 48'(c2_mode), 48'(c3_mode), 48'(c4_mode),
        48'(c5_mode), 48'(c6_mode), 48'(c7_mode), 48'(c8_mode), 48'(c9_mode)
    };

    pinframe_text text ();
    real period[width_clock], delay[width_clock], duty[width_clock];
    // An unused factor may be 0, and Verilator would write a division by it into its C++.
    function automatic real ratio(input real above, input real below);
        return below > 0.0 ? above / (below > 0.0 ? below : 1.0) : 0.0;
    endfunction

    task automatic set_by_factors(input int i);
        period[i] = ratio(DIVIDER[i], MULTIPLIER[i]);
        // Despite its name, inclk0_input_frequency is a period in ps.
        delay[i] = ratio(text.number(SHIFT_PS[i]), period[i] * inclk0_input_frequency);
        duty[i] = PERCENT_HIGH[i] / 100.0;
    endtask

    // A counter counts periods of the VCO. Setting bit 5 makes a letter lower case.
    task automatic set_by_counter(input int i, input [3:0] c);
        logic [47:0] mode = MODE[c] | {6{8'h20}};
        real count = mode == "bypass" ? 1.0 : HIGH[c] + LOW[c];
        period[i] = (COUNTER[i][15:8] | 8'h20) == "c" && mode != "   off" ? ratio(count * n, m) : 0.0;
        delay[i] = ratio(START[c] - m_initial - m_ph / 8.0, count);
        duty[i] = mode == "bypass" ? 0.5 : ratio(mode == "   odd" ? HIGH[c] - 0.5 : HIGH[c], count);
        // The first Cyclone and Stratix have other counters.
        if ((COUNTER[i][15:8] | 8'h20) != "c" && i == 0 && PORT[i] != "PORT_UNUSED") `PINFRAME_REFUSE("clk0_counter");
    endtask

    initial for (int i = 0; i < width_clock; i++) begin
        if (m == 0) set_by_factors(i);
        else set_by_counter(i, COUNTER[i][3:0]);
        if (PORT[i] == "PORT_UNUSED") period[i] = 0.0;
    end

    wire is_locked;
    wire reset = areset && 88'(port_areset) != "PORT_UNUSED" || !pllena && 88'(port_pllena) != "PORT_UNUSED";
    pinframe_pll #(width_clock) pll (
        .clock_in(inclk[0]), .clocks(clk), .locked(is_locked),
        .enabled('1), .setting('0), .feedback(1'b0), .other_feedback(), .*
    );
    assign locked = is_locked && 88'(port_locked) != "PORT_UNUSED";
    assign {fbmimicbidir, extclk, clkbad, enable0, enable1, activeclock, clkloss, scandataout, scandone} = '0;
    assign {sclkout0, sclkout1, vcooverrange, vcounderrange, fbout, fref, icdrclk} = '0;
    assign phasedone = 1'b1;

    always_comb begin
        if (clkswitch) `PINFRAME_REFUSE("clkswitch");
        if (!pfdena) `PINFRAME_REFUSE("pfdena");
        for (int i = 0; i < 6 && i < width_clock; i++) begin
            if (!clkena[i] && PORT[i] != "PORT_UNUSED") `PINFRAME_REFUSE("clkena");
        end
    end
    // The wizard ties some of these high, and scanclk low.
    always @(posedge scanclk) begin
        if (phasestep) `PINFRAME_REFUSE("phasestep");
        if (configupdate) `PINFRAME_REFUSE("configupdate");
        if (scanread) `PINFRAME_REFUSE("scanread");
        if (scanwrite) `PINFRAME_REFUSE("scanwrite");
    end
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
    /* other parameters:
       pll_type="General" pll_subtype="General"
       operation_mode="direct"|"normal"|"source_synchronous"|"zdb"|"lvds"
       fractional_vco_multiplier output_clock_frequency* phase_shift* duty_cycle* clock_name_* */
) (
    input wire refclk, input tri0 fbclk, rst, output wire [number_of_clocks-1:0] outclk, output wire fboutclk, locked
);
    localparam int MOST = 9;
    localparam [191:0] REFERENCE = 192'(reference_clock_frequency);
    localparam [191:0] MHZ[MOST] = '{
        192'(output_clock_frequency0), 192'(output_clock_frequency1), 192'(output_clock_frequency2),
        192'(output_clock_frequency3), 192'(output_clock_frequency4), 192'(output_clock_frequency5),
        192'(output_clock_frequency6), 192'(output_clock_frequency7), 192'(output_clock_frequency8)
    };
    localparam [191:0] SHIFT_PS[MOST] = '{
        192'(phase_shift0), 192'(phase_shift1), 192'(phase_shift2), 192'(phase_shift3), 192'(phase_shift4),
        192'(phase_shift5), 192'(phase_shift6), 192'(phase_shift7), 192'(phase_shift8)
    };
    localparam real PERCENT_HIGH[MOST] = '{
        duty_cycle0, duty_cycle1, duty_cycle2, duty_cycle3, duty_cycle4, duty_cycle5, duty_cycle6,
        duty_cycle7, duty_cycle8
    };

    pinframe_text text ();
    real mhz, period[number_of_clocks], delay[number_of_clocks], duty[number_of_clocks];
    initial for (int i = 0; i < number_of_clocks; i++) begin
        mhz = text.number(MHZ[i]);
        period[i] = mhz > 0.0 ? text.number(REFERENCE) / mhz : 0.0;
        delay[i] = text.number(SHIFT_PS[i]) * mhz / 1e6;
        duty[i] = PERCENT_HIGH[i] / 100.0;
        // Setting bit 5 makes a letter lower case.
        if (i >= MOST) `PINFRAME_REFUSE("number_of_clocks above 9");
        if ((REFERENCE[23:0] | 24'h202020) != "mhz") `PINFRAME_REFUSE("a reference_clock_frequency that is not in MHz");
        if (mhz > 0.0 && (MHZ[i][23:0] | 24'h202020) != "mhz") `PINFRAME_REFUSE("an output_clock_frequency that is not in MHz");
        if (delay[i] != 0.0 && (SHIFT_PS[i][15:0] | 16'h2020) != "ps") `PINFRAME_REFUSE("a phase_shift that is not in ps");
    end

    pinframe_pll #(number_of_clocks) pll (
        .clock_in(refclk), .reset(rst), .clocks(outclk),
        .enabled('1), .setting('0), .feedback(1'b0), .other_feedback(), .*
    );
    assign fboutclk = refclk;
endmodule
