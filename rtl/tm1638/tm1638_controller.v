// Keeps a TM1638 showing 16 bytes, and reads its keys, REFRESH_HZ times a second.
// Page numbers are those of the Titan Micro TM1638 datasheet, V1.3.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

// Each refresh is the whole of page 11: [40] [C0, 16 bytes] [display control] [42, 4 bytes read].
// Nothing is sent only once, so a board may be plugged in at any time. An input is
// sampled as its byte goes out: change inputs just after `keys_strobe` to have them shown together.
// In a key read only a pull-up raises DIO, within half a period: SCK_HZ's default allows twice the
// 930 ns that the datasheet's 10 k and 100 pF take.
module tm1638_controller #(
    parameter integer CLK_HZ      = 50_000_000,
    parameter integer REFRESH_HZ  = 200,        // the chip itself scans about 212 times a second
    parameter integer SCK_HZ      = 250_000,    // the bus stays below this; 1 MHz at most
    parameter integer POWER_UP_US = 10_000      // reset to the first refresh; 1 s at most
) (
    input  wire         clk,
    input  wire         rst,
    input  wire [127:0] ram,          // address n in bits 8n+7:8n
    input  wire [2:0]   brightness,   // 0 is dim, not dark
    input  wire         display_on,
    output reg  [31:0]  key_bytes,    // byte n in bits 8n+7:8n; 0 unless `connected`
    output reg          connected,    // a chip answered the last read
    output reg          keys_strobe,  // one clock: a refresh is over, and the two above are new
    output wire         tm_stb,
    output wire         tm_clk,
    output wire         tm_dio_out,
    output wire         tm_dio_oe,    // 1 drives `tm_dio_out` on to DIO, push-pull
    input  wire         tm_dio_in     // DIO, with a pull-up
);
    localparam [63:0]  US_PER_S        = 1_000_000;
    localparam integer REFRESH_CLOCKS  = REFRESH_HZ > 0 ? CLK_HZ / REFRESH_HZ : 1;
    localparam [63:0]  POWER_UP_CLOCKS = 64'd1 * CLK_HZ * POWER_UP_US / US_PER_S + 1;
    // 24 bytes and their pauses take fewer bus periods than this, each rounded up by 4 clocks at most.
    localparam integer BUS_PERIODS     = 220;
    localparam integer BUS_CLOCKS      = SCK_HZ > 0 ? CLK_HZ / SCK_HZ + 4 : 1;

    generate
        if (SCK_HZ > 1_000_000) begin : g_bad_bus_rate
            error_SCK_HZ_is_above_the_1_MHz_of_the_TM1638 stop ();
        end
        if (REFRESH_HZ < 1) begin : g_no_refresh
            error_REFRESH_HZ_must_be_at_least_1 stop ();
        end else if (REFRESH_CLOCKS / BUS_PERIODS < BUS_CLOCKS) begin : g_bad_refresh
            error_REFRESH_HZ_is_too_high_for_SCK_HZ_and_CLK_HZ stop ();
        end
        if (POWER_UP_US < 0 || POWER_UP_US > 1_000_000) begin : g_bad_power_up
            error_POWER_UP_US_must_be_0_to_1_000_000 stop ();
        end
    endgenerate

    // Commands, pages 3 and 4.
    localparam [7:0] WRITE_BURST = 8'h40, READ_KEYS = 8'h42, ADDRESS_0 = 8'hC0;
    localparam [3:0] DISPLAY_CONTROL = 4'h8;

    // A refresh takes one step for each byte: steps 2 to 17 send the RAM, and 20 to 23 read the keys.
    localparam integer MODE = 0, LAST_DATA = 17, CONTROL = 18, ASK = 19, LAST_KEYS = 23;
    localparam integer FINISH = 24, REST = 25;

    // The bytes to write, from ASK down to MODE.
    wire [159:0] bytes = {
        READ_KEYS, {DISPLAY_CONTROL, display_on, brightness}, ram, ADDRESS_0, WRITE_BURST
    };

    reg  [REST:0] step_q;     // one bit for each step, which picks a byte with the least logic
    reg  [31:0]   reading_q;  // key bytes, as they arrive
    reg  [7:0]    write_data;
    wire [7:0]    read_data;
    wire          due, ready, busy, read_strobe;

    wire valid     = !step_q[REST] && !step_q[FINISH];
    wire read      = |step_q[LAST_KEYS:ASK+1];
    wire last      = step_q[MODE] || step_q[LAST_DATA] || step_q[CONTROL] || step_q[LAST_KEYS];
    wire finished  = step_q[FINISH] && !busy;
    wire step_over = step_q[REST] ? due : step_q[FINISH] ? finished : ready;

    integer step;
    always @* begin
        write_data = 8'h00;
        for (step = MODE; step <= ASK; step = step + 1)
            write_data = write_data | (bytes[8*step+:8] & {8{step_q[step]}});
    end

    always @(posedge clk) begin
        if (step_over) step_q <= {step_q[FINISH:MODE], step_q[REST]};
        if (rst) step_q <= 1 << REST;
    end

    // With no chip, the pull-up makes the last four bits 1. A chip gives that only if all three keys
    // on KS8 are down and the last bit, which page 7 leaves undefined, is 1 as well.
    wire absent = &read_data[7:4];

    always @(posedge clk) begin
        if (read_strobe) reading_q <= {read_data, reading_q[31:8]};
        if (finished) {connected, key_bytes} <= absent ? 33'd0 : {1'b1, reading_q};
        keys_strobe <= finished;
        if (rst) {connected, key_bytes, keys_strobe} <= 0;
    end

    interval_timer #(.PERIOD(REFRESH_CLOCKS), .FIRST(POWER_UP_CLOCKS[31:0])) refresh (
        .clk(clk), .restart(rst), .tick(due)
    );

    spi_3wire #(
        .CLK_HZ      (CLK_HZ),
        .SCK_HZ      (SCK_HZ),
        .LSB_FIRST   (1),
        .READ_WAIT_NS(2_000),  // tWAIT: page 9 asks for 2 us, page 17 for 1 us
        .HOLD_NS     (1_000),  // tCLK-STB, page 17
        .DESELECT_NS (1_000)   // PWSTB, page 17
    ) bus (
        .clk(clk), .rst(rst),
        .valid(valid), .ready(ready), .busy(busy),
        .select(1'b1), .write_data(write_data), .read(read), .last(last),
        .read_data(read_data), .read_strobe(read_strobe),
        .cs_n(tm_stb), .sck(tm_clk), .dio_out(tm_dio_out), .dio_oe(tm_dio_oe), .dio_in(tm_dio_in)
    );
endmodule

`default_nettype wire
