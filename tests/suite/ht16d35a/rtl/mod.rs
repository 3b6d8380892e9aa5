//! The bundled designs, against the reference decoder.

mod bus;
mod buttons;
mod demo;
mod pictures;

use pinframe::designs::Unicorn;
use pinframe::device::UnicornHatMini;
use pinframe::frame::Rgb;
use pinframe::sim::Bench;
use pinframe::{Frame, Result};

use crate::support::{design, design_at_mhz, variant};

type Hat<D = Unicorn> = Bench<D, UnicornHatMini>;

#[derive(Clone, Copy, Debug)]
enum Mode {
    Gray,
    Binary,
}

impl Mode {
    /// At 12 MHz. The binary build also has other values for the remaining parameters.
    fn bench(self) -> Result<Hat> {
        let design = match self {
            Self::Gray => design_at_mhz(12),
            Self::Binary => variant(&[
                ("CLK_HZ", 12_000_000),
                ("GRAY", 0),
                ("REFRESH_HZ", 2_000),
                ("SCK_HZ", 2_500_000),
                ("DEBOUNCE_US", 300),
            ]),
        };
        Bench::new(design, UnicornHatMini::new())
    }

    /// What is left of a colour on the panel.
    fn shown(self, colour: Rgb) -> Rgb {
        colour.map(|level| match self {
            Self::Gray => level & 0xFC | level >> 6,
            Self::Binary => level / 128 * 255,
        })
    }

    fn picture_shown(self, picture: &Frame) -> Frame {
        Frame::from_fn(17, 7, |x, y| self.shown(picture.pixel(x, y)))
    }
}

/// Gray, at the default clock.
fn bundled() -> Result<Hat> {
    Bench::new(design(), UnicornHatMini::new())
}

/// No two pixels are alike, and it has no symmetry.
fn gradient() -> Frame {
    Frame::from_fn(17, 7, |x, y| {
        [15 * x + 3, 42 * y + 1, 255 - 9 * x - 17 * y].map(|level| level as u8)
    })
}
