//! Cores that a project has only as their description, under Verilog and under VHDL.

use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result, Time};

use crate::cli::Folder;

/// As Vivado does, it lists the settings that were changed once more, with no value.
pub(super) fn xml_core(kind: &str, settings: &[(&str, &str)]) -> String {
    let value = |(name, value): &(&str, &str)| {
        format!(
            "<s:configurableElementValue s:referenceId=\"PARAM_VALUE.{name}\">{value}</s:configurableElementValue>"
        )
    };
    let changed = |(name, _): &(&str, &str)| {
        format!("<s:configElementInfo s:referenceId=\"PARAM_VALUE.{name}\"/>")
    };
    let entries = String::from_iter(settings.iter().map(value).chain(settings.iter().map(changed)));
    format!("<s:design xmlns:s=\"s\"><s:componentRef s:name=\"{kind}\"/>{entries}</s:design>")
}

pub(super) fn json_core(kind: &str, settings: &[(&str, &str)]) -> String {
    let values = settings
        .iter()
        .map(|(name, value)| ((*name).to_owned(), serde_json::json!([{ "value": value }])));
    let parameters =
        serde_json::json!({ "component_parameters": serde_json::Map::from_iter(values) });
    serde_json::json!({ "ip_inst": { "component_reference": format!("xilinx.com:ip:{kind}:8.4"), "parameters": parameters } }).to_string()
}

/// Each has four words of 4 bits, which start as 1, 2, 9 and 9.
fn memories() -> Folder {
    let folder = Folder::new();
    folder
        .write("first.coe", "memory_initialization_radix=2;\nmemory_initialization_vector=1,\n10;");
    let common = [
        ("Write_Width_A", "4"),
        ("Write_Depth_A", "4"),
        ("Enable_A", "Always_Enabled"),
        ("Enable_B", "Always_Enabled"),
        ("Register_PortA_Output_of_Memory_Primitives", "false"),
        ("Load_Init_File", "true"),
        ("Coe_File", "../first.coe"),
        ("Fill_Remaining_Memory_Locations", "true"),
        ("Remaining_Memory_Locations", "9"),
    ];
    let cores: [(&str, &[(&str, &str)]); 3] = [
        ("single", &[("Memory_Type", "Single_Port_RAM"), ("Enable_A", "Use_ENA_Pin")]),
        ("simple", &[("Memory_Type", "Simple_Dual_Port_RAM")]),
        (
            "both",
            &[
                ("Memory_Type", "True_Dual_Port_RAM"),
                ("Operating_Mode_A", "READ_FIRST"),
                ("Operating_Mode_B", "NO_CHANGE"),
                ("Register_PortB_Output_of_Memory_Primitives", "false"),
            ],
        ),
    ];
    for (name, own) in cores {
        folder.write(&format!("ip/{name}.xci"), xml_core("blk_mem_gen", &[&common, own].concat()));
    }
    folder
}

/// The digits of `q` are what `single`, `simple`, and sides A and B of `both` have read. Side B of `both` is always
/// at the word after `a`, and that of `simple` at word 0.
fn check_memories(folder: &Folder) -> Result<()> {
    let circuit = Source::new("top").file(folder.path("")).compile()?;
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(1)).hold("en", 1))?;
    bench.run_cycles(3)?;
    for (inputs, read, why) in [
        ([1, 0, 0, 1, 0], 0x2129, "the file's words, and the filling"),
        ([1, 1, 0, 0, 7], 0x7112, "WRITE_FIRST gives the new word, and READ_FIRST the old"),
        ([1, 0, 1, 0, 5], 0x7172, "NO_CHANGE keeps its output, and a register delays by a clock"),
        (
            [0, 0, 0, 1, 0],
            0x7759,
            "nothing moves while disabled, and one side reads what the other wrote",
        ),
    ] {
        for (port, value) in ["en", "wa", "wb", "a", "d"].into_iter().zip(inputs) {
            bench.set(port, value)?;
        }
        bench.run_cycles(1)?;
        assert_eq!(format!("{:x}", bench.get("q")?), format!("{read:x}"), "{why}");
    }
    Ok(())
}

