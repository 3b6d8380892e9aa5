// 96 x 64 RGB565 pixels, with a read and write port for the user and a read port for the scan.
// The two share the RAM's one read port, as a second would double the blocks on an iCE40.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module ssd1331_frame_buffer #(
    parameter INIT_FILE = ""  // 6144 hex words, row by row; black when empty
) (
    input  wire        clk,
    input  wire        rst,           // drops reads in flight; the pixels and writes are untouched
    input  wire [6:0]  column,        // past 95, writes are ignored and reads give black
    input  wire [5:0]  row,
    input  wire        write,
    input  wire [15:0] write_data,
    input  wire        read,
    output wire        read_ready,    // low in the one clock that a scan request takes
    output wire        read_valid,    // three clocks after read and read_ready
    output reg  [15:0] read_data,     // for the user with read_valid, for the scan with scan_valid
    input  wire [6:0]  scan_column,
    input  wire [5:0]  scan_row,
    input  wire        scan_request,  // high until scan_valid
    output wire        scan_valid     // four clocks after scan_request rises
);
    // 96 y + x, as (3 y + x / 32) * 32 + x % 32.
    function [12:0] address(input [6:0] x, input [5:0] y);
        address = {{1'b0, y, 1'b0} + {2'b00, y} + {6'd0, x[6:5]}, x[4:0]};
    endfunction

    reg        requested_q;  // scan_request, a clock late
    reg [3:0]  scan_read_q;  // one bit for each clock of a read: claim the port, address, RAM, read_data
    reg [2:0]  user_read_q;  // the same, without the first
    reg [1:0]  outside_q;    // that read is past the last column
    reg        write_q;
    reg [15:0] write_data_q;
    reg [12:0] user_address_q, scan_address_q;

    // No reset stops a write, so like the RAM itself this needs a value from power-on.
    initial write_q = 1'b0;

    wire        on_panel = column < 7'd96;
    wire [15:0] word;

    assign read_ready = !scan_read_q[0];
    assign read_valid = user_read_q[2];
    assign scan_valid = scan_read_q[3];

    always @(posedge clk) begin
        write_q        <= write && on_panel;
        write_data_q   <= write_data;
        user_address_q <= on_panel ? address(column, row) : 13'd0;
        scan_address_q <= address(scan_column, scan_row);
        outside_q      <= {outside_q[0], read_ready && !on_panel};
        read_data      <= outside_q[1] ? 16'h0000 : word;

        requested_q <= scan_request;
        scan_read_q <= {scan_read_q[2:0], scan_request && !requested_q};
        user_read_q <= {user_read_q[1:0], read && read_ready};
        if (rst) {scan_read_q, user_read_q} <= 0;
    end

    dual_port_ram #(.WIDTH(16), .DEPTH(96 * 64), .INIT_FILE(INIT_FILE)) ram (
        .clk(clk), .write(write_q), .write_address(user_address_q), .write_data(write_data_q),
        .read_address(scan_read_q[1] ? scan_address_q : user_address_q), .read_data(word)
    );
endmodule

`default_nettype wire
