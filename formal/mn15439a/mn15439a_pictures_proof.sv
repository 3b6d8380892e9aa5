// Whatever the order and the pace of packets, commands and scans: each dot is stored in its place, only
// whole pictures are shown, none is torn, and the picture changes only between scans.
// The receiver, the commands and the scan have proofs of their own, and here do anything that those allow.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module mn15439a_pictures_proof (
    input wire       clk,
    input wire       offers_byte,
    input wire [7:0] host_byte,
    input wire       is_on,
    input wire [6:0] any_column
);
    localparam [12:0] PICTURE = 39 * 77, LEFT_STRIP = 39 * 21;

    wire rst, started, between_packets, scan_moves_on, clears;

    any_reset #(.ODDS_BITS(18)) reset (.*);
    rarely #(12) packet_ends (between_packets);
    rarely #(12) scan_pace (scan_moves_on);
    rarely #(15) clear_command (clears);
    mn15439a_controller #(.COMMANDS(1)) dut (
        .clk, .rst, .host_sck(1'b0), .host_mosi(1'b0), .host_cs_n(1'b1), .vfd_s1(), .vfd_s2(),
        .vfd_s3(), .vfd_clk(), .vfd_lat(), .vfd_blk(), .vfd_gcp(), .frame_done()
    );

    // The receiver gives no byte until a packet begins. A scan reads the left strip, then the right.
    logic synchronised, on_right, scan_ends;

    always @(posedge clk) begin
        synchronised          <= !rst && (synchronised || between_packets);
        {on_right, scan_ends} <= rst ? 2'b00 : {on_right ^ scan_moves_on, on_right && scan_moves_on};
    end

    wire       byte_valid  = offers_byte && synchronised;
    wire [6:0] read_column = (any_column >= 21) == on_right ? any_column : on_right ? 21 : 0;

    initial force dut.receiver.between_packets = between_packets;
    initial force dut.dots_valid = byte_valid;
    initial force dut.clear = clears;
    initial force dut.display_on = is_on;
    initial force dut.receiver.host_byte = host_byte;
    initial force dut.serialiser.read_column = read_column;
    initial force dut.serialiser.frame_done = scan_ends;

    // Pictures: the one on show, the next one, and one that has arrived but has no place yet.
    logic [12:0] shown_at, next_at, arriving_at;
    logic        has_shown, has_next, waiting, arrived, open;
    logic [5:0]  row;
    logic [6:0]  column;

    wire [12:0] left_dots  = 13'(row) * 13'd21 + (column < 21 ? 13'(column) : 13'd21);
    wire [12:0] right_dots = 13'(row) * 13'd56 + (column < 21 ? 13'd0 : 13'(column) - 13'd21);
    wire [12:0] offset     = column < 21 ? left_dots : LEFT_STRIP + right_dots;

    wire offered    = byte_valid && open;
    wire overlaps   = LEFT_STRIP + right_dots >= 13'd0 - 13'd2 * PICTURE;
    wire left_is_on = waiting && !on_right && !scan_ends;
    wire stores     = offered && !(overlaps && left_is_on);
    wire completes  = row == 38 && column == 76;

    always @(posedge clk) begin
        if (offered) {row, column} <= column == 76 ? {row + 6'd1, 7'd0} : {row, column + 7'd1};
        if (offered && (completes || !stores)) open <= 0;
        if (between_packets) {row, column, open} <= 1;

        if (scan_ends) {shown_at, has_shown, waiting} <= {next_at, has_next, 1'b0};
        if (stores) arrived <= completes;
        else if (arrived && !waiting)
            {next_at, arriving_at, has_next, waiting, arrived} <= {arriving_at, arriving_at + PICTURE, 3'b110};
        if (clears || rst) {has_next, arrived} <= 0;
        if (rst) {arriving_at, has_shown, waiting} <= 0;
    end

    wire        write      = dut.frame_store.write;
    wire [12:0] address    = dut.frame_store.write_address;
    wire [5:0]  dots       = dut.frame_store.write_dots;
    wire [12:0] scanned    = dut.frame_store.scanned_q;
    wire        its_dark   = dut.frame_store.dark;
    wire        dark       = dut.serialiser.dark;
    wire [12:0] in_shown   = arriving_at + offset - shown_at;
    wire [12:0] in_next    = arriving_at + offset - next_at;
    wire        overwrites = stores && has_shown && in_shown < PICTURE;

    always_comb if (started) begin
        stores_each_dot:         assert (write == stores);
        stores_it_in_its_place:  assert (!write || (address == arriving_at + offset && dots == host_byte[5:0]));
        shows_the_right_picture: assert (dark == !(has_shown && is_on) && (!has_shown || scanned == shown_at));
        never_tears:             assert (!overwrites || (waiting && in_shown < LEFT_STRIP && !left_is_on));
        spares_the_next_picture: assert (!(stores && has_next) || in_next >= PICTURE);

        a_picture_is_shown:     cover (!dark);
        three_pictures_overlap: cover (overwrites);
        a_packet_is_dropped:    cover (offered && !stores);
    end

    always @(posedge clk) if (started) begin
        changes_between_scans: assert ($past(rst || scan_ends) || ($stable(its_dark) && $stable(scanned)));
    end

    wire [12:0] newest       = dut.frame_store.newest_q;
    wire [12:0] arriving     = dut.frame_store.arriving_q;
    wire [6:0]  its_column   = dut.frame_store.write_column_q;
    wire [12:0] left_offset  = dut.frame_store.left_offset_q;
    wire [12:0] right_offset = dut.frame_store.right_offset_q;
    wire        writing_left = dut.frame_store.writing_left_q;
    wire        accepting    = dut.frame_store.accepting_q;
    wire        newest_dark  = dut.frame_store.newest_dark_q;
    wire        its_waiting  = dut.frame_store.waiting_q;
    wire        its_arrived  = dut.frame_store.arrived_q;
    wire        receiving    = synchronised && open;
    wire        past_overlap = LEFT_STRIP + right_dots > 13'd0 - 13'd2 * PICTURE;

    always_comb if (started) begin
        lemma_flags:  assert ({its_dark, newest_dark, its_waiting, its_arrived} == {!has_shown, !has_next, waiting, arrived});
        lemma_places: assert (arriving == arriving_at && (!(has_shown || has_next) || newest == next_at));
        lemma_next:   assert (!(has_shown || has_next) || arriving_at == next_at + PICTURE);
        lemma_shown:  assert (!has_shown || next_at == shown_at + (waiting ? PICTURE : 13'd0));
        lemma_open:   assert (!synchronised || accepting == open);
        lemma_column: assert (!receiving || (row < 39 && column < 77 && its_column == column && writing_left == (column < 21)));
        lemma_offset: assert (!receiving || (left_offset == left_dots && right_offset == LEFT_STRIP + right_dots));
        lemma_start:  assert (!(receiving && arrived) || {row, column} == 0);
        lemma_ahead:  assert (!(receiving && past_overlap && left_is_on));
    end
endmodule

`default_nettype wire
