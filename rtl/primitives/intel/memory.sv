// Intel's block RAM. pinframe declares the parameters that change nothing here at the comment that says so.
// SPDX-License-Identifier: MIT OR Apache-2.0
`timescale 1ps / 1ps

module altsyncram #(
    parameter operation_mode = "BIDIR_DUAL_PORT", init_file = "UNUSED", init_file_layout = "UNUSED",
    width_a = 1, widthad_a = 1, width_byteena_a = 1, outdata_reg_a = "UNREGISTERED",
    outdata_aclr_a = "NONE", address_aclr_a = "NONE", clock_enable_input_a = "NORMAL",
    clock_enable_output_a = "NORMAL", read_during_write_mode_port_a = "NEW_DATA_NO_NBE_READ",
    width_b = 1, widthad_b = 1, width_byteena_b = 1, outdata_reg_b = "UNREGISTERED",
    outdata_aclr_b = "NONE", address_aclr_b = "NONE", clock_enable_input_b = "NORMAL",
    clock_enable_output_b = "NORMAL", read_during_write_mode_port_b = "NEW_DATA_NO_NBE_READ",
    address_reg_b = "CLOCK1", width_eccstatus = 3
    /* and any other parameter */
) (
    input  tri0                       wren_a, wren_b,
    input  tri1                       rden_a, rden_b,
    input  tri0 [width_a-1:0]         data_a,
    input  tri0 [width_b-1:0]         data_b,
    input  tri0 [widthad_a-1:0]       address_a,
    input  tri0 [widthad_b-1:0]       address_b,
    input  tri1                       clock0, clock1, clocken0, clocken1, clocken2, clocken3,
    input  tri0                       aclr0, aclr1,
    input  tri1 [width_byteena_a-1:0] byteena_a,
    input  tri1 [width_byteena_b-1:0] byteena_b,
    input  tri0                       addressstall_a, addressstall_b,
    output wire [width_a-1:0]         q_a,
    output wire [width_b-1:0]         q_b,
    output wire [width_eccstatus-1:0] eccstatus
);
    localparam [127:0] MODE = 128'(operation_mode);
    localparam bit A_WRITES = MODE != "ROM", B_WRITES = MODE == "BIDIR_DUAL_PORT";
    localparam bit HAS_B = B_WRITES || MODE == "DUAL_PORT";
    // The memory is kept in cells as wide as the narrower port. A wider word has its lowest cell first.
    localparam int CELL = HAS_B && width_b < width_a ? width_b : width_a;
    localparam int CELLS_A = width_a / CELL, CELLS_B = HAS_B ? width_b / CELL : 1;
    localparam int CELLS = CELLS_A << widthad_a;
    logic [CELL-1:0] cells[CELLS];

    wire [widthad_a-1:0] at_a;
    wire [widthad_b-1:0] at_b;
    wire [width_a-1:0] stored_a, merged_a;
    wire [width_b-1:0] stored_b, merged_b;
    wire clock_a, clock_b, write_a, write_b;
    wire [1:0] clocks = {clock1, clock0}, enables = {clocken1, clocken0}, clears = {aclr1, aclr0};

    pinframe_ram_port #(
        width_a, widthad_a, width_byteena_a, "CLOCK0", 96'(outdata_reg_a), 96'(address_aclr_a),
        96'(outdata_aclr_a), 96'(clock_enable_input_a), 96'(clock_enable_output_a),
        96'(read_during_write_mode_port_a)
    ) port_a (
        .address(address_a), .stall(addressstall_a), .data(data_a), .lanes(byteena_a),
        .wren(A_WRITES && wren_a), .rden(rden_a), .q(q_a),
        .clock(clock_a), .at(at_a), .stored(stored_a), .merged(merged_a), .write(write_a), .*
    );
    pinframe_ram_port #(
        width_b, widthad_b, width_byteena_b, 96'(address_reg_b), 96'(outdata_reg_b), 96'(address_aclr_b),
        96'(outdata_aclr_b), 96'(clock_enable_input_b), 96'(clock_enable_output_b),
        96'(read_during_write_mode_port_b)
    ) port_b (
        .address(address_b), .stall(addressstall_b), .data(data_b), .lanes(byteena_b),
        .wren(B_WRITES && wren_b), .rden(HAS_B && rden_b), .q(q_b),
        .clock(clock_b), .at(at_b), .stored(stored_b), .merged(merged_b), .write(write_b), .*
    );
    assign eccstatus = '0;

    for (genvar i = 0; i < CELLS_A; i++) begin : cell_a
        assign stored_a[i*CELL+:CELL] = cells[at_a*CELLS_A+i];
        always @(posedge clock_a) if (write_a) cells[at_a*CELLS_A+i] <= merged_a[i*CELL+:CELL];
    end
    if (HAS_B) begin : with_b
        for (genvar i = 0; i < CELLS_B; i++) begin : cell_b
            assign stored_b[i*CELL+:CELL] = cells[at_b*CELLS_B+i];
            always @(posedge clock_b) if (write_b) cells[at_b*CELLS_B+i] <= merged_b[i*CELL+:CELL];
        end
    end else begin : without_b
        assign stored_b = '0;
    end

    // pinframe has rewritten the .mif or .hex file. After a line that names its kind, each line holds an address,
    // a count and a value. The count is of addresses that get the value (mif), or of bytes in the value (hex).
    localparam int FILE_CELLS = 48'(init_file_layout) == "PORT_B" ? CELLS_B : CELLS_A;
    localparam int WORD_BYTES = (FILE_CELLS * CELL + 7) / 8;
    logic [2047:0] value;
    int file, address, count, second_address;
    string kind;

    task automatic store(input int word, input [2047:0] bits);
        for (int i = 0; i < FILE_CELLS; i++) begin
            if (word < CELLS / FILE_CELLS) cells[word*FILE_CELLS+i] = bits[i*CELL+:CELL];
        end
    endtask

    initial begin
        for (int i = 0; i < CELLS; i++) cells[i] = '0;
        if (56'(init_file) != "UNUSED" && 56'(init_file) != 0) begin
            file = $fopen(init_file, "r");
            if (file == 0 || $fscanf(file, "pinframe %s %h", kind, second_address) != 2) begin
                $fatal(1, "altsyncram cannot load %s; put it beside a source file or in an include folder", init_file);
            end
            while ($fscanf(file, "%h %h %h", address, count, value) == 3) begin
                if (kind == "mif") for (int i = 0; i < count; i++) store(address + i, value);
                else begin
                    // Addresses count words, unless the second record shows that they count bytes.
                    if (second_address == WORD_BYTES) address /= WORD_BYTES;
                    if (count < WORD_BYTES) store(address, value);
                    for (int i = 1; i * WORD_BYTES <= count; i++) begin
                        store(address + i - 1, value >> 8 * (count - i * WORD_BYTES));
                    end
                end
            end
            $fclose(file);
        end
    end
endmodule

// The registers of one port. Reading the address that the other port writes gives the old data.
module pinframe_ram_port #(
    parameter int WIDTH = 1, ADDRESS_BITS = 1, LANES = 1,
    parameter [95:0] IN_CLOCK = "CLOCK0",
    parameter [95:0] OUT_CLOCK = "UNREGISTERED",
    parameter [95:0] ADDRESS_CLEAR = "NONE",
    parameter [95:0] OUT_CLEAR = "NONE",
    parameter [95:0] IN_ENABLE = "NORMAL",
    parameter [95:0] OUT_ENABLE = "NORMAL",
    parameter [95:0] DURING_WRITE = "NEW_DATA"
) (
    input  wire [1:0]              clocks, enables, clears,
    input  wire [ADDRESS_BITS-1:0] address,
    input  wire                    stall, wren, rden,
    input  wire [WIDTH-1:0]        data,
    input  wire [LANES-1:0]        lanes,
    output wire [WIDTH-1:0]        q,
    // At the next edge of `clock`, the word `stored` at `at` is read, and replaced by `merged` if `write` is high.
    output wire                    clock, write,
    output wire [ADDRESS_BITS-1:0] at,
    input  wire [WIDTH-1:0]        stored,
    output wire [WIDTH-1:0]        merged
);
    localparam bit IN = IN_CLOCK == "CLOCK1", OUT = OUT_CLOCK == "CLOCK1";
    wire in_enable = IN_ENABLE == "BYPASS" || enables[IN], out_enable = OUT_ENABLE == "BYPASS" || enables[OUT];
    wire out_clock = clocks[OUT];
    wire clear_address = ADDRESS_CLEAR != "NONE" && clears[ADDRESS_CLEAR == "CLEAR1"];
    wire clear_out = OUT_CLEAR != "NONE" && clears[OUT_CLEAR == "CLEAR1"];
    logic [ADDRESS_BITS-1:0] last_address = '0;
    logic [WIDTH-1:0] read = '0, registered = '0;

    assign clock = clocks[IN];
    assign write = wren && in_enable;
    assign at = clear_address ? '0 : stall ? last_address : address;
    for (genvar i = 0; i < LANES; i++) begin : lane
        localparam int BITS = WIDTH / LANES;
        assign merged[i*BITS+:BITS] = lanes[i] ? data[i*BITS+:BITS] : stored[i*BITS+:BITS];
    end

    always @(posedge clock) begin
        if (in_enable) last_address <= at;
        if (in_enable && rden) read <= wren && DURING_WRITE != "OLD_DATA" ? merged : stored;
    end
    always @(posedge out_clock or posedge clear_out) begin
        if (clear_out) registered <= '0;
        else if (out_enable) registered <= read;
    end
    assign q = OUT_CLOCK != "UNREGISTERED" ? registered : clear_out ? '0 : read;
endmodule
