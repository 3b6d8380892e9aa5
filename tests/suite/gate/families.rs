//! One design with a PLL, a memory, a two-way pin and a bundled module, for each family of FPGA.

use rstest::rstest;

use super::stages_that_are;
use crate::cli::Folder;

/// `done` rises after 200 cycles of the PLL, which the input's 25 MHz would not give in time.
const TOP: &str = "module top (input clk, inout sda, output reg done = 0);
    wire fast, locked, level, steady;
    reg [8:0] at = 0;
    reg [7:0] words [0:511], word;
    wire low = at[7];
    PRIMITIVES
    synchroniser sync (.clk(fast), .outside(level), .inside_q(steady));
    always @(posedge fast) begin
        if (locked && !done) at <= at + 1;
        words[at] <= at[7:0] ^ 8'h5A;
        word <= words[at - 9'd2];
        if (at == 200 && word == (8'd197 ^ 8'h5A) && !steady) done <= 1;
    end
endmodule
";

const TESTS: &str = r#"[[test]]
name = "finishes"
files = ["."]
clock = ["clk=25MHz"]
for = "6us"
expect-port = ["done=0@3us", "done=1"]
[gate]
"#;

/// Its part, its primitives, and the name and the text of its constraints.
type Board = [&'static str; 4];

const ICE40: Board = [
    "ice40hx1k-tq144",
    r#"SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVR(0), .DIVF(31), .DIVQ(4), .FILTER_RANGE(2))
        pll (.REFERENCECLK(clk), .RESETB(1'b1), .BYPASS(1'b0), .PLLOUTCORE(fast), .LOCK(locked));
    SB_IO #(.PIN_TYPE(6'b101001)) pad (.PACKAGE_PIN(sda), .OUTPUT_ENABLE(low), .D_OUT_0(1'b0), .D_IN_0(level));"#,
    "board.pcf",
    r#"set_io clk 21
set_io -nowarn -pullup yes sda 1
set_io done 2 # a LED"#,
];

const ECP5: Board = [
    "LFE5U-25F-6BG381C",
    r#"EHXPLLL #(.CLKI_DIV(1), .CLKFB_DIV(2), .CLKOP_DIV(12), .CLKOP_CPHASE(11))
        pll (.CLKI(clk), .CLKOP(fast), .CLKFB(fast), .LOCK(locked), .RST(1'b0), .STDBY(1'b0));
    BB pad (.B(sda), .T(!low), .I(1'b0), .O(level));"#,
    "board.lpf",
    r#"BLOCK RESETPATHS;
LOCATE COMP "clk" SITE "G2"; IOBUF PORT "clk" IO_TYPE=LVCMOS33;
LOCATE COMP "sda"
    SITE "B11";
IOBUF PORT "sda" PULLMODE=UP IO_TYPE=LVCMOS33;
LOCATE COMP "done" SITE "B2";"#,
];

const XILINX: Board = [
    "xc7a35tcpg236-1",
    r#"wire back, raw;
    MMCME2_BASE #(.CLKIN1_PERIOD(40.0), .CLKFBOUT_MULT_F(31.25), .CLKOUT0_DIVIDE_F(15.625))
        pll (.CLKIN1(clk), .CLKFBIN(back), .CLKFBOUT(back), .CLKOUT0(raw), .LOCKED(locked), .RST(1'b0), .PWRDWN(1'b0));
    BUFG tree (.I(raw), .O(fast));
    IOBUF pad (.IO(sda), .T(!low), .I(1'b0), .O(level));"#,
    "board.xdc",
    r#"set_property -dict { PACKAGE_PIN W5 IOSTANDARD LVCMOS33 } [get_ports { clk }]; # the oscillator
set_property PACKAGE_PIN J1 \
    [get_ports sda]
set_property PULLUP true [get_ports {sda done}]
set_property PACKAGE_PIN U16 [get_ports done]"#,
];

const INTEL: Board = [
    "EP4CE115F29C7",
    r#"wire [4:0] clocks;
    altpll pll (.inclk({1'b0, clk}), .clk(clocks), .locked(locked), .areset(1'b0));
    defparam pll.inclk0_input_frequency = 40000, pll.clk0_multiply_by = 2, pll.width_clock = 5,
        pll.intended_device_family = "Cyclone IV E";
    wire [7:0] echo;
    altsyncram #(.operation_mode("SINGLE_PORT"), .width_a(8), .widthad_a(9))
        ram (.clock0(fast), .wren_a(1'b1), .address_a(at), .data_a(at[7:0]), .q_a(echo));
    assign fast = clocks[0], sda = low && echo[7] ? 1'b0 : 1'bz, level = sda;"#,
    "board.qsf",
    r#"set_global_assignment -name FAMILY "Cyclone IV E"
set_location_assignment PIN_Y2 -to CLK
set_location_assignment PIN_AB21 -to sda
set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to *
set_instance_assignment -name PARTITION_HIERARCHY root_partition -to | -section_id Top
set_location_assignment PIN_G19 -to done"#,
];

const GOWIN: Board = [
    "GW1NR-LV9QN88PC6/I5",
    r#"rPLL #(.FCLKIN("25"), .IDIV_SEL(0), .FBDIV_SEL(1), .ODIV_SEL(16), .DEVICE("GW1NR-9C"))
        pll (.CLKIN(clk), .CLKOUT(fast), .LOCK(locked), .RESET(1'b0), .RESET_P(1'b0));
    IOBUF pad (.IO(sda), .OEN(!low), .I(1'b0), .O(level));"#,
    "board.cst",
    r#"// A Tang Nano 9K
IO_LOC "clk" 52;
IO_LOC "sda" 25;
IO_PORT "sda" IO_TYPE=LVCMOS33 PULL_MODE=UP;
IO_LOC "done" 10;"#,
];

fn project([part, primitives, file, constraints]: Board) -> Folder {
    let folder = Folder::new();
    folder.write("top.v", TOP.replace("PRIMITIVES", primitives)).write(file, constraints);
    folder.write("pinframe.toml", format!("{TESTS}part = {part:?}\nconstraints = {file:?}\n"));
    folder
}

#[rstest]
#[case::ice40(ICE40, true)]
#[case::ecp5(ECP5, true)]
#[case::xilinx(XILINX, false)]
#[case::intel(INTEL, false)]
#[case::gowin(GOWIN, false)]
#[ignore = "needs yosys and nextpnr; make test runs it"]
fn every_stage_that_can_serve_the_part_is_green(#[case] board: Board, #[case] is_routed: bool) {
    let folder = project(board);
    let report = folder.run("gate --json").exits(0).json();
    let [synthesis, timing] = [3, 6].map(|stage| &report["stages"][stage]);
    assert_eq!(stages_that_are(&report, "green").len(), 6 + usize::from(is_routed), "{report:#}");
    let rams = 1 + u64::from(board == INTEL);
    assert_eq!(synthesis["area"]["ram_blocks"], rams);
    let words = if is_routed { "and needs 50" } else { "only the vendor's tools can route" };
    assert!(timing["summary"].as_str().unwrap().contains(words), "{timing:#}");

    // What the first run wrote in the folder is not taken for sources.
    let [.., file, constraints] = board;
    folder.write(file, constraints.replace("done", "dome"));
    folder.run("gate timing").exits(1).prints("done has no pin").prints("has no port dome");
}
