// The I/O cells of the Lattice iCE40.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module pinframe_ice40_io #(
    parameter [5:0] PIN_TYPE = 0,  // two bits each: when to drive, what to drive, and how to read
    parameter [0:0] NEG_TRIGGER = 0
) (
    input  wire pad, LATCH_INPUT_VALUE, CLOCK_ENABLE, INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1,
    output wire drive, level, D_IN_0, D_IN_1
);
    wire in_clock = INPUT_CLK ^ NEG_TRIGGER, out_clock = OUTPUT_CLK ^ NEG_TRIGGER;
    logic in_at_rise = 0, in_at_fall = 0, out_at_rise = 0, out_at_fall = 0, enable_at_rise = 0, ddr = 0;
    // CLOCK_ENABLE at a rising edge also rules the falling edge after it.
    logic in_enabled = 0, out_enabled = 0;

    always @(posedge in_clock) {in_enabled, in_at_rise} <= {CLOCK_ENABLE, CLOCK_ENABLE ? pad : in_at_rise};
    always @(negedge in_clock) if (in_enabled) in_at_fall <= pad;
    always @(posedge out_clock) begin
        out_enabled <= CLOCK_ENABLE;
        if (CLOCK_ENABLE) {out_at_rise, enable_at_rise} <= {D_OUT_0, OUTPUT_ENABLE};
    end
    always @(negedge out_clock) if (out_enabled) out_at_fall <= D_OUT_1;
    // A register of its own, since choosing between those two by the clock would glitch.
    always @(posedge out_clock or negedge out_clock) begin
        if (out_clock) ddr <= CLOCK_ENABLE ? D_OUT_0 : out_at_rise;
        else ddr <= out_enabled ? D_OUT_1 : out_at_fall;
    end

    assign drive = PIN_TYPE[5] ? (PIN_TYPE[4] ? enable_at_rise : OUTPUT_ENABLE) : PIN_TYPE[4];
    assign level = PIN_TYPE[3:2] == 2'b00 ? ddr : PIN_TYPE[3:2] == 2'b10 ? D_OUT_0 : out_at_rise ^ PIN_TYPE[3];

    wire incoming = PIN_TYPE[0] ? pad : in_at_rise;
    if (PIN_TYPE[1]) begin : latched
        logic held;
        always_latch if (!LATCH_INPUT_VALUE) held = incoming;
        assign D_IN_0 = held;
    end else begin : direct
        assign D_IN_0 = incoming;
    end
    assign D_IN_1 = in_at_fall;
endmodule

module SB_IO #(
    parameter [5:0] PIN_TYPE = 0,
    parameter [0:0] PULLUP = 0,
    parameter [0:0] NEG_TRIGGER = 0,
    parameter IO_STANDARD = "SB_LVCMOS"
) (
    inout wire PACKAGE_PIN, input tri0 LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE,
    input tri0 INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1, output wire D_IN_0, D_IN_1
);
    wire drive, level;
    pinframe_ice40_io #(PIN_TYPE, NEG_TRIGGER) io (.pad(PACKAGE_PIN), .*);
`ifndef PINFRAME_PAD_IS_INPUT
    assign PACKAGE_PIN = drive ? level : 1'bz;
    if (PULLUP) begin : pulled
        pullup (PACKAGE_PIN);
    end
`endif
endmodule

module SB_GB_IO #(
    parameter [5:0] PIN_TYPE = 0,
    parameter [0:0] PULLUP = 0,
    parameter [0:0] NEG_TRIGGER = 0,
    parameter IO_STANDARD = "SB_LVCMOS"
) (
    inout wire PACKAGE_PIN, output wire GLOBAL_BUFFER_OUTPUT,
    input tri0 LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE,
    input tri0 INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE, D_OUT_0, D_OUT_1, output wire D_IN_0, D_IN_1
);
    wire drive, level;
    pinframe_ice40_io #(PIN_TYPE, NEG_TRIGGER) io (.pad(PACKAGE_PIN), .*);
    assign GLOBAL_BUFFER_OUTPUT = PACKAGE_PIN;
`ifndef PINFRAME_PAD_IS_INPUT
    assign PACKAGE_PIN = drive ? level : 1'bz;
    if (PULLUP) begin : pulled
        pullup (PACKAGE_PIN);
    end
`endif
endmodule

// Each output sinks its LED's current, so it is low while the LED is lit.
module SB_RGBA_DRV #(
    parameter CURRENT_MODE = "0b0", RGB0_CURRENT = "0b000000", RGB1_CURRENT = "0b000000",
    RGB2_CURRENT = "0b000000"
) (
    input  tri0 CURREN, RGBLEDEN, RGB0PWM, RGB1PWM, RGB2PWM,
    output wire RGB0, RGB1, RGB2
);
    assign {RGB0, RGB1, RGB2} = CURREN && RGBLEDEN ? ~{RGB0PWM, RGB1PWM, RGB2PWM} : 3'b111;
endmodule
