// LED&KEY demo: each key lights its LED, and a pair of segments chases round every digit,
// one step behind its neighbour, while the point travels along. Ten steps a second.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module led_and_key_demo #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer SCK_HZ = 250_000  // the bus stays below this; 1 MHz at most
) (
    input  wire clk,
    input  wire rst,
    output wire frame_strobe,  // one clock after each refresh
    output wire tm_stb,
    output wire tm_clk,
    output wire tm_dio_out,
    output wire tm_dio_oe,     // 1 drives `tm_dio_out` on to DIO, push-pull
    input  wire tm_dio_in      // DIO, with a pull-up
);
    reg  [5:0]  ring_q;  // segments f ... a of the leftmost digit
    reg  [7:0]  point_q;
    wire [63:0] segments;
    wire [7:0]  keys;
    wire        step, unused_connected;

    localparam integer STEP_HZ = 10;

    interval_timer #(.PERIOD(CLK_HZ / STEP_HZ)) pace (.clk(clk), .restart(rst), .tick(step));

    always @(posedge clk) begin
        if (step) begin
            ring_q  <= {ring_q[4:0], ring_q[5]};
            point_q <= {point_q[6:0], point_q[7]};
        end
        if (rst) begin
            ring_q  <= 6'b000011;
            point_q <= 8'b00000001;
        end
    end

    genvar n;
    generate
        for (n = 0; n < 8; n = n + 1) begin : g_digit
            assign segments[8*n+:8] = {point_q[n], 1'b0, (ring_q >> n % 6) | (ring_q << (6 - n % 6))};
        end
    endgenerate

    led_and_key #(.CLK_HZ(CLK_HZ), .SCK_HZ(SCK_HZ)) board (
        .clk(clk), .rst(rst),
        .segments(segments), .leds(keys), .brightness(3'd7), .display_on(1'b1),
        .keys(keys), .connected(unused_connected), .keys_strobe(frame_strobe),
        .tm_stb(tm_stb), .tm_clk(tm_clk),
        .tm_dio_out(tm_dio_out), .tm_dio_oe(tm_dio_oe), .tm_dio_in(tm_dio_in)
    );
endmodule

`default_nettype wire
