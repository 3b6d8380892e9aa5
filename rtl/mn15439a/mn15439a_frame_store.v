// Holds the picture being scanned, a whole one waiting its turn, and the one arriving.
// The host writes along rows and the scan reads down columns, two dots to a word.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
// The pictures lie one after another in a ring of 8192 words, and three would need 817 more. So
// while one waits, the end of the arriving picture overwrites the start of the scanned one. That is
// safe because each is stored as a left strip of 21 columns, then a right strip of 56:
//
//     |left|   right   |left|   right   |left|   right   |
//     |    scanned     |    waiting     |    arriving    |
//     |<------------------- ring ------------------>|
//
// The overlap begins in row 24, at least 5 ms into the packet. By then the old picture's last scan
// has finished with the left strip, which takes 4.5 ms even at 60 scans a second.
`default_nettype none

module mn15439a_frame_store (
    input  wire       clk,
    input  wire       rst,              // synchronous; forgets every picture
    input  wire       between_packets,  // the next word starts a picture
    input  wire       write_valid,      // high for one clock
    input  wire [5:0] write_dots,       // left dot in 5:3, right dot in 2:0
    input  wire       clear,            // forget every picture when this scan ends
    input  wire       frame_done,       // between two scans: take the waiting picture
    input  wire       first_row,        // go to the top of read_column's strip
    input  wire       next_row,         // go down one row
    input  wire [6:0] read_column,      // in words, 0 to 76; one strip until the next first_row
    output reg  [5:0] read_dots,        // two clocks after its column and row
    output reg        dark              // there is no picture: ignore read_dots
);
    localparam [12:0] ROWS = 39, COLUMNS = 77, LEFT_COLUMNS = 21;
    localparam [12:0] PICTURE = ROWS * COLUMNS, LEFT_STRIP = ROWS * LEFT_COLUMNS;
    localparam [12:0] OVERLAP = 13'd0 - 13'd2 * PICTURE;  // first offset to meet the scanned one

    (* no_rw_check *)  // a word that is being written is never one that is shown
    reg [5:0] ring[0:8191];

    reg [12:0] scanned_q, newest_q, arriving_q;  // where each picture starts
    reg        newest_dark_q;
    reg        waiting_q;  // the newest picture is not the scanned one yet
    reg        arrived_q;  // the arriving picture is whole, but another is still waiting

    // Reading.
    reg  [12:0] row_offset_q, read_address_q;
    wire        reading_left = read_column < LEFT_COLUMNS[6:0];

    always @(posedge clk) begin
        if (first_row) row_offset_q <= reading_left ? 13'd0 : LEFT_STRIP - LEFT_COLUMNS;
        else if (next_row)
            row_offset_q <= row_offset_q + (reading_left ? LEFT_COLUMNS : COLUMNS - LEFT_COLUMNS);

        read_address_q <= scanned_q + row_offset_q + {6'd0, read_column};
        read_dots      <= ring[read_address_q];
    end

    // Writing. A host far too fast for the scan loses its packet instead of tearing the picture.
    reg [6:0]  write_column_q;
    reg [9:0]  left_offset_q;
    reg [11:0] right_offset_q;
    reg        accepting_q, writing_left_q;

    wire [12:0] write_address = arriving_q
                              + (writing_left_q ? {3'd0, left_offset_q} : {1'd0, right_offset_q});
    wire overtaking = right_offset_q == OVERLAP[11:0] && waiting_q && reading_left && !frame_done;
    wire write      = write_valid && accepting_q && !overtaking;
    wire row_ends   = write_column_q == COLUMNS[6:0] - 1'b1;
    wire last_word  = right_offset_q == PICTURE[11:0] - 1'b1;

    always @(posedge clk) begin
        if (write) ring[write_address] <= write_dots;

        if (between_packets) begin
            write_column_q <= 7'd0;
            left_offset_q  <= 10'd0;
            right_offset_q <= LEFT_STRIP[11:0];
            writing_left_q <= 1'b1;
            accepting_q    <= 1'b1;
        end else if (write_valid) begin
            write_column_q <= row_ends ? 7'd0 : write_column_q + 1'b1;
            if (writing_left_q) left_offset_q <= left_offset_q + 1'b1;
            else right_offset_q <= right_offset_q + 1'b1;
            if (row_ends || write_column_q == LEFT_COLUMNS[6:0] - 1'b1) writing_left_q <= row_ends;
            if (last_word || overtaking) accepting_q <= 1'b0;
        end
    end

    // A whole picture becomes the waiting one as soon as that place is free. If the host outruns
    // the scan, its next packet replaces the one that has arrived.
    wire hand_on = arrived_q && !waiting_q && !write;

    always @(posedge clk) begin
        if (frame_done) {scanned_q, dark, waiting_q} <= {newest_q, newest_dark_q, 1'b0};
        if (write) arrived_q <= last_word;
        if (hand_on) begin
            {newest_q, newest_dark_q, waiting_q} <= {arriving_q, 1'b0, 1'b1};
            {arriving_q, arrived_q}              <= {arriving_q + PICTURE, 1'b0};
        end
        if (rst || clear) {newest_dark_q, arrived_q} <= 2'b10;
        if (rst) {arriving_q, dark, waiting_q} <= {13'd0, 1'b1, 1'b0};
    end
endmodule

`default_nettype wire
