// A flowing plasma on the Pmod OLEDrgb, computed from the coordinates with no RAM at all.
// Two waves bend two others, and their sum picks a colour. It repeats every 128 frames.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_demo #(
    parameter integer CLK_HZ     = 100_000_000,  // Hz
    parameter integer ROTATE_180 = 0             // 1 turns the picture upside down
) (
    input  wire clk,
    input  wire rst,
    output wire frame_done,  // one clock after each frame; may be left open
    output wire oled_cs_n,  // Pmod pin 1
    output wire oled_mosi,  // pin 2
    output wire oled_sck,   // pin 4
    output wire oled_dc,    // pin 7
    output wire oled_res_n, // pin 8
    output wire oled_vccen, // pin 9
    output wire oled_pmoden // pin 10
);
    wire [6:0] x;
    wire [5:0] y;
    wire [5:0] bend_x, bend_y, across, down, red, green, blue;
    reg  [6:0] frame_q, across_phase_q, down_phase_q, hue_q;

    // Five clocks from coordinates to colour, well inside the 16 that the core allows.
    oled_demo_wave bend_x_wave (.clk(clk), .phase({y, 1'b0} + frame_q), .level(bend_x));
    oled_demo_wave bend_y_wave (.clk(clk), .phase({x[5:0], 1'b0} - frame_q), .level(bend_y));
    oled_demo_wave across_wave (.clk(clk), .phase(across_phase_q), .level(across));
    oled_demo_wave down_wave   (.clk(clk), .phase(down_phase_q), .level(down));
    oled_demo_wave red_wave    (.clk(clk), .phase(hue_q), .level(red));
    oled_demo_wave green_wave  (.clk(clk), .phase(hue_q + 7'd104), .level(green));
    oled_demo_wave blue_wave   (.clk(clk), .phase(hue_q + 7'd72), .level(blue));

    always @(posedge clk) begin
        across_phase_q <= x + {1'b0, bend_x >> 1};
        down_phase_q   <= {y, 1'b0} + {1'b0, bend_y >> 1};
        hue_q          <= {1'b0, across} + {1'b0, down} + frame_q;

        if (frame_done) frame_q <= frame_q + 7'd1;
        if (rst) frame_q <= 7'd0;
    end

    wire [1:0] unused_low_bits = {red[0], blue[0]};
    wire       unused_request, unused_running, unused_ready;

    oled_core #(.CLK_HZ(CLK_HZ), .ROTATE_180(ROTATE_180)) core (
        .clk(clk), .rst(rst), .column(x), .row(y),
        .pixel_request(unused_request), .pixel_valid(1'b1), .pixel({red[5:1], green, blue[5:1]}),
        .power_off(1'b0), .pause(1'b0), .running(unused_running), .frame_done(frame_done),
        .command_valid(1'b0), .command_ready(unused_ready),
        .command_data(8'h00), .command_last(1'b0),
        .oled_cs_n(oled_cs_n), .oled_mosi(oled_mosi), .oled_sck(oled_sck), .oled_dc(oled_dc),
        .oled_res_n(oled_res_n), .oled_vccen(oled_vccen), .oled_pmoden(oled_pmoden)
    );
endmodule

`default_nettype wire
