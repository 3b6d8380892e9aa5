//! VHDL under GHDL.

use pinframe::device::LedAndKey;
use pinframe::sim::{Bench, Design, Host, Seed, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::{assert_note, assert_says, refusal, source};
use crate::cli::{Folder, Outcome};

const EXAMPLE: &str = "examples/vhdl";
const CLOCKED: &str = "sim examples/vhdl --top key_display --device led-and-key --style raw";

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn shows_a_number_and_reads_the_keys() -> Result<()> {
    let circuit =
        Source::new("key_display").file(EXAMPLE).parameter("CLK_HZ", 3_000_000).compile()?;
    let circuit = circuit.clock("CLK", Frequency::mhz(3)).reset("rst").hold("number", 0xC0FFEE);
    let mut bench = Bench::new(circuit.set_at("number[3:0]", 5, Time::ms(1)), LedAndKey::new())?;
    bench.run_for(Time::ms(1))?;
    assert_eq!(bench.state()["text"], "C0FFEE00");
    bench.device_mut().press(3)?;
    bench.wait_for("keys", 4, Time::ms(12))?;
    bench.run_for(Time::ms(1))?;
    assert_eq!(bench.state()["text"], "C0FFE504");
    bench.assert_clean();
    Ok(())
}

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn a_broken_limit_is_measured_exactly() {
    let run = Folder::new().run(&format!("{CLOCKED} --clock clk=48MHz --reset rst --for 200us"));
    run.exits(1).prints("tm1638.PWCLK").prints("250 ns");
}

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn a_testbench_ends_itself() {
    let run = Folder::new()
        .run("sim examples/vhdl --device led-and-key --style raw --json --deny-warnings");
    let report = run.exits(0).json();
    assert_eq!(
        (&report["state"]["text"], &report["duration_ns"]),
        (&"12345600".into(), &1_000_000.into())
    );
}

const TYPES: &str = "library ieee; use ieee.std_logic_1164.all;
package types is
  subtype byte is std_logic_vector(7 downto 0);
  type bytes is array (0 to 1) of byte;
end package;";

/// VHDL-93 only, since `default` is a name here.
const OLD: &str = "library ieee, my_lib, unisim;
use ieee.std_logic_1164.all, ieee.std_logic_arith.all, ieee.std_logic_unsigned.all;
use my_lib.types.all;
use unisim.vcomponents.all;
ENTITY Old IS -- caf\u{E9} \u{2014}
  generic (STEP : integer; NAME : string := \"a;b\"; INVERT : boolean := false; MASK : byte := x\"00\");
  port (clk : in bit; level : in integer range 1 to 9; enable : in std_logic := '1'; up : in std_logic_vector(0 to 3);
        count : out byte; first : out boolean; sum : out integer; whole : out bytes);
end;
architecture rtl of old is
  signal default : bytes;
begin
  process (clk) begin
    if clk'event and clk = '1' and enable = '1' then default(0) <= default(0) + STEP; end if;
  end process;
  count <= default(0);
  first <= (up(0) = '1') xor INVERT;
  sum <= level + NAME'length;
end;";

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn takes_old_vhdl_in_any_order_with_ports_of_many_types() -> Result<()> {
    let folder = Folder::new();
    let source = source(&folder, &[("old.vhd", OLD), ("types.vhd", TYPES)]);
    assert_says(&source.compile().unwrap_err().to_string(), &["--param STEP=VALUE"]);
    let source =
        source.parameter("step", 3).parameter("NAME", "a\"); --").parameter("INVERT", true);
    let circuit = source.compile()?.clock("clk", Frequency::mhz(7));
    assert_note(&circuit, &["not connected", "whole"]);
    assert_note(&circuit, &["my_lib, unisim"]);

    let mut bench = Bench::bare(circuit.clone().seeded(Seed::ZEROS))?;
    bench.run_until(Time::us(10) - Time::ns(72))?;
    assert_eq!([bench.get("count")?, bench.get("first")?, bench.get("sum")?], [69 * 3, 1, 1 + 7]);
    bench.run_cycles(1)?;
    assert_eq!((bench.now(), bench.get("count")?), (Time::ps(9_928_571), 70 * 3));
    bench.set("up[0]", 1)?;
    bench.set("level", 9)?;
    assert_eq!([bench.get("first")?, bench.get("sum")?], [0, 9 + 7]);

    let mut unknown = Bench::bare(circuit.seeded("1".parse()?))?;
    unknown.run_cycles(5)?;
    assert_eq!(unknown.get("count")?, 0, "an unknown counter never counts");
    Ok(())
}

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn a_hosts_bytes_reach_the_design() -> Result<()> {
    let receiver = "library ieee; use ieee.std_logic_1164.all;
        entity receiver is
          port (clk, sck, mosi : in std_logic; word : buffer std_logic_vector(15 downto 0));
        end;
        architecture rtl of receiver is begin
          word <= word(14 downto 0) & mosi when rising_edge(sck);
        end;";
    let folder = Folder::new();
    let circuit = source(&folder, &[("receiver.vhd", receiver)]).compile()?;
    let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(10)))?;
    Host::new(Frequency::mhz(1)).send(&mut bench, ["sck", "mosi"], &[0xA5, 0x3C])?;
    assert_eq!(bench.get("word")?, 0xA53C);
    Ok(())
}

