// Sends bytes in SPI mode 3, top bit first, with a data/command line beside them.
// A byte moves when valid and ready are both high; one that is waiting follows with no gap.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module spi_tx #(
    parameter integer HALF_PERIOD = 8  // clocks that sck stays low, and high; also every set-up and hold
) (
    input  wire       clk,
    input  wire       rst,      // drops the byte in flight
    input  wire       valid,    // a byte is waiting
    output wire       ready,    // high when idle and in the last clock of a byte
    input  wire [7:0] data,     // the byte
    input  wire       data_dc,  // the level of dc for this byte
    output reg        cs_n,     // low from the first fall of sck until no byte is waiting
    output reg        sck,      // idles high
    output wire       mosi,     // changes as sck falls
    output reg        dc        // changes as a byte starts
);
    generate
        if (HALF_PERIOD < 1) begin : g_bad_half_period
            error_HALF_PERIOD_must_be_at_least_1 stop ();
        end
    endgenerate

    // The divider counts down to -1, so its sign bit ends the half period with no comparison.
    localparam integer SIGN   = $clog2(HALF_PERIOD);
    localparam integer RELOAD = HALF_PERIOD - 2;

    reg [SIGN:0] divider_q;
    reg [3:0]    rises_q;  // of sck in this byte, up to 8
    reg [7:0]    shift_q;

    wire half_over = divider_q[SIGN];
    wire byte_over = rises_q[3];

    assign ready = half_over && byte_over;
    assign mosi  = shift_q[7];

    // The pins are at rest from power-on, since a reset acts only at the first clock.
    initial {cs_n, sck, dc, shift_q} = {3'b110, 8'h00};

    always @(posedge clk) begin
        if (!half_over) begin
            divider_q <= divider_q - 1'b1;
        end else if (!byte_over) begin
            divider_q <= RELOAD[SIGN:0];
            sck       <= !sck;
            if (sck) shift_q <= shift_q << 1;
            else     rises_q <= rises_q + 4'd1;
        end else if (valid) begin
            divider_q <= RELOAD[SIGN:0];
            rises_q   <= 4'd0;
            shift_q   <= data;
            cs_n      <= 1'b0;
            sck       <= 1'b0;
            dc        <= data_dc;
        end else begin
            cs_n <= 1'b1;
        end
        if (rst) begin
            divider_q <= {(SIGN + 1){1'b1}};
            rises_q   <= 4'd8;
            shift_q   <= 8'h00;
            cs_n      <= 1'b1;
            sck       <= 1'b1;
            dc        <= 1'b0;
        end
    end
endmodule

`default_nettype wire
