// QYF-TM1638 demo: eight hexadecimal digits that start at 12345678. S1 to S8 step them up,
// S9 to S16 step them down, and the point goes round at ten steps a second.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module qyf_tm1638_demo #(
    parameter integer CLK_HZ         = 50_000_000,
    parameter integer SWAPPED_HALVES = 0,       // 1 for a board that starts at 56781234
    parameter integer SCK_HZ         = 250_000  // the bus stays below this; 1 MHz at most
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
    reg  [7:0]  point_q;
    reg  [15:0] held_q;  // kept through ambiguous readings, so that no key counts twice
    wire [15:0] keys;
    wire [15:0] pressed = keys & ~held_q;
    wire [63:0] segments;
    wire        step, ambiguous, unused_connected;

    localparam integer STEP_HZ = 10;

    interval_timer #(.PERIOD(CLK_HZ / STEP_HZ)) pace (.clk(clk), .restart(rst), .tick(step));

    always @(posedge clk) begin
        if (frame_strobe && !ambiguous) held_q <= keys;
        if (step) point_q <= {point_q[6:0], point_q[7]};
        if (rst) {held_q, point_q} <= {16'd0, 8'b00000001};
    end

    genvar n;
    generate
        for (n = 0; n < 8; n = n + 1) begin : g_digit
            localparam integer START = n + 1;

            reg [3:0] value_q;

            always @(posedge clk) begin
                if (frame_strobe) value_q <= value_q + {3'd0, pressed[n]} - {3'd0, pressed[n+8]};
                if (rst) value_q <= START[3:0];
            end

            hex_to_segments shape (.hex(value_q), .segments(segments[8*n+:7]));
            assign segments[8*n+7] = point_q[n];
        end
    endgenerate

    qyf_tm1638 #(.CLK_HZ(CLK_HZ), .SCK_HZ(SCK_HZ), .SWAPPED_HALVES(SWAPPED_HALVES)) board (
        .clk(clk), .rst(rst),
        .segments(segments), .brightness(3'd7), .display_on(1'b1),
        .keys(keys), .ambiguous(ambiguous), .connected(unused_connected), .keys_strobe(frame_strobe),
        .tm_stb(tm_stb), .tm_clk(tm_clk),
        .tm_dio_out(tm_dio_out), .tm_dio_oe(tm_dio_oe), .tm_dio_in(tm_dio_in)
    );
endmodule

`default_nettype wire
