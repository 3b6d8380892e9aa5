//! A Verilog host hears the chip's acknowledge.

use pinframe::device::Ssd1306I2c;
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result, Time};
use rstest::rstest;

use super::host::picture;
use crate::support::compiled;

#[rstest]
fn the_host_goes_on_only_if_it_is_acknowledged(
    #[values(["scl", "sda"], ["out_scl", "sda"], ["core_scl_o", "core_sda_o"])] lines: [&str; 2],
    #[values((0x3C, 6), (0x3D, 6), (0x3E, 0))] case: (u128, u64),
) -> Result<()> {
    let (address, bytes) = case;
    let [scl, sda] = lines;
    let circuit = compiled(&Source::new("i2c_hello").file("tests/suite/ssd1306/i2c_hello.v"))
        .clock("clk", Frequency::mhz(1))
        .reset("rst")
        .hold("use_ports", sda.starts_with("core").into())
        .hold("address", address)
        .pin("scl", scl)
        .pin("sda", sda);
    let mut bench = Bench::new(circuit, Ssd1306I2c::new())?;
    bench.run_for(Time::us(300))?;
    assert_eq!(bench.get("acknowledged")?, bytes);
    assert_eq!(bench.monitor().frame(), picture(64, |_, _| bytes > 0));
    assert_eq!(bench.report().is_clean(), bytes > 0, "{}", bench.report());
    Ok(())
}

#[test]
fn a_testbench_gets_both_pull_ups_and_the_acknowledge() -> Result<()> {
    let source = Source::new("i2c_hello_tb")
        .file("tests/suite/ssd1306/i2c_hello_tb.v")
        .file("tests/suite/ssd1306/i2c_hello.v");
    let mut bench = Bench::new(compiled(&source), Ssd1306I2c::new())?;
    bench.run_for(Time::us(299))?;
    assert!(bench.device().is_on());
    bench.assert_clean();
    Ok(())
}
