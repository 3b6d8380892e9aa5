// Starts, refreshes and shuts down two HT16D35A that share a clock and a data line.
// Page numbers are those of the Holtek HT16D35A datasheet, revision 1.22.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

// After reset it waits 1 ms, sends [CC] and waits 1 ms. Then, REFRESH_HZ times a second, one of:
//   start    [41 FF] [42 FF FF FF FF] [31 mode] [37 level] [35 02] RAM [35 03]    (pages 60, 61)
//   refresh  [37 level] RAM
//   stop     [41 00] [42 00 00 00 00] [35 00]
// RAM is [80 00 ...] to chip 0, then to chip 1. Everything else goes to both at once.
module ht16d35a_pair #(
    parameter integer CLK_HZ     = 50_000_000,
    parameter integer REFRESH_HZ = 400,
    parameter integer SCK_HZ     = 4_000_000,  // the bus stays below this; 4 MHz at most
    parameter integer GRAY       = 1           // 1: 224 levels to a chip; 0: 28 bytes of dots
) (
    input  wire       clk,
    input  wire       rst,
    input  wire [6:0] brightness,    // 64ths of full; 64 and above are full
    input  wire       shutdown,      // hold high to stop; low starts again
    output reg        lit,           // from the end of a start to the end of a stop
    output reg        frame_strobe,  // one clock: both chips have a whole new frame
    output wire       ram_wanted,    // high throughout one chip's burst
    output wire       ram_chip,      // which chip
    input  wire       ram_valid,     // the burst's next byte is on offer
    output wire       ram_ready,     // it is taken on this clock
    input  wire [7:0] ram_data,
    input  wire       ram_last,      // it ends the burst
    output wire [1:0] cs_n,
    output wire       sck,
    output wire       mosi
);
    localparam integer MS_PER_S = 1_000, NS_PER_S = 1_000_000_000;
    localparam integer BYTE_GAP_NS = 2_000;  // drawn on pages 51 to 54

    localparam integer REFRESH_CLOCKS = REFRESH_HZ > 0 ? CLK_HZ / REFRESH_HZ : 1;
    localparam integer MS_CLOCKS      = CLK_HZ / MS_PER_S + 1;  // the power-on wait, page 8
    // The start is the longest sequence. A byte is 15 half periods and its gap, rounded up.
    localparam integer HALF_CLOCKS    = SCK_HZ < 1 || CLK_HZ / 2 < SCK_HZ ? 2 : CLK_HZ / 2 / SCK_HZ + 1;
    localparam integer BYTE_CLOCKS    = 16 * HALF_CLOCKS + CLK_HZ / (NS_PER_S / BYTE_GAP_NS) + 1;
    localparam integer START_BYTES    = 2 * (GRAY != 0 ? 224 : 28) + 22;

    generate
        if (SCK_HZ > 4_000_000) begin : g_bad_bus_rate
            error_SCK_HZ_is_above_the_4_MHz_of_the_HT16D35A stop ();
        end
        if (REFRESH_HZ < 1) begin : g_no_refresh
            error_REFRESH_HZ_must_be_at_least_1 stop ();
        end else if (REFRESH_CLOCKS / START_BYTES < BYTE_CLOCKS) begin : g_bad_refresh
            error_REFRESH_HZ_is_too_high_for_SCK_HZ_and_CLK_HZ stop ();
        end
        if (GRAY != 0 && GRAY != 1) begin : g_bad_mode
            error_GRAY_must_be_0_or_1 stop ();
        end
    endgenerate

    // Commands and their arguments, pages 19 to 25.
    localparam [7:0] SOFT_RESET = 8'hCC, COM_ENABLE = 8'h41, ROW_ENABLE = 8'h42, SET_MODE = 8'h31;
    localparam [7:0] SET_LEVEL = 8'h37, SYSTEM_CONTROL = 8'h35, WRITE_RAM = 8'h80;
    localparam [7:0] STANDBY = 8'h00, OSCILLATOR_ON = 8'h02, DISPLAY_ON = 8'h03;
    localparam [7:0] BINARY_OR_GRAY = GRAY != 0 ? 8'h00 : 8'h01;

    localparam [3:0] POWER_UP = 0, RESET = 1, RESET_SENT = 2, REST = 3, COMS = 4, ROWS = 5, MODE = 6;
    localparam [3:0] LEVEL = 7, OSCILLATOR = 8, RAM_0 = 9, RAM_1 = 10, SWITCH = 11, FINISH = 12;

    reg  [3:0] state_q, state_d;
    reg  [2:0] index_q;     // the byte within a command; it stays at 2 through a burst
    reg        stopping_q;  // this sequence is the stop
    reg  [7:0] command, argument;
    wire       due, ready, busy;

    always @* begin
        argument = {8{!stopping_q}};
        case (state_q)
            RESET:        command = SOFT_RESET;
            COMS:         command = COM_ENABLE;
            ROWS:         command = ROW_ENABLE;
            MODE:         {command, argument} = {SET_MODE, BINARY_OR_GRAY};
            LEVEL:        {command, argument} = {SET_LEVEL, 1'b0, brightness};
            RAM_0, RAM_1: {command, argument} = {WRITE_RAM, 8'h00};
            OSCILLATOR:   {command, argument} = {SYSTEM_CONTROL, OSCILLATOR_ON};
            default:      {command, argument} = {SYSTEM_CONTROL, stopping_q ? STANDBY : DISPLAY_ON};
        endcase
    end

    wire to_ram  = state_q == RAM_0 || state_q == RAM_1;
    wire sending = state_q == RESET || (state_q >= COMS && state_q <= SWITCH);
    wire valid   = ram_wanted ? ram_valid : sending;
    wire last    = to_ram ? ram_wanted && ram_last
                          : state_q == RESET || index_q == (state_q == ROWS ? 3'd4 : 3'd1);
    wire sent    = valid && ready && last;

    assign ram_wanted = to_ram && index_q == 2;
    assign ram_chip   = state_q == RAM_1;
    assign ram_ready  = ready;

    always @* begin
        state_d = state_q;
        case (state_q)
            POWER_UP:   if (due) state_d = RESET;
            RESET:      if (sent) state_d = RESET_SENT;
            RESET_SENT: if (!busy) state_d = REST;
            REST:       if (due && lit) state_d = shutdown ? COMS : LEVEL;
                        else if (due && !shutdown) state_d = COMS;
            COMS:       if (sent) state_d = ROWS;
            ROWS:       if (sent) state_d = stopping_q ? SWITCH : MODE;
            MODE:       if (sent) state_d = LEVEL;
            LEVEL:      if (sent) state_d = lit ? RAM_0 : OSCILLATOR;
            OSCILLATOR: if (sent) state_d = RAM_0;
            RAM_0:      if (sent) state_d = RAM_1;
            RAM_1:      if (sent) state_d = lit ? FINISH : SWITCH;
            SWITCH:     if (sent) state_d = FINISH;
            default:    if (!busy) state_d = REST;
        endcase
    end

    always @(posedge clk) begin
        state_q      <= state_d;
        frame_strobe <= 1'b0;
        if (sent) index_q <= 0;
        else if (sending && ready && !ram_wanted) index_q <= index_q + 1'b1;
        if (state_q == REST) stopping_q <= shutdown;
        if (state_q == FINISH && !busy) {lit, frame_strobe} <= {2{!stopping_q}};
        if (rst) begin
            state_q <= POWER_UP;
            {index_q, lit, frame_strobe} <= 0;
        end
    end

    interval_timer #(.PERIOD(REFRESH_CLOCKS), .FIRST(MS_CLOCKS)) timer (
        .clk(clk), .restart(rst || state_q == RESET_SENT), .tick(due)
    );

    wire [7:0] unused_read_data;
    wire       unused_read_strobe, unused_oe;

    spi_3wire #(
        .CLK_HZ     (CLK_HZ),
        .SCK_HZ     (SCK_HZ),
        .SELECTS    (2),
        .SETUP_NS   (50),     // tCSL, page 5
        .BYTE_GAP_NS(BYTE_GAP_NS),
        .HOLD_NS    (2_000),  // tCSH, page 5
        .DESELECT_NS(100)     // tCSW, page 5
    ) bus (
        .clk(clk), .rst(rst),
        .valid(valid), .ready(ready), .busy(busy), .last(last), .read(1'b0),
        .select({state_q != RAM_0, state_q != RAM_1}),
        .write_data(ram_wanted ? ram_data : index_q == 0 ? command : argument),
        .read_data(unused_read_data), .read_strobe(unused_read_strobe),
        .cs_n(cs_n), .sck(sck), .dio_out(mosi), .dio_oe(unused_oe), .dio_in(1'b0)
    );
endmodule

`default_nettype wire
