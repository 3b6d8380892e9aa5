//! The test that `docs/board.md` shows.

use pinframe::device::{Ps2Keyboard, Uart};
use pinframe::sim::{Bench, Part, Source};
use pinframe::{Frequency, Result, Time};

#[test]
fn the_design_answers_each_letter_with_the_next() -> Result<()> {
    let circuit = Source::new("hosts").file("tests/rtl/hosts.v").compile()?;
    let terminal = Part::new("terminal", Uart::new()).send("HAL".into(), Time::us(200));
    let parts = [terminal, Part::new("keys", Ps2Keyboard::new())];
    let mut bench = Bench::with_parts(circuit.clock("clk", Frequency::khz(2304)), parts)?;
    bench.run_for(Time::ms(1))?;
    bench.assert_clean(); // all of them
    assert_eq!(bench.part("terminal")?.state()["received"], "IBM");
    Ok(())
}
