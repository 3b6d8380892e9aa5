//! Pictures for the Unicorn HAT Mini, and the end of its frames.

use super::picture::check_size;
use super::sample;
use super::scene::{Scene, Shows};
use super::{Unicorn, UnicornDemo};
use crate::device::{Device, UnicornHatMini};
use crate::sim::{Bench, Loads};
use crate::{Frame, Result, Time};

const FULL_BRIGHTNESS: u8 = 64;

refreshes!(Unicorn: FRAME_STROBE, UnicornDemo: FRAME_STROBE; Time::ms(100));

/// Writes the top six bits of each colour of a 17x7 picture, and sets full brightness.
impl Loads<Frame> for Unicorn {
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, picture: &Frame) -> Result<()> {
        check_size(picture, "Unicorn HAT Mini", (17, 7))?;
        let between_frames = bench.get(Self::FRAME_STROBE)? || bench.get(Self::SHUTDOWN)?;
        bench.set(Self::BRIGHTNESS, FULL_BRIGHTNESS)?;
        bench.set(Self::WRITE, true)?;
        for (x, y, colour) in picture.pixels() {
            bench.set(Self::X, x as u8)?;
            bench.set(Self::Y, y as u8)?;
            for (port, level) in [Self::RED, Self::GREEN, Self::BLUE].into_iter().zip(colour) {
                bench.set(port, level >> 2)?;
            }
            bench.run_cycles(1)?;
        }
        bench.set(Self::WRITE, false)?;
        // A frame that is under way has missed some of the picture, so it must not count as the next one.
        bench.run_frames(if between_frames { 0 } else { 1 })
    }
}

/// What `pinframe render` shows.
pub(super) const SCENES: &[Scene] = &[
    Scene {
        name: "unicorn-hat-mini",
        about: "A picture (--image) on the Unicorn HAT Mini",
        shows: Shows::Image,
        device: || Box::new(UnicornHatMini::new()),
        start: |setup| setup.picture(Unicorn::new(), sample::unicorn()),
    },
    Scene {
        name: "unicorn-hat-mini-demo",
        about: "Flowing colour; button A picks the next pattern each second",
        shows: Shows::Demo,
        device: || Box::new(UnicornHatMini::new()),
        start: |setup| {
            setup.demo(UnicornDemo::new(), Time::ms(80), |bench, beat| {
                bench.set(UnicornDemo::HAT_BUTTONS_N, if beat % 5 == 4 { 0b1110 } else { 0b1111 })
            })
        },
    },
];
