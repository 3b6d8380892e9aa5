//! Tests `rtl/scoreboard.sv` against the LED&KEY's decoder and a PNG.

use pinframe::device::LedAndKey;
use pinframe::sim::{Bench, Source};
use pinframe::{Frequency, Time};

#[test]
fn shows_the_score_and_the_pressed_key() -> pinframe::Result<()> {
    let circuit = Source::new("scoreboard").file("rtl/scoreboard.sv").compile()?;
    let circuit = circuit.clock("clk", Frequency::mhz(12)).reset_low("rst_n");
    let mut bench = Bench::new(circuit, LedAndKey::new())?;

    bench.set("score", 0x00C0_FFEE)?;
    bench.device_mut().press(6)?;
    bench.run_for(Time::ms(12))?;

    bench.assert_clean();
    assert_eq!(bench.state()["text"], "00C0FFEE");
    assert_eq!(bench.state()["leds"][5], true);
    bench.frame().assert_fixture("tests/coffee.png");
    Ok(())
}
