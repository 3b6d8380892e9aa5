// Sends `value`, 0 to 9, to a seven-segment digit behind a 74HC595, once in 32 clocks.
`default_nettype none

module show_digit (
    input  wire       clk,  // at most 40 MHz
    input  wire       rst,
    input  wire [3:0] value,
    output reg        ser,
    output reg        srclk,
    output reg        rclk
);
    localparam [79:0] NUMERALS = 80'h6F_7F_07_7D_6D_66_4F_5B_06_3F;

    reg [4:0] step;
    reg [7:0] segments;
    wire is_sending = step[4];

    always @(posedge clk) begin
        if (rst) begin
            step <= 0;
            {ser, srclk, rclk} <= 3'b001;
        end else begin
            step <= step + 5'd1;
            if (!is_sending) segments <= value < 10 ? NUMERALS[8*value+:8] : 8'h00;
            ser <= is_sending && segments[~step[3:1]];
            srclk <= is_sending && step[0];
            rclk <= !is_sending;
        end
    end
endmodule

`default_nettype wire
