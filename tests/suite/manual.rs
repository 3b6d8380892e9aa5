//! The test that `docs/testing.md` shows.

use pinframe::Time;
use pinframe::designs::LedKey;
use pinframe::device::LedAndKey;
use pinframe::sim::Bench;

#[test]
fn a_pressed_key_reaches_the_port() -> pinframe::Result<()> {
    let mut bench = Bench::new(LedKey::new(), LedAndKey::new())?;
    bench.load("12.34 AbC")?;
    bench.device_mut().press(3)?;
    bench.wait_for(LedKey::KEYS, 0b100, Time::ms(20))?;
    bench.run_frames(1)?;
    bench.assert_clean();
    assert_eq!(bench.state()["text"], "12.34 AbC");
    Ok(())
}
