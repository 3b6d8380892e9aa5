//! Pictures and raw commands for the Pmod OLEDrgb controllers.

use super::picture::check_size;
use super::sample;
use super::scene::{Scene, Shows};
use super::{OledCore, OledDemo, OledRgb, OledText};
use crate::device::{Device, PmodOledRgb};
use crate::frame::Rgb;
use crate::sim::{Bench, Loads, Refreshes};
use crate::{Frame, Result, Time};

const DISPLAY: &str = "Pmod OLEDrgb";
const SIZE: (u32, u32) = (96, 64);

/// Start-up takes 228 ms, and 420 ms more after a power-off. The rest is for a test rectangle or a slow clock.
const DEADLINE: Time = Time::ms(2000);

/// The pixel that the controllers take for `colour`, whose low bits are dropped.
pub fn rgb565([red, green, blue]: Rgb) -> u16 {
    u16::from(red >> 3) << 11 | u16::from(green >> 2) << 5 | u16::from(blue >> 3)
}

/// The text of the `INIT_FILE` that preloads [`OledRgb`] with a 96 x 64 `picture`.
///
/// # Errors
/// If the picture has another size.
pub fn hex_file(picture: &Frame) -> Result<String> {
    check_size(picture, DISPLAY, SIZE)?;
    Ok(picture.pixels().map(|(_, _, colour)| format!("{:04X}\n", rgb565(colour))).collect())
}

/// Gives [`OledRgb`] or [`OledCore`] one raw command: an opcode and its parameters.
///
/// It returns once the last byte has been taken, which is before that byte has left.
///
/// # Errors
/// If the design has no command ports, or does not take a byte before its deadline.
pub fn send_command<D: Refreshes, V: Device + ?Sized>(
    bench: &mut Bench<D, V>,
    command: &[u8],
) -> Result<()> {
    for (index, &byte) in command.iter().enumerate() {
        bench.set("command_valid", 1)?;
        bench.set("command_data", byte.into())?;
        bench.set("command_last", (index + 1 == command.len()).into())?;
        bench.wait_for("command_ready", 1, D::DEADLINE)?;
        bench.run_cycles(1)?;
    }
    bench.set("command_valid", 0)
}

impl Loads<Frame> for OledRgb {
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, picture: &Frame) -> Result<()> {
        check_size(picture, DISPLAY, SIZE)?;
        // Writes that start between frames stay ahead of the refresh all the way.
        let began_between_frames = bench.get(Self::FRAME_DONE)?;
        bench.set(Self::WRITE, true)?;
        for (x, y, colour) in picture.pixels() {
            bench.set(Self::COLUMN, x as u8)?;
            bench.set(Self::ROW, y as u8)?;
            bench.set(Self::WRITE_DATA, rgb565(colour))?;
            bench.run_cycles(1)?;
        }
        bench.set(Self::WRITE, false)?;

        // The strobe of a frame with old pixels in it must not pass for the next one.
        let sending_pixels = bench.get(Self::OLED_DC)? && !bench.get(Self::OLED_CS_N)?;
        if sending_pixels && !began_between_frames {
            bench.wait_for(Self::FRAME_DONE, true, DEADLINE).map(drop)
        } else {
            // A strobe is at most three clocks behind its last pixel.
            bench.run_cycles(3)
        }
    }
}

refreshes!(OledRgb: FRAME_DONE, OledCore: FRAME_DONE, OledDemo: FRAME_DONE, OledText: FRAME_DONE; DEADLINE);

/// What `pinframe render` shows.
pub(super) const SCENES: &[Scene] = &[
    Scene {
        name: "pmod-oledrgb",
        about: "A picture (--image) on the Pmod OLEDrgb",
        shows: Shows::Image,
        device: || Box::new(PmodOledRgb::new()),
        start: |setup| setup.picture(OledRgb::new(), sample::oled()),
    },
    Scene {
        name: "pmod-oledrgb-demo",
        about: "A flowing plasma, made with no RAM",
        shows: Shows::Demo,
        device: || Box::new(PmodOledRgb::new()),
        start: |setup| setup.demo(OledDemo::new(), Time::ms(300), |_, _| Ok(())),
    },
];