#[test]
fn each_kind_of_ram_reads_and_writes() -> Result<()> {
    check_memories(memories().write(
        "top.v",
        "module top (input clk, en, wa, wb, input [1:0] a, input [3:0] d, output [15:0] q);
           single one (clk, en, wa, a, d, q[15:12]);
           simple two (clk, wa, a, d, clk, 2'd0, q[11:8]);
           both three (clk, wa, a, d, q[7:4], clk, wb, a + 2'd1, d, q[3:0]);
         endmodule",
    ))
}

const IEEE: &str = "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;";

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn each_kind_of_ram_does_the_same_in_vhdl() -> Result<()> {
    let top = "entity top is port (clk, en : in std_logic; wa, wb : in std_logic_vector(0 downto 0);
          a : in std_logic_vector(1 downto 0); d : in std_logic_vector(3 downto 0); q : out std_logic_vector(15 downto 0)); end;
        architecture rtl of top is signal after_a : std_logic_vector(1 downto 0); begin
          after_a <= std_logic_vector(unsigned(a) + 1);
          one : entity work.Single port map (clk, en, wa, a, d, q(15 downto 12));
          two : entity work.simple port map (clk, wa, a, d, clk, \"00\", q(11 downto 8));
          three : entity work.both port map (clk, wa, a, d, q(7 downto 4), clk, wb, after_a, d, q(3 downto 0));
        end;";
    check_memories(memories().write("top.vhd", format!("{IEEE}{top}")))
}

/// How far `count` goes in 100 us, once a PLL has locked to a `clk` of 50 MHz.
fn counted(folder: &Folder) -> Result<u64> {
    let circuit = Source::default().file(folder.path("")).compile()?;
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(50)))?;
    bench.run_for(Time::us(5))?;
    let first = bench.get("count")?;
    bench.run_for(Time::us(100))?;
    Ok(bench.get("count")? - first)
}

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn the_clocking_wizard_runs_in_vhdl() -> Result<()> {
    let top = "entity top is port (clk : in std_logic; count : buffer unsigned(15 downto 0)); end;
        architecture rtl of top is
          component Pixels port (clk_in1, reset : in std_logic; clk_out1, locked : out std_logic); end component;
          signal fast, locked : std_logic;
        begin
          wizard : Pixels port map (clk, '0', fast, locked);
          count <= count + 1 when rising_edge(fast) and locked = '1';
        end;";
    let wizard = [
        ("MMCM_CLKFBOUT_MULT_F", "37.125"),
        ("MMCM_DIVCLK_DIVIDE", "2"),
        ("MMCM_CLKOUT0_DIVIDE_F", "6.250"),
    ];
    let folder = Folder::new();
    folder
        .write("top.vhd", format!("{IEEE}{top}"))
        .write("Pixels.xci", json_core("clk_wiz", &wizard));
    assert_eq!(counted(&folder)?, 14_850);
    Ok(())
}

#[test]
fn the_black_box_of_a_quartus_pll_gets_its_body_from_its_comments() -> Result<()> {
    let settings = [
        "CONSTANT: CLK1_DIVIDE_BY NUMERIC \"5\"",
        "CONSTANT: CLK1_MULTIPLY_BY NUMERIC \"4\"",
        "CONSTANT: INCLK0_INPUT_FREQUENCY NUMERIC \"20000\"",
        "CONSTANT: LPM_TYPE STRING \"altpll\"",
        "CONNECT: @inclk 0 0 1 1 GND 0 0 0 0",
        "CONNECT: @inclk 0 0 1 0 inclk0 0 0 0 0",
        "CONNECT: c1 0 0 0 0 @clk 0 0 1 1",
    ];
    let comments = String::from_iter(settings.map(|it| format!("// Retrieval info: {it}\r\n")));
    let folder = Folder::new();
    folder.write(
        "pll_bb.v",
        format!("module pll (inclk0, c1);\r\ninput inclk0; output c1;\r\nendmodule\r\n{comments}"),
    );
    let top = "module top (input clk, output reg [15:0] count);
           wire slow;
           pll wizard (clk, slow);
           always @(posedge slow) count <= count + 1;
         endmodule";
    assert_eq!(counted(folder.write("top.v", top))?, 4000);

    // That is also the name of a scope of Verilator's own, and newer versions refuse it.
    match counted(folder.write("top.v", top.replace("top", "TOP"))) {
        Ok(count) => assert_eq!(count, 4000),
        Err(why) => assert!(why.to_string().contains("cannot be named 'TOP'"), "{why}"),
    }
    Ok(())
}
