// Each character is stored in its place, and each pixel is its dot of the character in its cell.
// The coordinates, the stored character and its glyph are left free.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module oled_text_proof (
    input wire        clk,
    input wire [3:0]  column,
    input wire [2:0]  row,
    input wire        write,
    input wire [7:0]  character,
    input wire [15:0] foreground,
    input wire [15:0] background,
    input wire        power_off,
    input wire        pause,
    input wire        moves_on,
    input wire [60:0] next
);
    wire rst, started;

    any_reset reset (.*);
    oled_text dut (
        .*, .running(), .frame_done(), .oled_cs_n(), .oled_mosi(), .oled_sck(), .oled_dc(), .oled_res_n(),
        .oled_vccen(), .oled_pmoden()
    );

    logic [6:0]  x;
    logic [5:0]  y;
    logic [7:0]  stored;
    logic [39:0] glyph;
    logic [2:0]  still_for;  // clocks, up to five

    initial force dut.core.column = x;
    initial force dut.core.row = y;
    initial force dut.text.read_data = stored;
    initial force dut.font.glyph = glyph;

    wire [15:0] pixel         = dut.core.pixel;
    wire [6:0]  read_address  = dut.text.read_address;
    wire [6:0]  write_address = dut.text.write_address;
    wire [7:0]  write_data    = dut.text.write_data;
    wire        writes        = dut.text.write;
    wire [6:0]  code          = dut.font.code;
    wire        core_off      = dut.core.power_off;
    wire        core_paused   = dut.core.pause;

    initial still_for = 0;
    always @(posedge clk) begin
        if (moves_on) {x, y, stored, glyph} <= next;
        still_for <= moves_on ? 0 : still_for + 3'(still_for < 5);
    end

    wire on_panel = x < 96;
    wire is_inked = x % 6 != 5 && glyph[39-5*(y%8)-x%6];

    always_comb if (started) begin
        stores_in_place: assert (writes == write && write_address == 16 * row + column && write_data == character);
        reads_its_cell:  assert (!on_panel || still_for < 1 || read_address == 16 * (y / 8) + x / 6);
        takes_its_glyph: assert (code == stored[6:0]);
        shows_its_dot:   assert (!on_panel || still_for < 3 || pixel == (is_inked ^ stored[7] ? foreground : background));
        obeys:           assert (core_off == power_off && core_paused == pause);

        inked:   cover (on_panel && still_for >= 3 && is_inked && !stored[7]);
        swapped: cover (on_panel && still_for >= 3 && !is_inked && stored[7]);
    end
endmodule

`default_nettype wire
