// Each refresh hands the serial engine the 24 bytes of page 11, and reports the last four as the keys.
// The engine's outputs and the refresh timer are left free, so this holds however they are timed.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module tm1638_controller_proof (
    input wire         clk,
    input wire [127:0] ram,
    input wire [2:0]   brightness,
    input wire         display_on,
    input wire         tm_dio_in,
    input wire         due,
    input wire         ready,
    input wire         busy,
    input wire         read_strobe,
    input wire [7:0]   read_data
);
    wire        rst, started, connected, keys_strobe, tm_stb, tm_clk, tm_dio_out, tm_dio_oe;
    wire [31:0] key_bytes;

    any_reset reset (.*);
    tm1638_controller dut (.*);

    initial force dut.refresh.tick = due;
    initial force dut.bus.ready = ready;
    initial force dut.bus.busy = busy;
    initial force dut.bus.read_strobe = read_strobe;
    initial force dut.bus.read_data = read_data;

    wire        valid      = dut.bus.valid;
    wire        select     = dut.bus.select;
    wire        read       = dut.bus.read;
    wire        last       = dut.bus.last;
    wire [7:0]  write_data = dut.bus.write_data;
    wire        restart    = dut.refresh.restart;
    wire [31:0] stored     = dut.reading_q;
    wire [25:0] step       = dut.step_q;

    localparam [4:0] ALL_SENT = 24, AT_REST = 25;

    logic [4:0]  sent;     // bytes of this refresh
    logic [31:0] reading;  // the last four bytes read
    logic [32:0] report;
    logic        strobe;
    logic [7:0]  expected;

    always_comb case (sent)
        0:       expected = 8'h40;
        1:       expected = 8'hC0;
        18:      expected = (display_on ? 8'h88 : 8'h80) + 8'(brightness);
        19:      expected = 8'h42;
        default: expected = ram[8*4'(sent-5'd2)+:8];
    endcase

    wire ends = sent == ALL_SENT && !busy;

    always @(posedge clk) begin
        if (sent == AT_REST && due) sent <= 0;
        else if (ends || (sent < ALL_SENT && ready)) sent <= sent + 1;
        if (read_strobe) reading <= {read_data, reading[31:8]};
        // The engine still holds the last byte that it read.
        if (ends) report <= read_data[7:4] == 4'hF ? 0 : {1'b1, stored};
        strobe <= ends;
        if (rst) {sent, report, strobe} <= {AT_REST, 34'd0};
    end

    logic [2:0] reads;  // since power-up, up to four

    initial reads = 0;
    always @(posedge clk) if (read_strobe && reads < 4) reads <= reads + 1;

    always_comb if (started) begin
        offers_24_bytes:    assert (valid == (sent < ALL_SENT) && select);
        writes_the_first20: assert (sent >= 20 || (!read && write_data == expected));
        reads_the_last_4:   assert (sent < 20 || !valid || read);
        makes_four_frames:  assert (!valid || last == (sent == 0 || sent == 17 || sent == 18 || sent == 23));
        keeps_each_read:    assert (reads <= 4 && (stored ^ reading) >> 8 * (4 - reads) == 0);
        reports_at_the_end: assert ({connected, key_bytes} == report && keys_strobe == strobe);
        keeps_its_pace:     assert (restart == rst);
        lemma_step:         assert (step == 1 << sent && sent <= AT_REST);

        a_board_answers: cover (keys_strobe && connected);
        none_answers:    cover (keys_strobe && !connected);
    end
endmodule

`default_nettype wire
