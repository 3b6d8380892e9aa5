//! The host's side of the MN15439A controller: pictures into packets, and packets onto its SPI pins.

use super::Vfd;
use super::picture::check_size;
use super::sample;
use super::scene::{Scene, Shows};
use crate::device::{Device, Mn15439a};
use crate::frame::Rgb;
use crate::sim::{Bench, Host, Loads, Output, Refreshes};
use crate::{Frame, Frequency, Result, Time};

const WIDTH: u32 = 154;
const HEIGHT: u32 = 39;
const FASTEST_HOST: Frequency = Frequency::mhz(3);

impl Vfd {
    /// The 3003 bytes of a 154x39 picture. Each pixel's luma goes to the nearest of the eight levels.
    ///
    /// # Errors
    /// If the picture has another size.
    pub fn packet(picture: &Frame) -> Result<Vec<u8>> {
        check_size(picture, "MN15439A", (WIDTH, HEIGHT))?;
        let pair = |x, y| level(picture.pixel(x, y)) << 3 | level(picture.pixel(x + 1, y));
        Ok((0..HEIGHT).flat_map(|y| (0..WIDTH).step_by(2).map(move |x| pair(x, y))).collect())
    }

    /// Sends `bytes` in one low period of `host_cs_n`. Another packet may follow at once.
    ///
    /// # Errors
    /// As [`Host::send`].
    pub fn send<V: Device + ?Sized>(
        bench: &mut Bench<Self, V>,
        host: Host,
        bytes: &[u8],
    ) -> Result<()> {
        bench.set(Self::HOST_CS_N, false)?;
        host.send(bench, [Self::HOST_SCK, Self::HOST_MOSI], bytes)?;
        host.wait(bench, 1)?;
        bench.set(Self::HOST_CS_N, true)?;
        host.wait(bench, 2)
    }
}

/// The strobe comes when step 52 has been shifted, so the scan that it ends is whole two steps later.
impl Refreshes for Vfd {
    const STROBE: Output<Self, bool> = Self::FRAME_DONE;
    const DEADLINE: Time = Time::ms(20);
}

/// Sends a plain packet, with no command byte.
impl Loads<Frame> for Vfd {
    fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, picture: &Frame) -> Result<()> {
        let rate = Frequency::hz(FASTEST_HOST.as_hz().min(bench.clock().as_hz().div_ceil(4)));
        Self::send(bench, Host::new(rate), &Self::packet(picture)?)?;
        // The first strobe takes the picture; by the second, all but its last steps have glowed.
        bench.run_frames(2)
    }
}

/// Luma by ITU-R BT.601, as a level from 0 to 7.
fn level(colour: Rgb) -> u8 {
    const WHITE: u32 = 255 * 1000;
    let [red, green, blue] = colour.map(u32::from);
    (((299 * red + 587 * green + 114 * blue) * 7 + WHITE / 2) / WHITE) as u8
}

/// What `pinframe render` shows.
pub(super) const SCENES: &[Scene] = &[Scene {
    name: "mn15439a",
    about: "A picture (--image) in eight grays on the MN15439A",
    shows: Shows::Image,
    device: || Box::new(Mn15439a::new()),
    start: |setup| setup.picture(Vfd::new(), sample::vfd()),
}];
