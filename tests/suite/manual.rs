//! The tests that the README and `docs/testing.md` show.

use pinframe::designs::{LedKey, OledRgb};
use pinframe::device::{LedAndKey, PmodOledRgb};
use pinframe::sim::Bench;
use pinframe::{Frame, Time};

#[test]
fn the_oled_shows_what_it_is_given() -> pinframe::Result<()> {
    let picture = Frame::open("fixtures/pmod-oledrgb/test-card.png")?;
    let mut bench = Bench::new(OledRgb::new(), PmodOledRgb::new())?;
    bench.load(&picture)?;
    bench.run_frames(1)?; // from power-on, with every delay at its true length
    bench.assert_clean(); // no datasheet rule is broken
    bench.frame().assert_matches(&picture);
    Ok(())
}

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
