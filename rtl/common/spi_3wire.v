// A 3-wire SPI host: selects, a clock that idles high, and one data line for both directions.
// Data changes as the clock falls and is sampled as it rises (mode 3).
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

// A byte is taken, with `select`, `read` and `last`, on a clock where `valid` and `ready` are both
// high. The first byte opens a frame and the one marked `last` closes it. In between, the bus waits
// for as long as `valid` is low. Each time is a minimum, and becomes the next whole number of half
// periods above it, so a slightly fast oscillator breaks no limit.
module spi_3wire #(
    parameter integer CLK_HZ       = 50_000_000,
    parameter integer SCK_HZ       = 1_000_000,  // `sck` stays below this, and within CLK_HZ / 4
    parameter integer LSB_FIRST    = 0,          // 1 sends and receives bit 0 first
    parameter integer SELECTS      = 1,          // chips on the bus
    parameter integer SETUP_NS     = 0,          // select to the first falling clock
    parameter integer BYTE_GAP_NS  = 0,          // a byte's last rising clock to the next fall
    parameter integer READ_WAIT_NS = 0,          // the same, from a written byte to a read one
    parameter integer HOLD_NS      = 0,          // the last rising clock to deselect
    parameter integer DESELECT_NS  = 0           // between frames, and after reset
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               valid,        // a byte is on offer
    output wire               ready,        // it is taken on this clock
    input  wire [SELECTS-1:0] select,       // 1 for each chip addressed; counts on the first byte
    input  wire [7:0]         write_data,
    input  wire               read,         // receive this byte instead of sending it
    input  wire               last,         // close the frame after this byte
    output reg  [7:0]         read_data,    // good with `read_strobe`
    output reg                read_strobe,  // one clock for each byte received
    output wire               busy,         // a frame, or the time after it, is not over
    output reg  [SELECTS-1:0] cs_n,
    output reg                sck,
    output reg                dio_out,
    output reg                dio_oe,       // 1 drives `dio_out` on to the line
    input  wire               dio_in
);
    generate
        if (SCK_HZ < 1 || CLK_HZ < 1) begin : g_bad_rate
            error_CLK_HZ_and_SCK_HZ_must_be_positive stop ();
        end
        if (SELECTS < 1) begin : g_bad_selects
            error_SELECTS_must_be_at_least_1 stop ();
        end
        if ((SETUP_NS | BYTE_GAP_NS | READ_WAIT_NS | HOLD_NS | DESELECT_NS) < 0) begin : g_bad_time
            error_times_must_not_be_negative stop ();
        end
    endgenerate

    function integer larger(input integer a, input integer b);
        larger = a > b ? a : b;
    endfunction

    localparam [63:0]  NS_PER_S    = 1_000_000_000;
    localparam integer HALF_CLOCKS = larger(2, CLK_HZ / 2 / larger(1, SCK_HZ) + 1);

    // The half periods in `ns`, rounded down. Each pause lasts one more than this, so it is never short.
    function integer halves(input integer ns);
        reg [63:0] count;
        begin
            count  = 64'd1 * ns * CLK_HZ / (NS_PER_S * HALF_CLOCKS);
            halves = count[63:30] == 0 ? count[31:0] : 1 << 30;
        end
    endfunction

    localparam integer SETUP    = halves(SETUP_NS);
    localparam integer BYTE_GAP = halves(BYTE_GAP_NS);
    localparam integer HOLD     = halves(HOLD_NS);
    localparam integer DESELECT = halves(DESELECT_NS);
    // From writing to reading: the last bit is held for half a period, then the line is free for another.
    localparam integer TURN     = larger(halves(READ_WAIT_NS), larger(BYTE_GAP, 1));
    localparam integer PAUSE_W  = $clog2(larger(larger(SETUP, TURN), larger(HOLD, DESELECT)) + 1);

    localparam [2:0] IDLE = 0, BETWEEN_BYTES = 1, HIGH = 2, LOW = 3, CLOSING = 4, DESELECTED = 5;

    reg [2:0]         state_q;
    reg [PAUSE_W-1:0] pause_q;  // half periods to wait before a pin may change
    reg [2:0]         bit_q;
    reg [7:0]         byte_q;
    reg               read_q, last_q;
    wire              half_over;
    wire              move = half_over && pause_q == 0;

    assign ready = state_q == IDLE || state_q == BETWEEN_BYTES;
    assign busy  = state_q != IDLE;

    interval_timer #(.PERIOD(HALF_CLOCKS)) half_period (
        .clk(clk), .restart(rst || ready), .tick(half_over)
    );

    // The pins are at rest from power-on, since a reset acts only at the first clock.
    initial {cs_n, sck, dio_out, dio_oe} = {{SELECTS{1'b1}}, 3'b100};

    always @(posedge clk) begin
        if (half_over && pause_q != 0) pause_q <= pause_q - 1'b1;
        case (state_q)
            IDLE, BETWEEN_BYTES: if (valid) begin
                {byte_q, read_q, last_q} <= {write_data, read, last};
                if (state_q == IDLE) cs_n <= ~select;
                if (state_q == IDLE) pause_q <= SETUP[PAUSE_W-1:0];
                else pause_q <= read && !read_q ? TURN[PAUSE_W-1:0] : BYTE_GAP[PAUSE_W-1:0];
                state_q <= HIGH;
            end
            HIGH: begin
                if (half_over && read_q) dio_oe <= 1'b0;
                if (move) begin
                    sck     <= 1'b0;
                    dio_out <= byte_q[LSB_FIRST != 0 ? bit_q : ~bit_q];
                    dio_oe  <= !read_q;
                    state_q <= LOW;
                end
            end
            LOW: if (half_over) begin
                sck     <= 1'b1;
                bit_q   <= bit_q + 1'b1;
                state_q <= bit_q != 7 ? HIGH : last_q ? CLOSING : BETWEEN_BYTES;
                if (bit_q == 7) pause_q <= HOLD[PAUSE_W-1:0];
            end
            CLOSING: if (move) begin
                cs_n    <= {SELECTS{1'b1}};
                dio_oe  <= 1'b0;
                pause_q <= DESELECT[PAUSE_W-1:0];
                state_q <= DESELECTED;
            end
            default: if (move) state_q <= IDLE;
        endcase
        if (rst) begin
            cs_n    <= {SELECTS{1'b1}};
            sck     <= 1'b1;
            dio_out <= 1'b0;
            dio_oe  <= 1'b0;
            bit_q   <= 0;
            pause_q <= DESELECT[PAUSE_W-1:0];
            state_q <= DESELECTED;
        end
    end

    // The synchroniser delays the line by two clocks, so `sample` is delayed by two as well.
    wire      dio;
    wire      sample = state_q == LOW && half_over && read_q;
    reg [1:0] sample_q;

    synchroniser dio_sync (.clk(clk), .outside(dio_in), .inside_q(dio));

    always @(posedge clk) begin
        sample_q    <= {sample_q[0], sample};
        read_strobe <= sample_q[1] && bit_q == 0;
        if (sample_q[1]) read_data <= LSB_FIRST != 0 ? {dio, read_data[7:1]} : {read_data[6:0], dio};
        if (rst) {sample_q, read_strobe} <= 0;
    end
endmodule

`default_nettype wire
