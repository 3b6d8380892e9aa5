`timescale 1ns / 1ns

// Switches an SSD1306 on with every dot lit, and gives up if a byte is not acknowledged.
// It has each line twice: as an inout, and as the three ports that an I2C core has.
module i2c_hello (
    input  wire       clk,          // 1 MHz
    input  wire       rst,
    input  wire       use_ports,    // read the lines from the separate inputs
    input  wire [6:0] address,
    inout  wire       scl,
    inout  wire       sda,
    output wire       out_scl,      // SCL as an output that floats
    output wire       core_scl_o,
    output wire       core_scl_t,
    input  wire       core_scl_i,
    output wire       core_sda_o,
    output wire       core_sda_t,
    input  wire       core_sda_i,
    output reg  [2:0] acknowledged  // bytes so far
);
    localparam [1:0] START = 0, SEND = 1, STOP = 2, DONE = 3;

    reg [1:0] state, quarter;
    reg [3:0] clocks;
    reg scl_high, sda_high;

    wire [47:0] message = {address, 1'b0, 40'h00_8D_14_A5_AF};
    wire [8:0] bits = {message[47 - 8 * acknowledged -: 8], 1'b1};
    wire scl_seen = use_ports ? core_scl_i : scl;
    wire sda_seen = use_ports ? core_sda_i : sda;

    assign scl = scl_high ? 1'bz : 1'b0;
    assign out_scl = scl_high ? 1'bz : 1'b0;
    assign sda = sda_high ? 1'bz : 1'b0;
    assign {core_scl_o, core_scl_t, core_sda_o, core_sda_t} = {1'b0, scl_high, 1'b0, sda_high};

    always @(posedge clk) begin
        if (rst) begin
            {state, quarter, clocks, acknowledged} <= 0;
            {scl_high, sda_high} <= 2'b11;
        end else if (state == START) begin
            sda_high <= 0;
            state <= SEND;
        end else if (state != DONE && scl_seen == scl_high) begin  // a chip may stretch the clock
            quarter <= quarter + 1;
            case (quarter)
                0: scl_high <= 0;
                1: sda_high <= state == SEND && bits[8 - clocks];
                2: scl_high <= 1;
                3: if (state == STOP) begin
                    sda_high <= 1;
                    state <= DONE;
                end else if (clocks == 8) begin
                    clocks <= 0;
                    if (!sda_seen) acknowledged <= acknowledged + 1;
                    if (sda_seen || acknowledged == 5) state <= STOP;
                end else begin
                    clocks <= clocks + 1;
                end
            endcase
        end
    end
endmodule
