//! What lets one test run on both controllers. Their shared ports go by name.

use pinframe::designs::ssd1331::rgb565;
use pinframe::designs::{Bundled, OledCore, OledRgb};
use pinframe::device::PmodOledRgb;
use pinframe::frame::Rgb;
use pinframe::sim::{Bench, Refreshes};
use pinframe::{Frame, Result, Time};

use super::trace::{self, Trace};
use crate::support::design_at_mhz;

pub type Oled<D> = Bench<D, PmodOledRgb>;

/// Every wait has its true length, and a start-up takes about as many clocks as a frame. Up to
/// 13 MHz, a bit is two clocks, so the bytes leave exactly as they do on a 12 MHz board.
pub fn slow<D: Bundled>() -> D {
    design_at_mhz(1)
}

/// How long the bus takes for so many bytes.
pub fn byte_times<D>(bench: &Oled<D>, bytes: u64) -> Time {
    bench.clock().cycles(bytes * 8 * trace::clocks_per_bit(bench.clock()))
}

/// Long enough for the last byte to leave, or for the next to begin.
pub fn pause<D>(bench: &Oled<D>) -> Time {
    byte_times(bench, 7)
}

pub trait Controller: Refreshes {
    /// Supplies `picture` to the next frame, whose pixels must not have begun, and runs to its strobe.
    fn show(bench: &mut Oled<Self>, picture: &Frame) -> Result<()>;
}

impl Controller for OledRgb {
    fn show(bench: &mut Oled<Self>, picture: &Frame) -> Result<()> {
        for (x, y, colour) in picture.pixels() {
            write(bench, x as u8, y as u8, rgb565(colour))?;
        }
        bench.run_frames(1)
    }
}

impl Controller for OledCore {
    fn show(bench: &mut Oled<Self>, picture: &Frame) -> Result<()> {
        // Up to the longest delay that costs no time.
        serve(bench, picture, |x, y| u64::from(x + y) % 15)
    }
}

/// Writes one pixel in one clock.
pub fn write(bench: &mut Oled<OledRgb>, column: u8, row: u8, pixel: u16) -> Result<()> {
    bench.set(OledRgb::COLUMN, column)?;
    bench.set(OledRgb::ROW, row)?;
    bench.set(OledRgb::WRITE_DATA, pixel)?;
    bench.set(OledRgb::WRITE, true)?;
    bench.run_cycles(1)?;
    bench.set(OledRgb::WRITE, false)
}

/// Answers each request after `delay` clocks, with a pixel that is right for that one clock only.
pub fn serve(
    bench: &mut Oled<OledCore>,
    picture: &Frame,
    delay: impl Fn(u32, u32) -> u64,
) -> Result<()> {
    let place = |bench: &mut Oled<OledCore>| -> Result<(u32, u32)> {
        Ok((bench.get(OledCore::COLUMN)?.into(), bench.get(OledCore::ROW)?.into()))
    };
    for (x, y, colour) in picture.pixels() {
        assert_eq!(place(bench)?, (x, y));
        bench.set(OledCore::PIXEL, !rgb565(colour))?;
        let notice = bench.wait_for(OledCore::PIXEL_REQUEST, true, OledCore::DEADLINE)?;
        assert!(
            notice + Time::ps(1) >= bench.clock().cycles(16),
            "({x}, {y}) came with {notice} of notice"
        );
        bench.run_cycles(delay(x, y))?;
        assert_eq!((place(bench)?, bench.get(OledCore::PIXEL_REQUEST)?), ((x, y), true));
        bench.set(OledCore::PIXEL, rgb565(colour))?;
        bench.set(OledCore::PIXEL_VALID, true)?;
        bench.run_cycles(1)?;
        bench.set(OledCore::PIXEL, !rgb565(colour))?;
        bench.set(OledCore::PIXEL_VALID, false)?;
    }
    bench.run_frames(1)
}

/// The nearest colour below that RGB565 has, as a raw frame shows it.
pub fn displayable([red, green, blue]: Rgb) -> Rgb {
    [red & 0xF8 | red >> 5, green & 0xFC | green >> 6, blue & 0xF8 | blue >> 5]
}

pub fn noise(seed: u64) -> Frame {
    crate::support::noise(96, 64, seed, displayable)
}

/// A bench at the end of its reset, and the trace from there.
pub fn connect<D: Controller>(design: D) -> Result<(Oled<D>, Trace)> {
    let bench = Bench::new(design, PmodOledRgb::new())?;
    let trace = Trace::from_now(&bench);
    Ok((bench, trace))
}

/// Follows a whole start-up and its first frame.
pub fn start_and_show<D: Controller>(
    bench: &mut Oled<D>,
    trace: &mut Trace,
    picture: &Frame,
) -> Result<()> {
    D::show(bench, picture)?;
    trace.expect(bench, &[&trace::start_up()[..], &trace::frame(100, picture)].concat());
    assert_shows(bench, picture);
    Ok(())
}

#[track_caller]
pub fn assert_shows<D: Refreshes>(bench: &Oled<D>, picture: &Frame) {
    bench.assert_clean();
    bench.frame().assert_matches(picture);
}
