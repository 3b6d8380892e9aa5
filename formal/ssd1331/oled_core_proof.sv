// However `power_off`, `pause`, raw commands, pixels and resets come, the OLED goes through the steps of
// docs/devices/ssd1331.md in order, each with its pins, its bytes and its wait.
// The serial engine has a proof of its own, and here takes any time over a byte.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_core_proof #(
    parameter int CLK_HZ            = 10_000,
    parameter int TEST_RECTANGLE_MS = 0
) (
    input wire        clk,
    input wire        pause,
    input wire        command_valid,
    input wire [7:0]  command_data,
    input wire        command_last,
    input wire        pixel_valid,
    input wire [15:0] pixel,
    input wire        byte_ends
);
    localparam [12:0] MS = 13'((CLK_HZ + 999) / 1000);

    wire       rst, started, switched, pixel_request, running, frame_done, command_ready;
    wire       oled_res_n, oled_vccen, oled_pmoden;
    wire [6:0] column;
    wire [5:0] row;
    logic      power_off, selected;

    any_reset #(.CLOCKS(1), .ODDS_BITS(18)) reset (.*);
    rarely #(14) power_switch (switched);
    oled_core #(.CLK_HZ(CLK_HZ), .TEST_RECTANGLE_MS(TEST_RECTANGLE_MS)) dut (
        .*, .oled_cs_n(), .oled_mosi(), .oled_sck(), .oled_dc()
    );

    wire       valid = dut.spi.valid;
    wire [7:0] data  = dut.spi.data;
    wire       dc    = dut.spi.data_dc;
    wire       moves = dut.sequencer.step_over;
    wire       ready = !selected || byte_ends;
    wire       cs_n  = !selected;
    wire       taken = valid && ready;

    initial force dut.spi.ready = ready;
    initial force dut.spi.cs_n = cs_n;

    always @(posedge clk) {power_off, selected} <= {power_off ^ switched, !rst && (ready ? valid : selected)};

    localparam [3:0] LOGIC_ON = 0, RES_HIGH = 1, RES_PULSE = 2, RES_DONE = 3, SET_UP = 4, PANEL_ON = 5;
    localparam [3:0] DISPLAY_ON = 6, RECTANGLE = 7, IDLE = 8, WINDOW = 9, PIXELS = 10, COMMAND = 11;
    localparam [3:0] DISPLAY_OFF = 12, PANEL_OFF = 13, LOGIC_OFF = 14;
    localparam [3:0] ONCE_ON = TEST_RECTANGLE_MS != 0 ? RECTANGLE : IDLE;

    logic [3:0]  step, next;
    logic [2:0]  supplies, expected_supplies;  // PMODEN, RES and VCCEN
    logic [8:0]  wait_ms, drawing_ms;
    logic [13:0] length, sent;                 // bytes
    logic [12:0] quiet;                        // clocks since the step's pins and bytes were done
    logic        first_clock, command_over, is_running;

    always_comb begin
        {next, supplies, length, wait_ms} = {IDLE, 3'b111, 14'd0, 9'd0};
        case (step)
            LOGIC_ON:    {next, supplies, wait_ms} = {power_off ? PANEL_OFF : RES_HIGH, 3'b100, 9'd20};
            RES_HIGH:    {next, supplies, wait_ms} = {RES_PULSE, 3'b110, 9'd1};
            RES_PULSE:   {next, supplies, wait_ms} = {RES_DONE, 3'b100, 9'd1};
            RES_DONE:    {next, supplies, wait_ms} = {SET_UP, 3'b110, 9'd1};
            SET_UP:      {next, supplies, length, wait_ms} = {power_off ? PANEL_OFF : PANEL_ON, 3'b110, 14'd44, 9'd5};
            PANEL_ON:    {next, wait_ms} = {power_off ? PANEL_OFF : DISPLAY_ON, 9'd100};
            DISPLAY_ON:  {next, length, wait_ms} = {power_off ? DISPLAY_OFF : ONCE_ON, 14'd1, 9'd100};
            RECTANGLE:   {length, wait_ms} = {14'd13, 9'(TEST_RECTANGLE_MS)};
            IDLE:        next = power_off ? DISPLAY_OFF : command_valid ? COMMAND : pause ? IDLE : WINDOW;
            WINDOW:      {next, length} = {PIXELS, 14'd6};
            PIXELS:      length = 2 * 96 * 64;
            COMMAND:     wait_ms = drawing_ms;
            DISPLAY_OFF: {next, length} = {PANEL_OFF, 14'd3};
            PANEL_OFF:   {next, supplies, wait_ms} = {LOGIC_OFF, 3'b100, 9'd400};
            default:     {next, supplies, wait_ms} = {LOGIC_ON, 3'b000, 9'd20};
        endcase
    end

    wire        sending      = !first_clock && (step == COMMAND ? !command_over : sent != length);
    wire        passes       = step == COMMAND && sending;
    wire [12:0] wait_clocks  = 13'(wait_ms) * MS;
    wire        waited       = quiet >= wait_clocks + 13'd2;
    wire        stays_off    = step == LOGIC_OFF && power_off;
    wire [12:0] pixel_number = 13'(row) * 13'd96 + 13'(column);

    logic [15:0] held_pixel;
    logic        has_pixel;

    always @(posedge clk) begin
        first_clock <= moves;
        quiet       <= first_clock || sending || selected ? 0 : quiet + 13'(!waited);
        if (first_clock) expected_supplies <= supplies;
        if (first_clock && (step == IDLE || step == DISPLAY_OFF)) is_running <= step == IDLE;
        if (taken) sent <= step == COMMAND ? 1 : sent + 1;

        // A command that is withdrawn before its first byte is over.
        if (passes && (taken ? command_last : sent == 0 && !command_valid)) command_over <= 1;
        if (passes && sent == 0) case (command_data)
            8'h21:               drawing_ms <= 1;
            8'h22:               drawing_ms <= 3;
            8'h23, 8'h24, 8'h25: drawing_ms <= 5;
            default:             drawing_ms <= 0;
        endcase

        if (pixel_request && pixel_valid) {held_pixel, has_pixel} <= {pixel, 1'b1};
        if (taken && sent[0]) has_pixel <= 0;

        if (moves || rst) {step, sent, quiet, command_over, has_pixel} <= {rst ? LOGIC_ON : next, 29'd0};
        if (rst) {first_clock, expected_supplies, is_running} <= {1'b1, 3'b100, 1'b0};
    end

    localparam [47:0] WINDOW_BYTES = 48'h15_00_5F_75_00_3F;
    localparam [47:0] OFF_BYTES    = 48'hFD_12_AE_00_00_00;

    wire [5:0] place = 6'd40 - 6'd8 * 6'(sent[2:0]);

    always_comb if (started) begin
        sets_the_supplies:  assert ({oled_pmoden, oled_res_n, oled_vccen} == expected_supplies);
        waits_then_goes_on: assert (moves == (waited && !stays_off));
        sends_no_more:      assert (!valid || (sending && dc == (step == PIXELS)));
        switches_on:        assert (!(valid && step == DISPLAY_ON) || data == 8'hAF);
        switches_off:       assert (!(valid && step == DISPLAY_OFF) || data == OFF_BYTES[place+:8]);
        sets_the_window:    assert (!(valid && step == WINDOW) || data == WINDOW_BYTES[place+:8]);
        asks_for_pixels:    assert (pixel_request == (step == PIXELS && sending && !has_pixel));
        asks_in_order:      assert (!pixel_request || pixel_number == sent[13:1]);
        sends_each_pixel:   assert (step != PIXELS || valid == has_pixel);
        high_byte_first:    assert (!has_pixel || data == (sent[0] ? held_pixel[7:0] : held_pixel[15:8]));
        takes_commands:     assert (command_ready == (passes && ready));
        passes_commands:    assert (!passes || (valid == command_valid && data == command_data));

        a_frame:        cover (frame_done);
        a_drawing_wait: cover (moves && step == COMMAND && sent != 0 && wait_ms == 3);
        a_restart:      cover (moves && step == LOGIC_OFF);
    end

    always @(posedge clk) if (started) begin
        says_what_it_does: assert (running == is_running && frame_done == $past(moves && step == PIXELS && !rst));
    end

    // The datasheet's order (page 27), on the pins alone. A reset drops RES and the rail on one edge.
    logic       lit;
    wire [15:0] rail_rising, rail_falling;

    minimum_time #(CLK_HZ, 100_000_000) t_rise (clk, !oled_vccen, 1'b0, rail_rising);
    minimum_time #(CLK_HZ, 400_000_000) t_fall (clk, oled_vccen || rst, 1'b0, rail_falling);

    always @(posedge clk) begin
        if (taken && step == DISPLAY_ON) lit <= 1;
        if (taken && step == DISPLAY_OFF && data == 8'hAE) lit <= 0;
        if (rst) lit <= 0;
    end

    always_comb if (started) begin
        rail_needs_logic:    assert (!oled_vccen || (oled_pmoden && oled_res_n));
        bytes_need_logic:    assert (!selected || (oled_pmoden && oled_res_n));
        lit_needs_the_rail:  assert (!lit || (oled_vccen && rail_rising == 0));
        logic_outlasts_rail: assert (oled_pmoden || rst || rail_falling == 0);
    end

    always @(posedge clk) if (started) begin
        the_rail_goes_off: cover ($fell(oled_vccen) && $past(is_running || step == PANEL_OFF));
    end

    wire [3:0]  its_step    = dut.sequencer.step_q;
    wire        entering    = dut.sequencer.entering_q;
    wire        waiting     = dut.sequencer.waiting_q;
    wire        expired     = dut.sequencer.expired;
    wire [8:0]  its_wait_ms = dut.sequencer.wait_ms_q;
    wire [8:0]  elapsed_ms  = dut.sequencer.timer.elapsed_ms_q;
    wire [12:0] ms_clocks   = dut.sequencer.timer.millisecond.count_q;
    wire [5:0]  address     = dut.rom.address_q;
    wire        rom_busy    = dut.rom.busy;
    wire        rom_valid   = dut.rom.valid;
    wire        rom_last    = dut.rom.last_q;
    wire        scan_valid  = dut.scan.valid;
    wire        head_only   = dut.rom.head_only_q;
    wire [15:0] its_pixel   = dut.scan.pixel_q;
    wire        scan_busy   = dut.scan.busy;
    wire        gate_busy   = dut.gate.busy;
    wire        at_opcode   = dut.gate.at_opcode_q;
    wire [8:0]  gate_ms     = dut.gate.wait_ms;
    wire        low_byte    = dut.scan.low_byte_q;
    wire        last_pixel  = dut.scan.last_pixel_q;

    wire        rail_is_up = step >= DISPLAY_ON && step <= DISPLAY_OFF;
    wire [5:0]  script     = step == DISPLAY_ON ? 44 : step == RECTANGLE ? 45 : step == WINDOW ? 58 : 0;
    wire [12:0] asked      = step == PIXELS ? sent[13:1] + 13'(has_pixel) : 0;

    always_comb if (started) begin
        lemma_step:    assert (its_step == step && entering == first_clock && step <= LOGIC_OFF);
        lemma_pins:    assert (first_clock || expected_supplies == supplies);
        lemma_sent:    assert (first_clock ? sent == 0 : step == COMMAND ? sent <= 1 : sent <= length);
        lemma_busy:    assert ({scan_busy, gate_busy, rom_busy} ==
                               (!sending ? 3'b000 : step == PIXELS ? 3'b100 : step == COMMAND ? 3'b010 : 3'b001));
        lemma_waiting: assert (waiting == (quiet != 0) && !(waiting && (first_clock || sending || selected)));
        lemma_wait:    assert (!waiting || (its_wait_ms == wait_ms && expired == waited && quiet <= wait_clocks + 13'd2));
        lemma_timer:   assert (!waiting || expired ||
                               (elapsed_ms <= wait_ms && ms_clocks < MS && quiet == 13'(elapsed_ms) * MS + ms_clocks + 13'd1));
        lemma_opcode:  assert (!passes || at_opcode == (sent == 0));
        lemma_drawing: assert (step != COMMAND || (sent == 0 && !command_over) || gate_ms == drawing_ms);
        lemma_script:  assert (!rom_busy || (address == script + sent[5:0] && head_only == (step == DISPLAY_OFF)));
        lemma_rom:     assert (!rom_valid || (rom_busy && rom_last == (sent == length - 14'd1)));
        lemma_bus:     assert (!(selected && sent == 0) && !(first_clock && command_over));
        lemma_valid:   assert (scan_valid == has_pixel && (!low_byte || has_pixel));
        lemma_scan:    assert (column < 96 && pixel_number == (asked == 96 * 64 ? 0 : asked));
        lemma_pixel:   assert (low_byte == (step == PIXELS && sent[0]) && (!has_pixel || last_pixel == (asked == 96 * 64)));
        lemma_held:    assert (!has_pixel || (step == PIXELS && sending && its_pixel == held_pixel));
        lemma_lit:     assert (!lit || (rail_is_up && !(step == DISPLAY_OFF && sent == 3)));
        lemma_rails:   assert ((!rail_is_up || rail_rising == 0) && (step != LOGIC_OFF || rst || rail_falling == 0));
        lemma_rising:  assert (step != PANEL_ON || first_clock || rail_rising == 0 || rail_rising + 16'(quiet) <= 16'(wait_clocks));
        lemma_falling: assert (step != PANEL_OFF || first_clock || rst || rail_falling == 0 || rail_falling + 16'(quiet) <= 16'(wait_clocks));
    end
endmodule

`default_nettype wire
