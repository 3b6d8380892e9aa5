//! The finer points of the primitives, half a cycle at a time. Each row is one cell, with its input and its output.

use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result, Time};

use crate::support::lasting_folder;

const ROM: &str = r#".operation_mode("ROM"), .init_file("one.mif"), .width_a(1), .widthad_a(1)"#;

/// An instance with the input `d` and the output `q`; `ROM` stands for a memory that holds 1 and 0. Then the levels
/// of `d` and `q` in each half of a cycle of `clk`, the low half first. `d` moves in the middle of the half.
#[rustfmt::skip]
const CELLS: &[(&str, &str, &str)] = &[
    ("BUFGCE u (.I(clk), .CE(d), .O(q));",                        "10 01 00 11 00", "01 00 00 01 00"),
    ("DCCA u (.CLKI(clk), .CE(d), .CLKO(q));",                    "10 01 00 11 00", "01 00 00 01 00"),
    (r#"ODDR #(.DDR_CLK_EDGE("SAME_EDGE"), .INIT(1)) u (.C(clk), .CE(d), .D1(1'b1), .D2(1'b0), .Q(q));"#,
                                                                  "10 01 11 11 00", "11 11 11 01 00"),
    ("SB_IO #(.PIN_TYPE(6'b010000)) u (.OUTPUT_CLK(clk), .CLOCK_ENABLE(d), .D_OUT_1(1'b1), .PACKAGE_PIN(q));",
                                                                  "01 00 10 00 00", "00 00 00 10 10"),
    ("ODDRX1F u (.SCLK(clk), .D0(d), .D1(1'b0), .Q(q));",         "10 00 00 00 00", "00 00 01 00 00"),
    ("altsyncram #(ROM, .outdata_reg_a(\"UNUSED\")) u (.clock0(clk), .address_a(d), .q_a(q));",
                                                                  "00 11 00 00 00", "01 10 01 11 11"),
    ("altsyncram #(ROM, .clock_enable_input_a(\"ALTERNATE\")) u (.clock0(clk), .clocken0(1'b0), .clocken2(d), .q_a(q));",
                                                                  "00 00 10 00 00", "00 00 01 11 11"),
    ("altsyncram #(ROM, .outdata_aclr_a(\"CLEAR0\"), .intended_device_family(\"Cyclone IV E\")) u (.clock0(clk), .aclr0(d), .q_a(q));",
                                                                  "00 01 00 00 00", "01 10 01 11 11"),
    ("altsyncram #(ROM, .outdata_aclr_a(\"CLEAR0\"), .intended_device_family(\"Cyclone II\")) u (.clock0(clk), .aclr0(d), .q_a(q));",
                                                                  "00 01 00 00 00", "01 11 11 11 11"),
    // The file holds words of port B, so its second is the upper half of the first of port A.
    (r#"altsyncram #(.operation_mode("DUAL_PORT"), .init_file("two.mif"), .width_a(2), .widthad_a(1), .widthad_b(2),
        .address_reg_b("CLOCK0")) u (.clock0(clk), .address_b({d, 1'b0}), .q_b(q));"#,
                                                                  "00 11 00 00 00", "00 01 10 00 00"),
    ("lpm_counter u (.clock(clk), .cnt_en(1'b0), .aload(half < 3), .data(d), .q(q));",
                                                                  "00 11 00 00 00", "00 11 11 11 11"),
    (r#"CLKDIV #(.DIV_MODE("5")) u (.HCLKIN(clk), .RESETN(d), .CALIB(1'b1), .CLKOUT(q));"#,
                                                                  "01 11 11 11 11 11 11 11 10", "00 00 01 11 11 10 00 01 10"),
    ("OSER10 u (.FCLK(clk), .PCLK(half == 2), .RESET(d), .D0(1'b1), .D3(1'b1), .Q(q));",
        "10 00 00 00 00 00 00 00 00 00 00 00 00 00", "00 00 00 00 00 00 00 00 00 00 00 01 00 10"),
];

/// Gowin's ODDR has the name of Xilinx's, so it needs a design of its own.
#[rustfmt::skip]
const GOWIN: &[(&str, &str, &str)] = &[
    ("ODDR u (.CLK(clk), .D0(1'b0), .D1(d), .Q0(q));",            "10 00 00 00 00", "00 00 00 10 00"),
    ("ODDR u (.CLK(clk), .TX(d), .Q1(q));",                       "10 00 00 00 00", "00 00 01 10 00"),
    ("ODDR #(.TXCLK_POL(1)) u (.CLK(clk), .TX(d), .Q1(q));",      "10 00 00 00 00", "00 00 11 00 00"),
];

fn design(cells: &[(&str, &str, &str)]) -> String {
    let block = |(index, (cell, ..)): (usize, &(&str, &str, &str))| {
        let cell = cell.replace("ROM", ROM);
        format!(
            "if (1) begin : g{index}\nwire d = ins[{index}], q; assign outs[{index}] = q; {cell}\nend\n"
        )
    };
    let body: String = cells.iter().enumerate().map(block).collect();
    format!(
        "module edges (input clk, input [7:0] half, input [31:0] ins, output [31:0] outs);\n{body}endmodule\n"
    )
}

#[rstest::rstest]
#[case::all(CELLS)]
#[case::gowin(GOWIN)]
fn each_output_moves_at_the_edge_that_its_vendor_gives(
    #[case] cells: &[(&str, &str, &str)],
) -> Result<()> {
    let folder = lasting_folder(&[
        ("edges.sv", &design(cells)),
        ("one.mif", "CONTENT BEGIN 0 : 1 0; END;"),
        ("two.mif", "CONTENT BEGIN 0 : 0 0 1 0; END;"),
    ]);
    let circuit = Source::default().file(folder.join("edges.sv")).compile()?;
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(1)))?;
    let inputs: Vec<_> = cells.iter().map(|(_, levels, _)| levels.replace(' ', "")).collect();
    let mut outputs = vec![String::new(); cells.len()];
    for half in 0..inputs.iter().map(String::len).max().unwrap_or(0) {
        bench.run_until(Time::ns(250 + 500 * half as u64))?;
        let is_high = |index: &usize| inputs[*index].as_bytes().get(half) == Some(&b'1');
        bench.set("half", half as u64)?;
        bench.set("ins", (0..cells.len()).filter(is_high).map(|index| 1 << index).sum())?;
        let levels = bench.get("outs")?;
        for (index, output) in outputs.iter_mut().enumerate() {
            *output += &format!("{}{}", levels >> index & 1, if half % 2 == 1 { " " } else { "" });
        }
    }
    for ((cell, _, expected), output) in cells.iter().zip(outputs) {
        assert_eq!(&output[..expected.len()], *expected, "{cell}");
    }
    Ok(())
}
