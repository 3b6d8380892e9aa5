// In the demos every key does its own job and no other, in any combination and order.
// What the boards report is left free.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module tm1638_demos_proof (
    input wire        clk,
    input wire [7:0]  led_keys,
    input wire [15:0] keys,
    input wire        ambiguous,
    input wire        strobe
);
    wire rst, started;

    any_reset reset (.*);
    led_and_key_demo dut_led (
        .*, .frame_strobe(), .tm_stb(), .tm_clk(), .tm_dio_out(), .tm_dio_oe(), .tm_dio_in(1'b1)
    );
    qyf_tm1638_demo dut_qyf (
        .*, .frame_strobe(), .tm_stb(), .tm_clk(), .tm_dio_out(), .tm_dio_oe(), .tm_dio_in(1'b1)
    );

    initial force dut_led.board.keys = led_keys;
    initial force dut_qyf.board.keys = keys;
    initial force dut_qyf.board.ambiguous = ambiguous;
    initial force dut_qyf.board.keys_strobe = strobe;

    wire [7:0]  leds     = dut_led.board.leds;
    wire [63:0] segments = dut_qyf.board.segments;
    wire [15:0] held     = dut_qyf.held_q;

    // F down to 0.
    localparam [127:0] SHAPES = 128'h71_79_5E_39_7C_77_6F_7F_07_7D_6D_66_4F_5B_06_3F;

    logic [15:0] down;    // at the last clear reading
    logic [31:0] digits;  // the leftmost in bits 3:0
    logic [63:0] expected;

    wire [15:0] presses = keys & ~down;

    always @(posedge clk) begin
        if (strobe && !ambiguous) down <= keys;
        for (int n = 0; n < 8; n++) begin
            if (strobe && presses[n] && !presses[n+8]) digits[4*n+:4] <= digits[4*n+:4] + 1;
            if (strobe && presses[n+8] && !presses[n]) digits[4*n+:4] <= digits[4*n+:4] - 1;
        end
        if (rst) {down, digits} <= {16'd0, 32'h8765_4321};
    end

    always_comb for (int n = 0; n < 8; n++) expected[8*n+:8] = SHAPES[8*digits[4*n+:4]+:8];

    always_comb if (started) begin
        keys_light_their_leds:  assert (leds == led_keys);
        keys_step_their_digits: assert ((segments & {8{8'h7F}}) == expected);
        lemma_held:             assert (held == down);

        digits_have_moved: cover (digits[3:0] == 0 && digits[31:28] == 15 && leds != 0);
    end
endmodule

`default_nettype wire
