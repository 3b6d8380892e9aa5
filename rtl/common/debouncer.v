// Synchronises switches and passes a new level on only once it has stopped bouncing.
// Each bit is on its own: it must hold for SETTLE_US, and is through within 4/3 of that.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module debouncer #(
    parameter integer CLK_HZ    = 50_000_000,
    parameter integer WIDTH     = 1,     // switches
    parameter integer SETTLE_US = 5_000  // anything shorter is bounce; 1 to 1,000,000
) (
    input  wire             clk,
    input  wire             rst,
    input  wire [WIDTH-1:0] bouncing,  // changes at any time
    output reg  [WIDTH-1:0] steady,    // 0 after reset
    output reg  [WIDTH-1:0] rose       // the first clock of each 1 on `steady`
);
    generate
        if (SETTLE_US < 1 || SETTLE_US > 1_000_000) begin : g_bad_time
            error_debounce_time_must_be_1_us_to_1_s stop ();
        end
    endgenerate

    // A new level must be seen at four ticks in a row, so the ticks are a third of SETTLE_US apart.
    localparam [63:0] US_PER_S    = 1_000_000;
    localparam [63:0] TICK_CLOCKS = 64'd1 * CLK_HZ * SETTLE_US / (3 * US_PER_S) + 1;

    wire [WIDTH-1:0] level;
    wire             tick;

    synchroniser #(.WIDTH(WIDTH)) sync (.clk(clk), .outside(bouncing), .inside_q(level));
    interval_timer #(.PERIOD(TICK_CLOCKS[31:0])) timer (.clk(clk), .restart(rst), .tick(tick));

    // Each switch has a two-bit counter, {twos_q, ones_q}. It counts ticks while the switch differs
    // from `steady`, and returns to zero as soon as they agree.
    reg  [WIDTH-1:0] twos_q, ones_q;
    wire [WIDTH-1:0] differs = level ^ steady;
    wire [WIDTH-1:0] ticks   = {WIDTH{tick}};
    wire [WIDTH-1:0] settled = differs & ticks & twos_q & ones_q;

    always @(posedge clk) begin
        ones_q <= differs & (ones_q ^ ticks);
        twos_q <= differs & (twos_q ^ (ones_q & ticks));
        steady <= steady ^ settled;
        rose   <= settled & level;
        if (rst) {twos_q, ones_q, steady, rose} <= 0;
    end
endmodule

`default_nettype wire
