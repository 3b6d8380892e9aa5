// However `shutdown` moves, the serial engine is handed the sequences of docs/devices/ht16d35a.md.
// The engine's outputs and the refresh timer are left free, so this holds however they are timed.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ht16d35a_pair_proof #(
    parameter int GRAY = 1
) (
    input wire       clk,
    input wire [6:0] brightness,
    input wire       shutdown,
    input wire       ram_valid,
    input wire [7:0] ram_data,
    input wire       ram_last,
    input wire       due,
    input wire       ready,
    input wire       busy
);
    wire rst, started, lit, frame_strobe, ram_wanted, ram_chip, ram_ready;

    any_reset reset (.*);
    ht16d35a_pair #(.GRAY(GRAY)) dut (.*, .cs_n(), .sck(), .mosi());

    initial force dut.timer.tick = due;
    initial force dut.bus.ready = ready;
    initial force dut.bus.busy = busy;

    wire       restart    = dut.timer.restart;
    wire       valid      = dut.bus.valid;
    wire [1:0] select     = dut.bus.select;
    wire       read       = dut.bus.read;
    wire       last       = dut.bus.last;
    wire [7:0] write_data = dut.bus.write_data;

    // Every byte of every sequence has a line. A burst takes one line for all its bytes.
    localparam [5:0] POWER_UP = 0, SOFT_RESET = 1, RESET_SENT = 2, REST = 3, FINISH = 4;
    localparam [5:0] START = 5, START_LEVEL = 14, START_RAM = 18, START_END = 25;
    localparam [5:0] REFRESH = 26, REFRESH_RAM = 28, REFRESH_END = 33, STOP = 34, STOP_END = 42;
    localparam [1:0] BOTH = 3, LEFT = 1, RIGHT = 2;

    logic [5:0] line;
    logic       is_lit, stops, strobe;
    logic [7:0] value;
    logic [1:0] chips;
    logic       ends, burst;

    always_comb begin
        {chips, burst, ends, value} = {BOTH, 10'd0};
        case (line)
            SOFT_RESET:                         {ends, value} = {1'b1, 8'hCC};
            START, STOP:                        value = 8'h41;
            START + 1, START + 6:               {ends, value} = {1'b1, 8'hFF};
            START + 2, STOP + 2:                value = 8'h42;
            START + 3, START + 4, START + 5:    value = 8'hFF;
            START + 7:                          value = 8'h31;
            START + 8:                          {ends, value} = {1'b1, GRAY != 0 ? 8'h00 : 8'h01};
            START_LEVEL, REFRESH:               value = 8'h37;
            START_LEVEL + 1, REFRESH + 1:       {ends, value} = {2'b10, brightness};
            START_LEVEL + 2, START_END - 1:     value = 8'h35;
            START_LEVEL + 3:                    {ends, value} = {1'b1, 8'h02};
            START_RAM, REFRESH_RAM:             {chips, value} = {LEFT, 8'h80};
            START_RAM + 1, REFRESH_RAM + 1:     chips = LEFT;
            START_RAM + 2, REFRESH_RAM + 2:     {chips, burst, ends, value} = {LEFT, 1'b1, ram_last, ram_data};
            START_RAM + 3, REFRESH_RAM + 3:     {chips, value} = {RIGHT, 8'h80};
            START_RAM + 4, REFRESH_RAM + 4:     chips = RIGHT;
            START_RAM + 5, REFRESH_RAM + 5:     {chips, burst, ends, value} = {RIGHT, 1'b1, ram_last, ram_data};
            START_END:                          {ends, value} = {1'b1, 8'h03};
            STOP + 1, STOP + 6, STOP_END:       ends = 1;
            STOP_END - 1:                       value = 8'h35;
            default:                            ;
        endcase
    end

    wire offered     = burst ? ram_valid : line == SOFT_RESET || line >= START;
    wire script_ends = line == START_END || line == REFRESH_END || line == STOP_END;

    always @(posedge clk) begin
        strobe <= 0;
        if (offered && ready && (!burst || ends)) line <= script_ends ? FINISH : line + 1;
        if (line == POWER_UP && due) line <= SOFT_RESET;
        if (line == RESET_SENT && !busy) line <= REST;
        if (line == REST && due) begin
            line  <= is_lit ? (shutdown ? STOP : REFRESH) : (shutdown ? REST : START);
            stops <= shutdown;
        end
        if (line == FINISH && !busy) {line, is_lit, strobe} <= {REST, !stops, !stops};
        if (rst) {line, is_lit, strobe} <= {POWER_UP, 2'b00};
    end

    always_comb if (started) begin
        offers_each_byte:   assert (valid == offered && !read);
        sends_the_sequence: assert (!valid || {select, last, write_data} == {chips, ends, value});
        asks_for_the_burst: assert (ram_wanted == burst && (!burst || {ram_chip, ram_ready} == {chips[1], ready}));
        waits_after_resets: assert (restart == (rst || line == RESET_SENT));
        says_what_it_did:   assert (lit == is_lit && frame_strobe == strobe);

        a_refresh: cover (line == REFRESH_END);
    end

    always @(posedge clk) if (started) begin
        a_stop: cover ($fell(lit) && !$past(rst));
    end
endmodule

`default_nettype wire
