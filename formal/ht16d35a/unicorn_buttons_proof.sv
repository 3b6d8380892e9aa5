// Each of the HAT's four buttons is debounced on its own, into its own bit.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module unicorn_buttons_proof (
    input wire       clk,
    input wire [3:0] hat_buttons_n
);
    localparam int CLK_HZ = 1_000_000, DEBOUNCE_US = 4;

    wire       rst, started;
    wire [3:0] buttons, presses;

    any_reset reset (.*);
    unicorn_hat_mini #(.CLK_HZ(CLK_HZ), .REFRESH_HZ(1), .DEBOUNCE_US(DEBOUNCE_US)) dut (
        .*, .write(1'b0), .x(5'd0), .y(3'd0), .red(6'd0), .green(6'd0), .blue(6'd0),
        .brightness(7'd0), .shutdown(1'b0), .lit(), .frame_strobe(),
        .hat_cs0_n(), .hat_cs1_n(), .hat_sck(), .hat_mosi()
    );

    for (genvar n = 0; n < 4; n++) begin : button
        debounce_promises #(CLK_HZ, DEBOUNCE_US) promises (
            clk, rst, started, !hat_buttons_n[n], buttons[n], presses[n]
        );
    end
endmodule

`default_nettype wire
