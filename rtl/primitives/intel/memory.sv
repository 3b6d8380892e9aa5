// Intel's block RAM. See clocks.sv for the `other parameters` comment.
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
    address_reg_b = "CLOCK1", width_eccstatus = 3, byte_size = 0, intended_device_family = "Stratix",
    power_up_uninitialized = "FALSE", clock_enable_core_a = "USE_INPUT_CLKEN", clock_enable_core_b = "USE_INPUT_CLKEN"
    /* other parameters:
       ram_block_type="AUTO"|"M512"|"M4K"|"M9K"|"M10K"|"M20K"|"M144K"|"M-RAM"
       read_during_write_mode_mixed_ports="DONT_CARE"|"OLD_DATA"|"UNUSED" *_reg_b="CLOCK1"|"UNUSED"|address_reg_b
       *_aclr_*="NONE"|"UNUSED" enable_ecc="FALSE" ecc_pipeline_stage_enabled="FALSE"
       numwords_* maximum_depth implement_in_les lpm_* sim_show_memory_data_in_port_b_layout */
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

    // The family's name in lower case, without spaces.
    function automatic [191:0] plain(input [191:0] name);
        plain = '0;
        for (int i = 23; i >= 0; i--) if (name[8*i+:8] > " ") plain = {plain[183:0], name[8*i+:8] | 8'h20};
    endfunction
    // The families differ in which registers can be cleared.
    localparam [191:0] FAMILY = plain(192'(intended_device_family));
    localparam bit IS_FIRST = FAMILY == "stratix" || FAMILY == "stratixgx" || FAMILY == "cyclone";
    localparam bit IS_SECOND = FAMILY == "stratixii" || FAMILY == "stratixiigx" || FAMILY == "cycloneii" || FAMILY == "arriagx";
    localparam bit IS_LATER = !IS_FIRST && !IS_SECOND;
    localparam [95:0] ADDRESS_CLEAR_A = IS_FIRST || IS_LATER && !A_WRITES ? 96'(address_aclr_a) : "NONE";
    localparam [95:0] ADDRESS_CLEAR_B = IS_FIRST || IS_LATER && !B_WRITES ? 96'(address_aclr_b) : "NONE";

    initial begin
        if (A_WRITES && !HAS_B && MODE != "SINGLE_PORT") `PINFRAME_REFUSE("operation_mode");
        if (HAS_B && (width_a % CELL != 0 || width_b % CELL != 0)) `PINFRAME_REFUSE("a width_b that does not fit width_a");
        if (HAS_B && 96'(address_reg_b) != "CLOCK0" && 96'(address_reg_b) != "CLOCK1") `PINFRAME_REFUSE("address_reg_b");
        if (120'(clock_enable_core_a) != "USE_INPUT_CLKEN" && 120'(clock_enable_core_a) != 120'(clock_enable_input_a)) begin
            `PINFRAME_REFUSE("clock_enable_core_a");
        end
        if (120'(clock_enable_core_b) != "USE_INPUT_CLKEN" && 120'(clock_enable_core_b) != 120'(clock_enable_input_b)) begin
            `PINFRAME_REFUSE("clock_enable_core_b");
        end
    end

    wire [widthad_a-1:0] at_a;
    wire [widthad_b-1:0] at_b;
    wire [width_a-1:0] stored_a, merged_a;
    wire [width_b-1:0] stored_b, merged_b;
    wire clock_a, clock_b, write_a, write_b;
    wire [1:0] clocks = {clock1, clock0}, clears = {aclr1, aclr0};
    wire [3:0] enables = {clocken3, clocken2, clocken1, clocken0};

    pinframe_ram_port #(
        width_a, widthad_a, width_byteena_a, byte_size, IS_LATER, "CLOCK0", 96'(outdata_reg_a), ADDRESS_CLEAR_A,
        96'(outdata_aclr_a), 96'(clock_enable_input_a), 96'(clock_enable_output_a),
        96'(read_during_write_mode_port_a)
    ) port_a (
        .address(address_a), .stall(addressstall_a), .data(data_a), .lanes(byteena_a),
        .wren(A_WRITES && wren_a), .rden(MODE != "DUAL_PORT" && rden_a), .q(q_a),
        .clock(clock_a), .at(at_a), .stored(stored_a), .merged(merged_a), .write(write_a), .*
    );
    pinframe_ram_port #(
        width_b, widthad_b, width_byteena_b, byte_size, IS_LATER, 96'(address_reg_b), 96'(outdata_reg_b), ADDRESS_CLEAR_B,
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
    localparam bit HAS_FILE = 56'(init_file) != "UNUSED" && 56'(init_file) != 0;
    localparam [47:0] LAYOUT = 48'(init_file_layout);
    localparam int FILE_CELLS = LAYOUT == "PORT_B" || LAYOUT != "PORT_A" && MODE == "DUAL_PORT" ? CELLS_B : CELLS_A;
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
        if (HAS_FILE || 40'(power_up_uninitialized) != "TRUE") for (int i = 0; i < CELLS; i++) cells[i] = '0;
        if (HAS_FILE) begin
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
    parameter int WIDTH = 1, ADDRESS_BITS = 1, LANES = 1, BYTE_BITS = 0,
    parameter bit CLEARS_LATCH = 0,  // whether OUT_CLEAR also acts on an unregistered output
    parameter [95:0] IN_CLOCK = "CLOCK0",
    parameter [95:0] OUT_CLOCK = "UNREGISTERED",
    parameter [95:0] ADDRESS_CLEAR = "NONE",
    parameter [95:0] OUT_CLEAR = "NONE",
    parameter [95:0] IN_ENABLE = "NORMAL",
    parameter [95:0] OUT_ENABLE = "NORMAL",
    parameter [95:0] DURING_WRITE = "NEW_DATA"
) (
    input  wire [1:0]              clocks, clears,
    input  wire [3:0]              enables,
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
    localparam bit IS_REGISTERED = OUT || OUT_CLOCK == "CLOCK0";
    localparam int LANE_BITS = LANES == 1 ? WIDTH : BYTE_BITS > 0 ? BYTE_BITS : (WIDTH + LANES - 1) / LANES;
    wire in_enable = IN_ENABLE == "BYPASS" || enables[{IN_ENABLE == "ALTERNATE", IN}];
    wire out_enable = OUT_ENABLE == "BYPASS" || enables[{OUT_ENABLE == "ALTERNATE", OUT}];
    wire out_clock = clocks[OUT];
    wire clear_address = ADDRESS_CLEAR == "CLEAR0" && clears[0] || ADDRESS_CLEAR == "CLEAR1" && clears[1];
    wire clear_out = OUT_CLEAR == "CLEAR0" && clears[0] || OUT_CLEAR == "CLEAR1" && clears[1];
    wire clear_latch = clear_out && CLEARS_LATCH && !IS_REGISTERED;
    logic [ADDRESS_BITS-1:0] last_address = '0;
    logic [WIDTH-1:0] latched = '0, registered = '0;

    assign clock = clocks[IN];
    assign write = wren && in_enable;
    assign at = clear_address ? '0 : stall ? last_address : address;
    for (genvar low = 0; low < WIDTH; low += LANE_BITS) begin : lane
        localparam int BITS = WIDTH - low < LANE_BITS ? WIDTH - low : LANE_BITS;
        assign merged[low+:BITS] = lanes[low/LANE_BITS] ? data[low+:BITS] : stored[low+:BITS];
    end
    initial if (LANES * LANE_BITS < WIDTH) `PINFRAME_REFUSE("a byte_size that leaves bits without an enable");

    always @(posedge clock) if (in_enable || clear_address) last_address <= at;
    always @(posedge clock or posedge clear_latch) begin
        if (clear_latch) latched <= '0;
        else if (in_enable && rden) latched <= wren && DURING_WRITE != "OLD_DATA" ? merged : stored;
    end
    always @(posedge out_clock or posedge clear_out) begin
        if (clear_out) registered <= '0;
        else if (out_enable) registered <= latched;
    end
    assign q = IS_REGISTERED ? registered : latched;
endmodule