fn testbench(statements: &str) -> String {
    format!(
        "library ieee; use ieee.std_logic_1164.all;\nentity tb is end;\n\
         architecture a of tb is signal stb, sclk, dio, x : std_logic := '1'; signal n : natural;\n\
         component absent port (a : in std_logic); end component; begin\n{statements}\nend;"
    )
}

#[rstest]
#[case::assertion(
    "process begin wait for 1 us; assert false report \"no cheese\"; wait; end process;",
    "tb.vhd:5:"
)]
#[case::failure(
    "process begin wait for 1 us; report \"done\" severity failure; end process;",
    "std.env.finish"
)]
#[case::status("process begin wait for 1 us; std.env.stop(3); end process;", "status 3")]
#[case::range("n <= n - 1 after 1 us;", "at tb.vhd:5")]
#[case::deltas("x <= not x;", "combinational loop")]
#[case::unbound("u : absent port map (x);", "no file defines the unit absent (used at tb.vhd:5)")]
#[case::entity("u : entity work.gone;", "no file defines the unit gone (used at tb.vhd:5)")]
#[ignore = "needs ghdl; make test runs it"]
fn a_testbench_that_fails_never_passes(#[case] statements: &str, #[case] message: &str) {
    let folder = Folder::new();
    folder.write("tb.vhd", testbench(statements));
    folder.run("sim tb.vhd --device led-and-key --for 1ms --allow *").refuses(message);
}

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn a_failure_after_the_end_of_the_run_does_not_count() {
    let late = "process begin wait for 2 us; report \"done\" severity failure; end process;";
    let folder = Folder::new();
    folder.write("tb.vhd", testbench(late));
    folder
        .run("sim tb.vhd --device led-and-key --for 1us --style raw")
        .exits(1)
        .prints("no-traffic");
}

#[test]
#[ignore = "needs ghdl; make test runs it"]
fn an_error_is_that_of_the_edition_in_use() {
    let modern = testbench("process (all) begin x <= stb; end process;\nsclk <= misspelt;");
    let error = refusal(&[("my rtl/tb.vhd", &modern)]);
    assert_says(error.lines().nth(1).unwrap(), &["my rtl/tb.vhd:6:", "misspelt"]);
    let error =
        refusal(&[("old.vhd", &OLD.replace("level + ", "misspelt + ")), ("types.vhd", TYPES)]);
    assert_says(error.lines().nth(1).unwrap(), &["old.vhd:18:", "misspelt"]);
}

#[test]
fn a_missing_ghdl_is_named_with_its_cure() {
    let folder = Folder::new();
    let mut command = folder.command(&format!("{CLOCKED} --clock clk=12MHz --for 1ms"));
    Outcome::of(command.env("GHDL", "absent")).refuses("install ghdl");
}
