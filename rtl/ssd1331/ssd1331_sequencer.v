// Takes the Pmod OLEDrgb through power-on, refresh and power-off (datasheet p27).
// Every step sets the power pins, sends its bytes if it has any, and then waits for a set time.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ssd1331_sequencer #(
    parameter integer CLK_HZ       = 100_000_000,  // Hz
    parameter integer MS_BITS      = 9,            // bits in a wait; at least 9
    parameter integer RECTANGLE_MS = 0             // ms to show the test rectangle; 0 leaves it out
) (
    input  wire               clk,
    input  wire               rst,
    input  wire               power_off,          // this and the next two are read between steps
    input  wire               pause,
    input  wire               command_valid,
    input  wire [MS_BITS-1:0] command_wait_ms,    // ms that the raw command needs
    input  wire               sending,            // some of this step's bytes are still to be sent
    output wire               start_set_up,       // each strobe is the first clock of its step
    output wire               start_display_on,
    output wire               start_rectangle,
    output wire               start_window,
    output wire               start_pixels,
    output wire               start_command,
    output wire               start_display_off,
    output reg                running,            // between start-up and power-off
    output reg                frame_done,         // one clock, after the last pixel has left
    output reg                res_n,
    output reg                vccen,
    output reg                pmoden
);
    localparam [3:0] LOGIC_ON    = 4'd0,   // the logic supply settles, the chip held in reset
                     RES_HIGH    = 4'd1,
                     RES_PULSE   = 4'd2,   // the pulse that must follow a stable supply
                     RES_DONE    = 4'd3,
                     SET_UP      = 4'd4,
                     PANEL_ON    = 4'd5,   // the 14 V rail rises
                     DISPLAY_ON  = 4'd6,
                     RECTANGLE   = 4'd7,
                     IDLE        = 4'd8,   // between frames
                     WINDOW      = 4'd9,
                     PIXELS      = 4'd10,
                     COMMAND     = 4'd11,
                     DISPLAY_OFF = 4'd12,
                     PANEL_OFF   = 4'd13,  // the 14 V rail discharges
                     LOGIC_OFF   = 4'd14;

    reg  [3:0]         step_q, step_d;
    reg                entering_q;  // the first clock of a step
    reg                waiting_q;   // its bytes have been sent
    reg  [MS_BITS-1:0] wait_ms_q;
    wire               expired;

    wire step_over = waiting_q && expired && !(step_q == LOGIC_OFF && power_off);

    always @* begin
        case (step_q)
            // The display is not on yet, so a power-off needs no command.
            LOGIC_ON:    step_d = power_off ? PANEL_OFF : RES_HIGH;
            RES_HIGH:    step_d = RES_PULSE;
            RES_PULSE:   step_d = RES_DONE;
            RES_DONE:    step_d = SET_UP;
            SET_UP:      step_d = power_off ? PANEL_OFF : PANEL_ON;
            PANEL_ON:    step_d = power_off ? PANEL_OFF : DISPLAY_ON;
            DISPLAY_ON:  step_d = power_off ? DISPLAY_OFF : RECTANGLE_MS != 0 ? RECTANGLE : IDLE;
            IDLE:        step_d = power_off ? DISPLAY_OFF : command_valid ? COMMAND
                                : pause ? IDLE : WINDOW;
            WINDOW:      step_d = PIXELS;
            DISPLAY_OFF: step_d = PANEL_OFF;
            PANEL_OFF:   step_d = LOGIC_OFF;
            LOGIC_OFF:   step_d = LOGIC_ON;
            default:     step_d = IDLE;
        endcase
    end

    // Where the datasheet, the panel maker and Digilent differ, these are the longest waits.
    always @(posedge clk) begin
        case (step_q)
            LOGIC_ON, LOGIC_OFF:           wait_ms_q <= 20;
            RES_HIGH, RES_PULSE, RES_DONE: wait_ms_q <= 1;    // 3 us would do
            SET_UP:                        wait_ms_q <= 5;    // it ends by clearing the RAM
            PANEL_ON, DISPLAY_ON:          wait_ms_q <= 100;
            RECTANGLE:                     wait_ms_q <= RECTANGLE_MS[MS_BITS-1:0];
            COMMAND:                       wait_ms_q <= command_wait_ms;
            PANEL_OFF:                     wait_ms_q <= 400;
            default:                       wait_ms_q <= 0;
        endcase
    end

    ssd1331_timer #(.CLK_HZ(CLK_HZ), .MS_BITS(MS_BITS)) timer (
        .clk(clk), .run(waiting_q), .wait_ms(wait_ms_q), .expired(expired)
    );

    assign start_set_up      = entering_q && step_q == SET_UP;
    assign start_display_on  = entering_q && step_q == DISPLAY_ON;
    assign start_rectangle   = entering_q && step_q == RECTANGLE;
    assign start_window      = entering_q && step_q == WINDOW;
    assign start_pixels      = entering_q && step_q == PIXELS;
    assign start_command     = entering_q && step_q == COMMAND;
    assign start_display_off = entering_q && step_q == DISPLAY_OFF;

    // The pins are at rest from power-on, since a reset acts only at the first clock.
    initial {res_n, vccen, pmoden} = 3'b001;

    always @(posedge clk) begin
        if (step_over) step_q <= step_d;
        entering_q <= step_over;
        waiting_q  <= !step_over && !entering_q && !sending;
        frame_done <= step_over && step_q == PIXELS;
        if (entering_q) begin
            case (step_q)
                RES_HIGH, RES_DONE: res_n <= 1'b1;
                RES_PULSE:          res_n <= 1'b0;
                PANEL_ON:           vccen <= 1'b1;
                IDLE:               running <= 1'b1;
                DISPLAY_OFF:        running <= 1'b0;
                PANEL_OFF:          {res_n, vccen} <= 2'b00;
                LOGIC_OFF:          pmoden <= 1'b0;
                LOGIC_ON:           pmoden <= 1'b1;
                default:            ;
            endcase
        end
        if (rst) begin
            step_q     <= LOGIC_ON;
            entering_q <= 1'b1;
            waiting_q  <= 1'b0;
            running    <= 1'b0;
            frame_done <= 1'b0;
            // The panel may be lit, and there is no time for a command. RES turns the display
            // off at once, and the logic keeps its supply while the 14 V rail is still charged.
            res_n      <= 1'b0;
            vccen      <= 1'b0;
            pmoden     <= 1'b1;
        end
    end
endmodule

`default_nettype wire
