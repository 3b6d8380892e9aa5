//! `--pin 'PIN=!SIGNAL'` in a simulation.

use pinframe::device::{Device, LedAndKey};
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Result};
use rstest::rstest;

use crate::support::compiled;

/// `echo[4:0]` repeats the input `narrow`.
#[rstest]
#[case(0b001, [0, 0, 1])]
#[case(0b110, [1, 1, 0])]
fn inverts_only_the_marked_outputs(#[case] narrow: u128, #[case] levels: [u32; 3]) -> Result<()> {
    let circuit = compiled(&Source::new("ports").file("tests/rtl/ports.v"))
        .clock("clk", Frequency::mhz(100))
        .hold("narrow", narrow)
        .pin("stb", "!echo[0]")
        .pin("clk", "echo[1]")
        .pin("dio", "!echo[2]");
    let mut bench = Bench::new(circuit, LedAndKey::new())?;
    bench.run_cycles(2)?;
    let last = *bench.recent_changes().last().unwrap();
    let seen: Vec<_> =
        bench.device().spec().pins.iter().map(|pin| last.levels.value(pin)).collect();
    assert_eq!(seen, levels.map(Some));
    Ok(())
}
