// Every segment, LED and key of the two boards is where its schematic has it, in any combination.
// The chip's answer is left free.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module tm1638_boards_proof #(
    parameter int SWAPPED_HALVES = 0
) (
    input wire        clk,
    input wire [63:0] segments,
    input wire [7:0]  leds,
    input wire [2:0]  brightness,
    input wire        display_on,
    input wire [31:0] led_read,
    input wire [31:0] qyf_read,
    input wire        led_answered,
    input wire        led_sampled,
    input wire        qyf_answered,
    input wire        qyf_sampled
);
    wire        rst, started, connected, keys_strobe, qyf_ambiguous, qyf_connected, qyf_strobe;
    wire [7:0]  keys;
    wire [15:0] qyf_keys;

    any_reset reset (.*);
    led_and_key dut_led (.*, .tm_stb(), .tm_clk(), .tm_dio_out(), .tm_dio_oe(), .tm_dio_in(1'b1));
    qyf_tm1638 #(.SWAPPED_HALVES(SWAPPED_HALVES)) dut_qyf (
        .*, .keys(qyf_keys), .ambiguous(qyf_ambiguous), .connected(qyf_connected),
        .keys_strobe(qyf_strobe), .tm_stb(), .tm_clk(), .tm_dio_out(), .tm_dio_oe(), .tm_dio_in(1'b1)
    );

    initial force dut_led.controller.key_bytes = led_read;
    initial force dut_led.controller.connected = led_answered;
    initial force dut_led.controller.keys_strobe = led_sampled;
    initial force dut_qyf.controller.key_bytes = qyf_read;
    initial force dut_qyf.controller.connected = qyf_answered;
    initial force dut_qyf.controller.keys_strobe = qyf_sampled;

    wire [127:0] led_ram   = dut_led.controller.ram;
    wire [127:0] qyf_ram   = dut_qyf.controller.ram;
    wire [2:0]   led_level = dut_led.controller.brightness;
    wire [2:0]   qyf_level = dut_qyf.controller.brightness;
    wire         led_on    = dut_led.controller.display_on;
    wire         qyf_on    = dut_qyf.controller.display_on;

    logic [127:0] expected_led_ram, expected_qyf_ram;
    logic [15:0]  qyf_reading;

    always_comb begin
        {expected_led_ram, expected_qyf_ram} = 0;
        for (int digit = 0; digit < 8; digit++) begin
            expected_led_ram[16*digit+:9] = {leds[digit], segments[8*digit+:8]};
            for (int segment = 0; segment < 8; segment++)
                expected_qyf_ram[16*segment+(SWAPPED_HALVES != 0 ? (11 - digit) % 8 : 7 - digit)] =
                    segments[8*digit+segment];
        end
        // Byte n has S(2n+1) in bit 2 and S(2n+2) in bit 6, and the keys 8 further on in bits 1 and 5.
        for (int n = 0; n < 4; n++) begin
            qyf_reading[2*n+:2]   = {qyf_read[8*n+6], qyf_read[8*n+2]};
            qyf_reading[2*n+8+:2] = {qyf_read[8*n+5], qyf_read[8*n+1]};
        end
    end

    wire [7:0] expected_keys = {
        led_read[28], led_read[20], led_read[12], led_read[4],
        led_read[24], led_read[16], led_read[8], led_read[0]
    };

    // The filter has a proof of its own.
    wire [15:0] filter_reading   = dut_qyf.filter.reading;
    wire        filter_sample    = dut_qyf.filter.sample;
    wire        filter_reset     = dut_qyf.filter.rst;
    wire [15:0] filter_keys      = dut_qyf.filter.keys;
    wire        filter_ambiguous = dut_qyf.filter.ambiguous;

    always_comb if (started) begin
        led_and_key_ram:    assert (led_ram == expected_led_ram);
        led_and_key_keys:   assert (keys == expected_keys);
        led_and_key_status: assert ({connected, keys_strobe} == {led_answered, led_sampled});
        display_control:    assert ({led_level, led_on, qyf_level, qyf_on} == {2{brightness, display_on}});
        qyf_ram_transposed: assert (qyf_ram == expected_qyf_ram);
        qyf_into_filter:    assert ({filter_reading, filter_sample, filter_reset} == {qyf_reading, qyf_sampled, rst});
        qyf_out_of_filter:  assert ({qyf_keys, qyf_ambiguous} == {filter_keys, filter_ambiguous});

        keys_are_down: cover (keys != 0 && qyf_keys != 0);
    end

    always @(posedge clk) if (started) begin
        qyf_status: assert ({qyf_connected, qyf_strobe} == ($past(rst) ? 0 : $past({qyf_answered, qyf_sampled})));
    end
endmodule

`default_nettype wire
