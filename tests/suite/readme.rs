//! The test that the README shows.

use pinframe::designs::OledRgb;
use pinframe::device::PmodOledRgb;
use pinframe::{Frame, Result, sim::Bench};

#[test]
fn the_oled_shows_what_it_is_given() -> Result<()> {
    let picture = Frame::open("fixtures/pmod-oledrgb/test-card.png")?;
    let mut bench = Bench::new(OledRgb::new(), PmodOledRgb::new())?;
    bench.load(&picture)?;
    bench.run_frames(1)?; // from power-on, with every delay at its true length
    bench.assert_clean(); // it is lit, and no datasheet rule is broken
    bench.frame().assert_matches(&picture);
    Ok(())
}
