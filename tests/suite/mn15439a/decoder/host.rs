//! A scanner on a legal 12 MHz schedule, with knobs to break it.

use pinframe::device::{Mn15439a, Report, Setup};
use pinframe::{Frame, Time};

use crate::support::Wires;

pub const GRAYS: [u8; 8] = [0, 36, 73, 109, 146, 182, 219, 255];
pub const IDLE: [(&str, u32); 7] =
    [("s1", 0), ("s2", 0), ("s3", 0), ("clk", 1), ("lat", 0), ("blk", 1), ("gcp", 0)];
const TICK: Time = Time::ps(83_333);

/// A level for each clock of a step.
pub type Bits = Vec<u8>;
pub type Tweak = fn(&mut Host, usize, &mut Bits);

pub fn picture(level: impl Fn(u32, u32) -> u32) -> Frame {
    Frame::from_fn(154, 39, |x, y| [GRAYS[level(x, y) as usize]; 3])
}

/// All eight levels in every row and column.
pub fn pattern() -> Frame {
    picture(|x, y| (x + 3 * y) % 8)
}

/// A step with its grids on and these levels at these clocks, counted from 1.
pub fn step_with(step: usize, levels: &[(usize, u8)]) -> Bits {
    let mut bits = vec![0; 288];
    for &(clock, level) in [(234 + step, 7), (235 + step, 7)].iter().chain(levels) {
        bits[clock - 1] = level;
    }
    bits
}

pub fn step_of(picture: &Frame, step: usize) -> Bits {
    let clocks = if step % 2 == 1 { [1, 3, 5] } else { [6, 4, 2] };
    let mut bits = step_with(step, &[]);
    for (x, clock) in (3 * step - 3..154).zip(clocks) {
        for y in 0..39 {
            let gray = picture.pixel(x as u32, y as u32)[0];
            bits[6 * y + clock - 1] = GRAYS.iter().position(|&level| level == gray).unwrap() as u8;
        }
    }
    bits
}

/// A step is 36 lit slots of 4 us with eight clocks in each, and then the blank.
pub struct Host {
    pub wires: Wires<Mn15439a>,
    /// GCP falls at the start of these slots.
    pub gcp: Vec<usize>,
    /// Whether BLK falls for the step in the latches.
    pub lights: bool,
    pub longer_lit: Time,
    /// From the fall of LAT to the next lit time.
    pub blank: Time,
    latched: bool,
}

impl Host {
    pub fn new(setup: &Setup) -> Self {
        Self {
            wires: Wires::new(Mn15439a::new(), setup, &IDLE),
            gcp: vec![9, 18, 24, 27, 30, 32],
            lights: true,
            longer_lit: Time::ZERO,
            blank: TICK * 136,
            latched: false,
        }
    }

    pub fn simulated() -> Self {
        Self::new(&Setup::simulation())
    }

    /// Shifts `bits` in while the step before glows.
    pub fn shift(&mut self, bits: &[u8]) -> &mut Self {
        let lit = self.latched && self.lights;
        self.wires.wait(self.blank).set("blk", (!lit).into());
        for slot in 0..bits.len().div_ceil(8).max(36) {
            self.wires.wait(TICK * 8);
            for index in 8 * slot..8 * slot + 8 {
                if let Some(&level) = bits.get(index) {
                    let level = u32::from(level);
                    self.wires
                        .set("clk", 0)
                        .set("s1", level & 1)
                        .set("s2", level >> 1 & 1)
                        .set("s3", level >> 2);
                }
                self.wires.wait(TICK * 2).set("clk", 1).wait(TICK * 2);
            }
            self.wires.wait(TICK * 4).set("gcp", self.gcp.contains(&(slot + 1)).into());
            self.wires.wait(TICK * 4).set("gcp", 0);
        }
        self.wires.wait(self.longer_lit);
        self
    }

    pub fn send(&mut self, bits: &[u8]) -> &mut Self {
        self.shift(bits)
            .wires
            .set("blk", 1)
            .wait(TICK * 4)
            .set("lat", 1)
            .wait(TICK * 4)
            .set("lat", 0);
        self.latched = true;
        self
    }

    /// Sends steps of `picture`; number 53 is step 1 again. A step is lit while the next is sent.
    pub fn steps(&mut self, picture: &Frame, steps: impl IntoIterator<Item = usize>) -> &mut Self {
        steps.into_iter().fold(self, |host, step| host.send(&step_of(picture, (step - 1) % 52 + 1)))
    }

    /// One whole scan of `picture` and the next latch, with `tweak` applied before each step is sent.
    pub fn scan(picture: &Frame, tweak: Tweak) -> Self {
        let mut host = Self::simulated();
        for step in (1..=52).chain([1]) {
            let mut bits = step_of(picture, step);
            tweak(&mut host, step, &mut bits);
            host.send(&bits);
        }
        host
    }

    pub fn frame(&mut self) -> Frame {
        self.wires.monitor().frame()
    }

    pub fn scans(&mut self) -> u64 {
        self.wires.monitor().device().scans()
    }

    pub fn report(&mut self) -> Report {
        self.wires.report()
    }

    pub fn findings(&mut self) -> Vec<&'static str> {
        self.wires.findings()
    }
}
