// The fixed command scripts of the Pmod OLEDrgb (opcodes: SSD1331 datasheet p28-33).
// A one-clock start strobe plays its script as a valid/ready stream of bytes.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ssd1331_rom #(
    parameter integer ROTATE_180 = 0  // 1 turns the picture upside down
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       start_set_up,       // at most one strobe at a time, and none while busy
    input  wire       start_display_on,
    input  wire       start_rectangle,
    input  wire       start_window,
    input  wire       start_display_off,
    output reg        busy,               // from the clock after a strobe until the last byte is taken
    output reg        valid,
    input  wire       ready,
    output reg  [7:0] data
);
    // RGB565, written row by row, with the panel's interleaved row wiring (p29, p37-42).
    localparam [7:0] REMAP = ROTATE_180 != 0 ? 8'h60 : 8'h72;

    // Where each script starts. Display-off reuses the set-up's first three bytes: unlock, then off.
    localparam [5:0] SET_UP = 6'd0, DISPLAY_ON = 6'd44, RECTANGLE = 6'd45, WINDOW = 6'd58;
    localparam [5:0] DISPLAY_OFF_LAST = 6'd2, ROM_LAST = 6'd63;

    localparam [64*8-1:0] BYTES = {
        // SET_UP: the sequence of Digilent's reference manual
        16'hFD_12,              // unlock
        8'hAE,                  // display off
        8'hA0, REMAP,           // orientation and colour format
        16'hA1_00,              // start line
        16'hA2_00,              // display offset
        8'hA4,                  // show the RAM
        16'hA8_3F,              // 64 rows
        16'hAD_8E,              // external panel supply
        16'hB0_0B,              // no power saving
        16'hB1_31,              // phase lengths
        16'hB3_F0,              // fastest oscillator, undivided
        48'h8A_64_8B_78_8C_64,  // second pre-charge speeds
        16'hBB_3A,              // pre-charge voltage
        16'hBE_3E,              // VCOMH
        16'h87_06,              // master current 7/16
        48'h81_91_82_50_83_7D,  // contrast of blue, green and red: the white balance
        8'h2E,                  // stop scrolling
        40'h25_00_00_5F_3F,     // clear the RAM
        // DISPLAY_ON
        8'hAF,
        // RECTANGLE
        16'h26_01,              // fill rectangles
        40'h22_3F_2F_5F_3F,     // from (63, 47) to (95, 63)
        48'h3E_00_00_00_3F_00,  // red outline, green inside
        // WINDOW: the whole RAM, which also sends the write pointer home
        24'h15_00_5F,
        24'h75_00_3F
    };

    reg [5:0] address_q;
    reg       head_only_q;  // playing display-off
    reg       last_q;       // data ends its script

    wire start = start_set_up || start_display_on || start_rectangle || start_window
              || start_display_off;
    wire taken = valid && ready;

    always @(posedge clk) begin
        if (start) begin
            address_q   <= start_display_on ? DISPLAY_ON
                         : start_rectangle  ? RECTANGLE
                         : start_window     ? WINDOW : SET_UP;
            head_only_q <= start_display_off;
        end else if (taken) begin
            address_q <= address_q + 6'd1;
        end

        if (busy) begin
            data   <= BYTES[{~address_q, 3'd0}+:8];  // the first byte is the top one
            last_q <= address_q == DISPLAY_ON - 6'd1 || address_q == RECTANGLE - 6'd1
                   || address_q == WINDOW - 6'd1 || address_q == ROM_LAST
                   || (address_q == DISPLAY_OFF_LAST && head_only_q);
        end

        busy  <= start || (busy && !(taken && last_q));
        valid <= busy && !taken;  // data is a clock behind the address
        if (rst) {busy, valid} <= 0;
    end
endmodule

`default_nettype wire
