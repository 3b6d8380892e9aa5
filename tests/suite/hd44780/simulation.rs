//! A Verilog host polls the busy flag and reads the RAM.

use pinframe::device::Hd44780;
use pinframe::sim::{Bench, Circuit, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use crate::support::compiled;

fn echo(bus: &str, four_bits: bool, holds_bus: bool) -> Result<Bench<Circuit, Hd44780>> {
    let circuit = compiled(&Source::new("lcd_echo").file("tests/suite/hd44780/lcd_echo.v"))
        .clock("clk", Frequency::mhz(2))
        .reset("rst")
        .hold("use_ports", bus.starts_with("core").into())
        .hold("four_bits", four_bits.into())
        .hold("holds_bus", holds_bus.into())
        .pin("d", bus);
    let mut bench = Bench::new(circuit, Hd44780::new().with_size(8, 2)?)?;
    bench.run_for(Time::us(if holds_bus { 20 } else { 10_500 }))?;
    Ok(bench)
}

#[rstest]
#[case("d", false)]
#[case("d", true)]
#[case("d[7:4]", true)]
#[case("core_d_o", false)]
#[case("core_d_o[7:4]", true)]
fn the_host_hears_the_flag_and_the_ram(#[case] bus: &str, #[case] four_bits: bool) -> Result<()> {
    let bench = echo(bus, four_bits, false)?;
    assert_eq!(bench.device().lines(), ["K       ", "L       "]);
    bench.assert_clean();
    Ok(())
}

#[rstest]
fn a_host_that_holds_the_bus_is_caught(#[values("d", "core_d_o")] bus: &str) -> Result<()> {
    assert!(echo(bus, false, true)?.report().finding("hd44780.contention").is_some());
    Ok(())
}

#[test]
fn a_testbench_gets_the_pull_ups_and_the_answers_on_its_bus() -> Result<()> {
    let source = Source::new("lcd_echo_tb")
        .file("tests/suite/hd44780/lcd_echo_tb.v")
        .file("tests/suite/hd44780/lcd_echo.v");
    let mut bench = Bench::new(compiled(&source), Hd44780::new().with_size(8, 2)?)?;
    bench.run_for(Time::us(10_500))?;
    assert_eq!(bench.device().lines(), ["K       ", "L       "]);
    bench.assert_clean();
    Ok(())
}
