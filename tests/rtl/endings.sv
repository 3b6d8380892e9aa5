// Ends the simulation in the way that `how` selects.
// Test material for the harness.
// SPDX-License-Identifier: MIT OR Apache-2.0
`default_nettype none

module endings (
    input  wire        clk,
    input  wire  [2:0] how,
    output wire        stb,
    output wire        sclk,
    /* verilator lint_off UNOPTFLAT */  // some versions name the loop below after this port
    output wire        dio,
    /* verilator lint_on UNOPTFLAT */
    output logic [7:0] count
);
    initial count = 0;

    /* verilator lint_off UNOPTFLAT */  // the loop is the point
    wire ring;
    /* verilator lint_on UNOPTFLAT */
    assign ring = how == 4 && count == 10 && !ring;
    assign {stb, sclk, dio} = {2'b11, ring};

    always @(posedge clk) begin
        count <= count + 1;
        if (count == 10) begin
            if (how == 1) begin
                $finish;
                $finish;
            end
            if (how == 2) $fatal(1, "out of cheese");
            assert (how != 3);
            while (how == 7 && $urandom_range(1) < 2) count <= 0;
        end
    end

    final assert (how != 5);
endmodule

`default_nettype wire
