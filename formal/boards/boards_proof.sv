// On every board, the design is held in reset for the first 128 clocks after configuration, and never again.
// An iCE40's block RAM reads as zeros for about 36 clocks at 12 MHz (YosysHQ/icestorm, issue 76).
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module boards_proof (
    input wire clk
);
    wire       vfd_blk, vfd_clk;
    wire [8:0] resets;

    icesugar_nano_led_and_key dut_icesugar_nano_led_and_key (.clk);
    icesugar_nano_oled dut_icesugar_nano_oled (.clk);
    icesugar_nano_qyf dut_icesugar_nano_qyf (.clk);
    icesugar_nano_unicorn dut_icesugar_nano_unicorn (.clk);
    icesugar_nano_vfd dut_icesugar_nano_vfd (.clk, .vfd_blk, .vfd_clk);
    nexys4_oled dut_nexys4_oled (.clk);
    de2_115_led_and_key dut_de2_115_led_and_key (.clk);
    de2_115_qyf dut_de2_115_qyf (.clk);
    de2_115_unicorn dut_de2_115_unicorn (.clk);

    assign resets[0] = dut_icesugar_nano_led_and_key.demo.rst;
    assign resets[1] = dut_icesugar_nano_oled.demo.rst;
    assign resets[2] = dut_icesugar_nano_qyf.demo.rst;
    assign resets[3] = dut_icesugar_nano_unicorn.demo.rst;
    assign resets[4] = dut_icesugar_nano_vfd.controller.rst;
    assign resets[5] = dut_nexys4_oled.demo.rst;
    assign resets[6] = dut_de2_115_led_and_key.demo.rst;
    assign resets[7] = dut_de2_115_qyf.demo.rst;
    assign resets[8] = dut_de2_115_unicorn.demo.rst;

    logic [7:0] clocks;

    wire early = clocks < 128;

    initial clocks = 0;
    always @(posedge clk) if (early) clocks <= clocks + 1;

    always_comb begin
        reset_outlasts_block_ram: assert (!early || &resets);
        reset_ends_for_good:      assert (early || resets == 0);
        the_tube_starts_blank:    assert (!early || (vfd_blk && vfd_clk));

        the_designs_start: cover (resets == 0);
    end
endmodule

`default_nettype wire
