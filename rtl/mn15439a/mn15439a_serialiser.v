// Shifts the 52 steps of a scan into the tube in turn, three bits of gray side by side.
// A step is 39 rows of six anodes, then the grids (Noritake MN14440A, sheets 7, 8 and 10).
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_serialiser (
    input  wire       clk,
    input  wire       rst,              // synchronous; goes back to the first step
    input  wire       beat,             // half a shift clock has passed; at most every other clock
    input  wire       start,            // with beat: send the next step
    input  wire       pause,            // with beat: keep vfd_clk high
    input  wire       dark,             // scan the grids with every anode off
    output wire       first_row,        // to the frame store
    output wire       next_row,         // to the frame store
    output wire [6:0] read_column,      // in pairs of dots
    input  wire [5:0] read_dots,        // two clocks after its column and row
    output wire       first_step_sent,  // step 1 has been shifted, and step 2 has not
    output reg        frame_done,       // high for one clock after the last step
    output reg  [2:0] vfd_s,            // S3 S2 S1; changes when vfd_clk falls
    output reg        vfd_clk           // shift clock, idles high
);
    localparam [2:0] A = 3'd0, F = 3'd1, B = 3'd2, E = 3'd3, C = 3'd4, D = 3'd5;  // sending order
    localparam [8:0] FIRST_BIT = -9'd234, END_BIT = 9'd54;
    localparam [5:0] LAST_STEP = 6'd51;

    reg [5:0] step_q;   // from 0: shows dots 3 * step_q to 3 * step_q + 2 of each row
    reg [8:0] bit_q;    // the next bit to send: -234 to -1 are anodes, and 0 to 53 are grids
    reg [2:0] anode_q;  // A to D
    reg       sending_q, second_grid_q;

    wire falls = beat && sending_q && vfd_clk && !pause;
    wire ends  = beat && !vfd_clk && bit_q == END_BIT;

    // Even steps use anodes a b c, odd ones d e f. The last step's e and f are off the glass.
    wire of_d_e_f  = anode_q[0];
    wire of_c_d    = anode_q == C || anode_q == D;
    wire right_dot = anode_q == B || anode_q == D || anode_q == F;
    wire off_glass = step_q == LAST_STEP && (anode_q == E || anode_q == F);
    wire shown     = of_d_e_f == step_q[0] && !off_glass && !dark;

    // Words hold a b, c d and e f, so a step's second word is c for even steps, e f for odd.
    assign read_column     = {1'b0, step_q} + {2'b0, step_q[5:1]} + {6'd0, of_c_d != step_q[0]};
    assign first_row       = !sending_q;
    assign next_row        = falls && anode_q == D;
    assign first_step_sent = step_q == 6'd1;

    wire is_anode   = bit_q[8];
    wire first_grid = !is_anode && bit_q[5:0] == step_q;

    // The pins are at rest from power-on, since a reset acts only at the first clock.
    initial {vfd_s, vfd_clk} = {3'd0, 1'b1};

    always @(posedge clk) begin
        if (!sending_q) begin
            {bit_q, anode_q, second_grid_q} <= {FIRST_BIT, A, 1'b0};
        end else if (falls) begin
            bit_q         <= bit_q + 1'b1;
            anode_q       <= anode_q == D ? A : anode_q + 1'b1;
            second_grid_q <= first_grid;
        end

        if (beat) vfd_clk <= !falls;
        if (falls) begin
            if (!is_anode) vfd_s <= {3{first_grid || second_grid_q}};
            else if (!shown) vfd_s <= 3'd0;
            else vfd_s <= right_dot ? read_dots[2:0] : read_dots[5:3];
        end

        if (beat && start) sending_q <= 1'b1;
        if (ends) {sending_q, step_q} <= {1'b0, step_q == LAST_STEP ? 6'd0 : step_q + 1'b1};
        frame_done <= ends && step_q == LAST_STEP;
        if (rst) begin
            {step_q, sending_q, frame_done} <= 8'd0;
            {vfd_s, vfd_clk}                <= {3'd0, 1'b1};
        end
    end
endmodule

`default_nettype wire
