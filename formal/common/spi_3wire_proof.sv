// The 3-wire host's pins, clock for clock, as docs/devices/common.md gives them, and the bytes it reads.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module spi_3wire_proof #(
    parameter int CLK_HZ       = 4_000_000,
    parameter int SCK_HZ       = 1_000_000,
    parameter int LSB_FIRST    = 0,
    parameter int SELECTS      = 1,
    parameter int SETUP_NS     = 0,
    parameter int BYTE_GAP_NS  = 0,
    parameter int READ_WAIT_NS = 0,
    parameter int HOLD_NS      = 0,
    parameter int DESELECT_NS  = 0
) (
    input wire               clk,
    input wire               valid,
    input wire [SELECTS-1:0] select,
    input wire [7:0]         write_data,
    input wire               read,
    input wire               last,
    input wire               dio_in
);
    wire               rst, started, ready, read_strobe, busy, sck, dio_out, dio_oe;
    wire [7:0]         read_data;
    wire [SELECTS-1:0] cs_n;

    any_reset reset (.*);
    spi_3wire #(
        CLK_HZ, SCK_HZ, LSB_FIRST, SELECTS, SETUP_NS, BYTE_GAP_NS, READ_WAIT_NS, HOLD_NS, DESELECT_NS
    ) dut (.*);

    localparam int HALF = CLK_HZ < 2 * SCK_HZ ? 2 : CLK_HZ / (2 * SCK_HZ) + 1;

    // The first whole number of half periods above a time.
    function automatic [5:0] halves_above(input int ns);
        halves_above = 6'(64'(ns) * 64'(CLK_HZ) / 1_000_000_000 / 64'(HALF) + 1);
    endfunction

    localparam [5:0] SETUP = halves_above(SETUP_NS), BYTE_GAP = halves_above(BYTE_GAP_NS);
    localparam [5:0] HOLD = halves_above(HOLD_NS), DESELECT = halves_above(DESELECT_NS);
    localparam [5:0] READ_WAIT = halves_above(READ_WAIT_NS > BYTE_GAP_NS ? READ_WAIT_NS : BYTE_GAP_NS);
    localparam [5:0] TURN_ROUND = READ_WAIT < 2 ? 2 : READ_WAIT;

    // What the bus does next, and in how many half periods.
    localparam [2:0] OPEN = 0, TAKE = 1, FALL = 2, RISE = 3, CLOSE = 4, REST = 5;

    logic [2:0]         next, bit_number;
    logic [5:0]         halves;
    logic [7:0]         clocks;  // of this half period
    logic [SELECTS-1:0] selected;
    logic [7:0]         taken, received;
    logic               reading, closing, driving, level;
    logic [2:0]         received_ago;  // a byte's last bit came 1, 2 or 3 clocks ago

    wire       waiting   = next == OPEN || next == TAKE;
    wire       half_ends = !waiting && clocks == 8'(HALF - 1);
    wire       due       = half_ends && halves == 1;
    wire [2:0] place     = LSB_FIRST != 0 ? bit_number : 7 - bit_number;

    always @(posedge clk) begin
        clocks       <= waiting || half_ends ? 0 : clocks + 1;
        received_ago <= {received_ago[1:0], due && next == RISE && reading && bit_number == 7};
        if (half_ends) halves <= halves - 1;
        if (half_ends && reading) driving <= 0;

        if (waiting && valid) begin
            {next, taken, reading, closing} <= {FALL, write_data, read, last};
            halves <= next == OPEN ? SETUP : read && !reading ? TURN_ROUND : BYTE_GAP;
            if (next == OPEN) selected <= select;
        end
        if (due) case (next)
            FALL: {next, halves, driving, level} <= {RISE, 6'd1, !reading, taken[place]};
            RISE: begin
                if (reading) received[place] <= dio_in;
                bit_number     <= bit_number + 1;
                {next, halves} <= bit_number != 7 ? {FALL, 6'd1} : {closing ? CLOSE : TAKE, HOLD};
            end
            CLOSE:   {next, halves, selected, driving} <= {REST, DESELECT, SELECTS'(0), 1'b0};
            default: next <= OPEN;
        endcase

        if (rst) begin
            {next, halves} <= {REST, DESELECT};
            {clocks, bit_number, selected, driving, level, received_ago} <= 0;
        end
    end

    always_comb if (started) begin
        selects_the_chips:    assert (cs_n == ~selected);
        clock_keeps_time:     assert (sck == (next != RISE));
        drives_only_to_write: assert (dio_oe == driving);
        writes_the_byte:      assert (!driving || dio_out == level);
        ready_between_bytes:  assert (ready == waiting);
        busy_until_rested:    assert (busy == (next != OPEN));
        strobes_each_read:    assert (read_strobe == received_ago[2]);
        reads_the_byte:       assert (!read_strobe || read_data == received);

        a_read_after_a_write: cover (next == TAKE && valid && read && !reading);
        a_byte_is_read:       cover (read_strobe);
        a_frame_ends:         cover (next == CLOSE && due);
    end

    wire [2:0] state     = dut.state_q;
    wire [5:0] pause     = dut.pause_q;
    wire [7:0] count     = dut.half_period.count_q;
    wire [2:0] bits      = dut.bit_q;
    wire [1:0] sampling  = dut.sample_q;
    wire [7:0] byte_held = dut.byte_q;
    wire       is_read   = dut.read_q;
    wire       is_last   = dut.last_q;

    // The bits of this byte that have come through the synchroniser, in the order of their arrival.
    wire [3:0] arrived  = 4'(bit_number) - 4'(sampling != 0) + (received_ago[1:0] != 0 ? 4'd8 : 4'd0);
    wire [7:0] mistakes = LSB_FIRST != 0 ? (read_data >> (8 - arrived) ^ received) << (8 - arrived)
                                         : (read_data ^ received >> (8 - arrived)) << (8 - arrived);
    wire       in_byte  = next == FALL || next == RISE;

    always_comb if (started) begin
        lemma_state: assert (state == next && next <= REST && bits == bit_number);
        lemma_time:  assert (count == clocks && clocks < 8'(HALF) && (waiting || 7'(halves) == pause + 7'd1));
        lemma_pause: assert (next != RISE && (next != FALL || bit_number == 0) || pause == 0);
        lemma_bit:   assert (in_byte || bit_number == 0);
        lemma_byte:  assert (next == OPEN || next == REST || {byte_held, is_read, is_last} == {taken, reading, closing});
        lemma_rest:  assert (next != OPEN && next != REST || !driving);
        lemma_read:  assert (!(in_byte && reading) && received_ago[1:0] == 0 || mistakes == 0);
    end
endmodule

`default_nettype wire
