// Should show 12345678 on a MAX7219. It has one fault, which docs/tracing.md tracks down.
// SPDX-License-Identifier: MIT OR Apache-2.0
module digits (
    input  wire clk,  // 1 MHz
    output reg  cs = 1,
    output reg  sck = 0,
    output reg  mosi = 0
);
    localparam [31:0] NUMBER = 32'h12345678;
    localparam [3:0] LAST_STEP = 12;
    localparam [5:0] LAST_TICK = 63;

    reg  [ 3:0] step = 0;  // which word is being sent; 1 to 8 are the digits, from the right
    reg  [ 5:0] tick = 0;  // two for each bit, and then a rest
    // verilator lint_off UNUSEDSIGNAL
    // verilator lint_off WIDTH
    wire [31:0] shifted = NUMBER >> 4 * (step - 1);
    wire [ 2:0] digit = shifted;
    // verilator lint_on WIDTH
    // verilator lint_on UNUSEDSIGNAL

    reg [15:0] word;
    always @* begin
        case (step)
            0:       word = 16'h0F00;  // no display test
            9:       word = 16'h09FF;  // use the font
            10:      word = 16'h0A08;  // half brightness
            11:      word = 16'h0B07;  // eight digits
            12:      word = 16'h0C01;  // on
            // verilator lint_off WIDTH
            default: word = step << 8 | digit;
            // verilator lint_on WIDTH
        endcase
    end

    always @(posedge clk) begin
        cs   <= tick >= 32;
        sck  <= tick < 32 && tick[0];
        mosi <= word[15-tick[4:1]];
        if (tick != LAST_TICK || step != LAST_STEP) {step, tick} <= {step, tick} + 1;
    end
endmodule
