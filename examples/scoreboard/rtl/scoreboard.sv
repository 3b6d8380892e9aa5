// Shows a number in hex on an LED&KEY board, and lights the LED above each pressed key.
// Stands for a controller of your own: it uses nothing of pinframe's RTL.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module scoreboard #(
    parameter int CLK_HZ = 12_000_000  // Hz
) (
    input  wire         clk,
    input  wire         rst_n,
    input  wire  [31:0] score,   // eight hex digits
    output logic        tm_stb,
    output logic        tm_clk,
    inout  wire         tm_dio   // open drain; the board pulls it up
);
    localparam int CLOCKS_PER_US = (CLK_HZ + 999_999) / 1_000_000;

    logic [7:0] font[0:15];
    initial $readmemh("font.hex", font);

    int         clocks;
    logic [4:0] phase;  // microseconds into a byte: select, 16 half clocks, wait, deselect
    logic [4:0] step;   // which byte: 0 to 15 go to the chip's RAM, 20 to 23 come from its keys
    logic [7:0] value, keys;
    logic       pull_low;
    logic [1:0] dio;    // synchronised, so two phases late

    wire [2:0] digit = step[3:1];
    wire [2:0] bit_number = phase[3:1];
    wire       ends_frame = step == 15 || step == 16 || step == 23 || step == 30;

    always_comb
        casez (step)
            30:       value = 8'h40;  // write, with auto-increment
            31:       value = 8'hC0;  // from address 0
            5'b0????: value = step[0] ? {7'b0, keys[digit]} : font[score[{~digit, 2'b00}+:4]];
            16:       value = 8'h8F;  // on, at full brightness
            19:       value = 8'h42;  // read the keys
            default:  value = 8'hFF;  // leave DIO to the chip
        endcase

    assign tm_dio = pull_low ? 1'b0 : 1'bz;

    always_ff @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            {clocks, phase, step}      <= {32'd0, 5'd30, 5'd30};
            {tm_stb, tm_clk, pull_low} <= 3'b110;
            dio                        <= 0;
            keys                       <= 0;
        end else if (clocks < CLOCKS_PER_US - 1) begin
            clocks <= clocks + 1;
        end else begin
            clocks <= 0;
            phase  <= phase == 17 ? 31 : phase + 1;
            dio    <= {dio[0], tm_dio};
            if (phase == 31) tm_stb <= 0;
            if (phase < 16) {tm_clk, pull_low} <= {phase[0], !value[bit_number]};
            if ((phase == 3 || phase == 11) && step[4:2] == 5) keys[{phase[3], step[1:0]}] <= dio[1];
            if (phase == 16) pull_low <= 0;
            if (phase == 17) {tm_stb, step} <= {ends_frame, step == 16 ? 5'd19 : step == 23 ? 5'd30 : step + 5'd1};
        end
endmodule

`default_nettype wire
