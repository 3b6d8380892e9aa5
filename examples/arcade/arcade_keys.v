// Follows three keys of a PS/2 keyboard. Each output is high while its key is down.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module arcade_keys (
    input  wire clk,
    input  wire ps2_clk,
    input  wire ps2_data,
    output reg  left = 0,
    output reg  right = 0,
    output reg  space = 0
);
    localparam [7:0] LEFT = 8'h6B, RIGHT = 8'h74, SPACE = 8'h29, RELEASE = 8'hF0;

    reg [2:0] clocks = 3'b111;
    reg [1:0] datas = 2'b11;
    reg [10:0] frame = ~11'd0;  // whole once its start bit has reached the bottom
    reg is_release = 0;
    wire [7:0] code = frame[8:1];

    always @(posedge clk) begin
        {clocks, datas} <= {clocks[1:0], ps2_clk, datas[0], ps2_data};
        if (clocks[2:1] == 2'b10) frame <= {datas[1], frame[10:1]};
        if (!frame[0]) begin
            frame <= ~11'd0;
            is_release <= code == RELEASE;
            if (code == LEFT) left <= !is_release;
            if (code == RIGHT) right <= !is_release;
            if (code == SPACE) space <= !is_release;
        end
    end
endmodule

`default_nettype wire
