// The writing position in a row of DLG2416 modules, held as the pins that select it.
// Position 0 is the leftmost character. The modules need no address decoder.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module dlg2416_position #(
    parameter integer CHARACTERS = 16  // 4 to 48, four a module
) (
    input  wire       clk,
    input  wire       home,     // go to position 0; serves as the reset
    input  wire       advance,  // go one to the right, or from the last position to 0
    input  wire       jump,     // go to target, if there is such a position
    input  wire [5:0] target,   // up to 16 characters, bits 5 and 4 are ignored
    output reg  [1:0] dlg_a,    // digit in the module, 0 = rightmost
    output reg  [(CHARACTERS+15)/16*4-1:0] dlg_ce_n  // four enables for every 16 characters
);
    localparam integer GROUPS = (CHARACTERS + 15) / 16;
    localparam integer LAST   = CHARACTERS - 1;
    localparam [5:0]   MASK   = GROUPS > 1 ? 6'h3f : 6'h0f;

    generate
        if (CHARACTERS < 4 || CHARACTERS > 48 || CHARACTERS % 4 != 0) begin : g_bad_characters
            error_characters_must_be_a_multiple_of_4_up_to_48 stop ();
        end
    endgenerate

    reg  [3:0] module_q;  // counted from the left
    wire [5:0] position = {module_q, ~dlg_a};
    wire [5:0] wanted   = MASK & (jump ? target : position + 1'b1);
    wire       exists   = wanted <= LAST[5:0];
    wire       move     = home || advance || (jump && exists);
    wire [5:0] next     = home || !exists ? 6'd0 : wanted;

    // A group's four lines are next[3:2], true and inverted. Each module's two enables are wired to
    // a different pair of them, so only one module is enabled (Siemens DL2416T, page 2-29).
    integer group;
    always @(posedge clk) begin
        if (move) begin
            {module_q, dlg_a} <= {next[5:2], ~next[1:0]};
            for (group = 0; group < GROUPS; group = group + 1)
                dlg_ce_n[4*group+:4] <= next[5:4] == group[1:0] ? {~next[3:2], next[3:2]} : 4'hf;
        end
    end
endmodule

`default_nettype wire
