// Drives a row of DLG2416 modules from three wires: 9-bit words in, legal write cycles out.
// A word is taken when host_dlatch rises and carried out, once, when it falls.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// One word can wait while the display is being cleared. A latch pulse that finds the last word
// still unfinished is taken late or missed: no host can make the pins break a timing limit.
`default_nettype none

module dlg2416_serial #(
    parameter integer CLK_HZ     = 8_000_000,  // frequency of clk, Hz
    parameter integer CHARACTERS = 16,         // 4 to 48, four a module
    parameter integer CLEAR_US   = 1           // clear pulse, us: Siemens 1, Avago 10
) (
    input  wire       clk,
    input  wire       rst,          // synchronous; the display is cleared afterwards
    input  wire       host_dclk,    // shifts on its rising edge
    input  wire       host_din,     // C1 C0 D6 ... D0; the last nine bits count
    input  wire       host_dlatch,  // idles low
    output reg  [6:0] dlg_d,        // character code
    output wire [1:0] dlg_a,        // digit in the module, 0 = rightmost
    output wire [(CHARACTERS+15)/16*4-1:0] dlg_ce_n,  // four enables for every 16 characters
    output reg        dlg_wr_n,     // write strobe
    output reg        dlg_clr_n     // clears every module
);
    // In place of $clog2, which ISE lacks when it compiles for a CPLD such as the XC9536.
    function integer bits_to_hold(input integer value);
        integer rest;
        begin
            bits_to_hold = 0;
            for (rest = value; rest > 0; rest = rest / 2) bits_to_hold = bits_to_hold + 1;
        end
    endfunction

    localparam integer NS_PER_S = 1_000_000_000;

    function integer clocks_longer_than(input integer ns);
        clocks_longer_than = CLK_HZ / (NS_PER_S / ns) + 1;
    endfunction

    // Siemens DL2416T, page 2-27, at 85 C: tAS, tW, tAH and tDH, and tCLRD.
    localparam integer SETUP_NS = 10, STROBE_NS = 90, HOLD_NS = 40, RECOVERY_NS = 1_000;

    localparam integer SETUP    = clocks_longer_than(SETUP_NS);
    localparam integer STROBE   = clocks_longer_than(STROBE_NS);
    localparam integer HOLD     = clocks_longer_than(HOLD_NS);
    localparam integer RECOVERY = clocks_longer_than(RECOVERY_NS);
    localparam integer WIPE     = CLEAR_US * RECOVERY;  // tCLR
    localparam integer BITS     = WIPE > 2 ? bits_to_hold(WIPE) : 2;

    generate
        if (CLK_HZ < 1) begin : g_bad_clock
            error_clk_hz_must_be_positive stop ();
        end
        if (CLEAR_US < 1 || CLEAR_US > 1000) begin : g_bad_clear
            error_clear_us_must_be_1_to_1000 stop ();
        end
    endgenerate

    localparam [1:0] CLEAR = 2'b00, LOAD_AND_ADVANCE = 2'b10, GOTO = 2'b11;  // 01 only loads
    // No word; a word whose latch pulse is still high; a word to carry out; its write cycle.
    localparam [1:0] EMPTY = 2'd0, LATCHED = 2'd1, DUE = 2'd2, WRITING = 2'd3;

    // This is a second clock domain: the host's clock runs the shift register, so it may be faster
    // than clk. The word needs no synchroniser, because it has not changed for two clocks by the
    // time the latch pulse has passed through its own.
    reg [8:0] word_q;
    always @(posedge host_dclk) word_q <= {word_q[7:0], host_din};

    wire latch;
    synchroniser latch_synchroniser (.clk(clk), .outside(host_dlatch), .inside_q(latch));

    (* fsm_encoding = "none" *)  // one-hot would cost two more flip-flops
    reg [1:0]      state_q;
    reg [1:0]      command_q;  // its argument is in dlg_d
    reg [BITS-1:0] timer_q;    // clocks until the pins may move again, this one included

    wire expired  = timer_q == 1;
    wire at_rest  = expired && dlg_wr_n && dlg_clr_n;
    wire due      = state_q == DUE || (state_q == LATCHED && !latch);
    wire clear    = due && command_q == CLEAR;  // need not wait for an earlier clear
    wire jump     = due && at_rest && command_q == GOTO;
    wire write    = due && at_rest && command_q != GOTO && command_q != CLEAR;
    wire written  = state_q == WRITING && at_rest;

    always @(posedge clk) begin
        if (state_q == EMPTY && latch) begin
            state_q            <= LATCHED;
            {command_q, dlg_d} <= word_q;
        end else if (clear || jump || written) state_q <= EMPTY;
        else if (write) state_q <= WRITING;
        else if (due) state_q <= DUE;
        if (rst) {state_q, command_q, dlg_d} <= {DUE, CLEAR, 7'd0};
    end

    // The strobes are at rest from power-on, since a reset acts only at the first clock.
    initial {dlg_wr_n, dlg_clr_n} = 2'b11;

    always @(posedge clk) begin
        if (clear)                {dlg_clr_n, timer_q} <= {1'b0, WIPE[BITS-1:0]};
        else if (!expired)        timer_q <= timer_q - 1'b1;
        else if (!dlg_clr_n)      {dlg_clr_n, timer_q} <= {1'b1, RECOVERY[BITS-1:0]};
        else if (!dlg_wr_n)       {dlg_wr_n, timer_q} <= {1'b1, HOLD[BITS-1:0]};
        else if (write)           {dlg_wr_n, timer_q} <= {1'b0, STROBE[BITS-1:0]};
        else if (jump || written) timer_q <= SETUP[BITS-1:0];
        if (rst) {dlg_wr_n, dlg_clr_n, timer_q} <= {2'b11, SETUP[BITS-1:0]};
    end

    dlg2416_position #(.CHARACTERS(CHARACTERS)) selector (
        .clk     (clk),
        .home    (rst || clear),
        .advance (written && command_q == LOAD_AND_ADVANCE),
        .jump    (jump),
        .target  (dlg_d[5:0]),
        .dlg_a   (dlg_a),
        .dlg_ce_n(dlg_ce_n)
    );
endmodule

`default_nettype wire
