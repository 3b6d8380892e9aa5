// Answers each host: a serial byte with the next one, an SPI word with the one before, and a key with a command.
module hosts #(
    parameter BIT_CLOCKS = 20
) (
    input wire clk,
    input wire uart_rx,
    output wire uart_tx,
    input wire host_sck,
    input wire host_mosi,
    input wire host_cs_n,
    input wire host_latch,
    output reg host_miso = 0,
    output reg [15:0] latched = 0,
    input wire samples_at_fall,
    inout wire ps2_clk,
    inout wire ps2_data,
    input wire [8:0] command,  // with its parity on top
    input wire send_command,
    output reg [63:0] scan_codes = 0
);
    reg [15:0] in_clocks = 0, out_clocks = 0;
    reg [7:0] byte_in = 0;
    reg [8:0] byte_out = 9'h1FF;
    assign uart_tx = byte_out[0];
    always @(posedge clk) begin
        in_clocks <= in_clocks == 0 ? {15'd0, !uart_rx} : in_clocks + 1;
        out_clocks <= out_clocks == BIT_CLOCKS - 1 ? 0 : out_clocks + 1;
        if (out_clocks == BIT_CLOCKS - 1) byte_out <= {1'b1, byte_out[8:1]};
        if (in_clocks % 20 == 10) byte_in <= {uart_rx, byte_in[7:1]};
        if (in_clocks == 190) {in_clocks, out_clocks, byte_out} <= {32'd0, byte_in + 8'd1, 1'b0};
    end

    reg [15:0] shifted = 0;
    wire sampling = host_sck ^ samples_at_fall;
    always @(posedge sampling) if (!host_cs_n) shifted <= {shifted[14:0], host_mosi};
    always @(negedge sampling) host_miso <= shifted[7];
    always @(posedge host_latch) latched <= shifted;

    reg [15:0] held = 0;
    reg [9:1] key_bits = 0;
    reg [9:0] command_bits = 10'h3FF;
    reg [3:0] falls = 0;
    reg was_high = 1, is_sending = 0;
    wire holds_clock = send_command && held < 250;
    assign ps2_clk = holds_clock ? 1'b0 : 1'bz;
    assign ps2_data = command_bits[0] ? 1'bz : 1'b0;
    always @(posedge clk) begin
        was_high <= ps2_clk;
        held <= send_command ? held + {15'd0, holds_clock} : 0;
        if (holds_clock) begin
            {is_sending, falls} <= 5'h10;
            if (held == 240) command_bits <= {command, 1'b0};
        end else if (was_high && !ps2_clk) begin
            {key_bits, command_bits} <= {ps2_data, key_bits[9:2], 1'b1, command_bits[9:1]};
            falls <= falls + 1;
            if (falls == 10) {is_sending, falls} <= 0;
            if (falls == 10 && !is_sending && ps2_data && ^key_bits) scan_codes <= {scan_codes[55:0], key_bits[8:1]};
        end
    end
endmodule
