// Intel's counter and I/O cells.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

// Intel's wizards write some numbers as strings.
module pinframe_text;
    // The number in text such as "-1250" or "42.95 MHz". What has no digit, such as "UNUSED", is 0.
    function automatic real number(input [191:0] characters);
        real value = 0.0, scale = 1.0;
        bit in_fraction = 0;
        for (int i = 23; i >= 0; i--) begin
            if (characters[8*i+:8] == "-") scale = -scale;
            if (characters[8*i+:8] == ".") in_fraction = 1;
            if (characters[8*i+:8] >= "0" && characters[8*i+:8] <= "9") begin
                value = 10.0 * value + characters[8*i+:4];
                if (in_fraction) scale *= 10.0;
            end
        end
        return value / scale;
    endfunction
endmodule

module lpm_counter #(
    parameter lpm_width = 1, lpm_modulus = 0, lpm_direction = "UNUSED", lpm_avalue = "UNUSED",
    lpm_svalue = "UNUSED", lpm_pvalue = "UNUSED", lpm_port_updown = "PORT_CONNECTIVITY",
    lpm_type = "lpm_counter", lpm_hint = "UNUSED"
) (
    input  tri0                 clock,
    input  tri1                 clk_en, cnt_en, updown,
    input  tri0                 aclr, aset, aload, sclr, sset, sload,
    input  tri0 [lpm_width-1:0] data,
    input  tri1                 cin,
    output wire [lpm_width-1:0] q,
    output wire                 cout,
    output wire [15:0]          eq
);
    typedef logic [lpm_width-1:0] count_t;

    // A value is a string of decimal digits; written by hand, it may be a number.
    function automatic count_t value(input [159:0] given, input count_t if_unused);
        logic [159:0] number = 0;
        if (given == "UNUSED") return if_unused;
        for (int i = 19; i >= 0; i--) begin
            if (given >> 8 * i != 0 && (given[8*i+:8] < "0" || given[8*i+:8] > "9")) return count_t'(given);
            number = 10 * number + 160'(given[8*i+:4]);
        end
        return count_t'(number);
    endfunction

    localparam [135:0] UPDOWN = 136'(lpm_port_updown), DIRECTION = 136'(lpm_direction);
    localparam bit FOLLOWS_PORT = UPDOWN == "PORT_USED" || UPDOWN == "PORT_CONNECTIVITY" && DIRECTION == "UNUSED";
    localparam count_t LAST = count_t'(lpm_modulus) - 1'b1;

    // What an asynchronous input last forced counts until the next clock.
    count_t counted = value(160'(lpm_pvalue), '0), last_forced;
    logic was_forced = 0;
    wire forced = aclr || aset || aload;
    wire count_t count = forced || was_forced ? last_forced : counted;
    wire up = FOLLOWS_PORT ? updown : DIRECTION != "DOWN";
    wire at_end = count == (up ? LAST : '0);

    always_latch if (forced) last_forced = aclr ? '0 : aset ? value(160'(lpm_avalue), '1) : data;
    always @(posedge clock or posedge forced) was_forced <= forced;
    always @(posedge clock) begin
        if (!clk_en) counted <= count;
        else if (sclr) counted <= '0;
        else if (sset) counted <= value(160'(lpm_svalue), '1);
        else if (sload) counted <= data;
        else if (!cnt_en || !cin) counted <= count;
        else if (up) counted <= at_end ? '0 : count + 1'b1;
        else counted <= at_end ? LAST : count - 1'b1;
    end
    assign {q, cout, eq} = {count, cin && at_end, 16'd0};
endmodule

module cycloneive_io_ibuf #(
    parameter bus_hold = "false", differential_mode = "false", simulate_z_as = "Z",
    lpm_type = "cycloneive_io_ibuf"
) (input tri0 i, ibar, dynamicterminationcontrol, output wire o);
    assign o = i;
    initial begin
        if (32'(bus_hold) == "true" || 32'(bus_hold) == "TRUE") `PINFRAME_REFUSE("bus_hold");
        if (24'(simulate_z_as) != "Z" && 24'(simulate_z_as) != "z") `PINFRAME_REFUSE("simulate_z_as");
    end
endmodule

module cycloneive_io_obuf #(
    parameter bus_hold = "false", open_drain_output = "false", lpm_type = "cycloneive_io_obuf"
) (
    input tri0 i, input tri1 oe, input tri0 [15:0] seriesterminationcontrol, input tri1 devoe,
    output wire o, obar, input tri0 [15:0] parallelterminationcontrol, input tri0 dynamicterminationcontrol
);
    localparam bit OPEN_DRAIN = 32'(open_drain_output) == "true" || 32'(open_drain_output) == "TRUE";

    assign o = oe && devoe && !(OPEN_DRAIN && i) ? i : 1'bz;
    assign obar = oe && devoe && !(OPEN_DRAIN && !i) ? !i : 1'bz;
    initial if (32'(bus_hold) == "true" || 32'(bus_hold) == "TRUE") `PINFRAME_REFUSE("bus_hold");
endmodule
