//! A host and a witness: sends packets while it keeps the picture of every scan.

use std::sync::LazyLock;

use pinframe::designs::Vfd;
use pinframe::device::Mn15439a;
use pinframe::sim::{Bench, Host};
use pinframe::{Frame, Frequency, Result, Time};

use crate::support::{design, variant};

pub const FULL_SPEED: Host = Host::new(Frequency::mhz(3));
/// Longer than a scan at the default refresh rate.
pub const SCAN: Time = Time::ms(8);
/// Picture number 0.
pub const DARK: u64 = 0;

pub fn at_60_hz() -> Vfd {
    variant(&[("REFRESH_HZ", 60)])
}

/// The packet of picture `number`: noise in all eight bits, of which the top two must be ignored.
pub fn packet(number: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(number);
    (0..3003).map(|_| if number == DARK { 0 } else { random.u8(..) }).collect()
}

/// What a packet should look like.
pub fn picture_of(packet: &[u8]) -> Frame {
    Frame::from_fn(154, 39, |x, y| {
        let byte = packet[(77 * y + x / 2) as usize];
        gray(if x % 2 == 0 { byte >> 3 & 7 } else { byte & 7 })
    })
}

pub fn gray(level: u8) -> [u8; 3] {
    [[0, 36, 73, 109, 146, 182, 219, 255][usize::from(level)]; 3]
}

pub struct Stage {
    pub bench: Bench<Vfd, Mn15439a>,
    pub host: Host,
    scans: Vec<Frame>,
    scans_seen: u64,
}

impl Stage {
    pub fn new() -> Result<Self> {
        Self::with(design(), FULL_SPEED)
    }

    pub fn with(design: Vfd, host: Host) -> Result<Self> {
        let mut bench = Bench::new(design, Mn15439a::new())?;
        bench.run_cycles(2)?;
        Ok(Self { bench, host, scans: Vec::new(), scans_seen: 0 })
    }

    /// One whole packet, with the shortest legal gap after it.
    pub fn send(&mut self, bytes: &[u8]) -> Result<()> {
        self.begin(bytes)?;
        self.end()
    }

    /// Starts a packet, or goes on with it.
    pub fn begin(&mut self, bytes: &[u8]) -> Result<()> {
        self.bench.set(Vfd::HOST_CS_N, false)?;
        bytes.iter().try_for_each(|&byte| self.shift(byte, 8))
    }

    /// The low `count` bits of `bits`.
    pub fn shift(&mut self, bits: u8, count: u32) -> Result<()> {
        self.host.shift(&mut self.bench, [Vfd::HOST_SCK, Vfd::HOST_MOSI], bits.into(), count)?;
        self.look();
        Ok(())
    }

    pub fn end(&mut self) -> Result<()> {
        self.bench.set(Vfd::HOST_CS_N, true)?;
        self.bench.run_for(self.bench.clock().cycles(2))
    }

    pub fn idle(&mut self, span: Time) -> Result<()> {
        self.idle_until(self.bench.now() + span)
    }

    pub fn idle_until(&mut self, end: Time) -> Result<()> {
        while self.bench.now() < end {
            self.bench.run_until(end.min(self.bench.now() + Time::ms(1)))?;
            self.look();
        }
        Ok(())
    }

    /// Runs to the `count`th end-of-frame strobe.
    pub fn strobes(&mut self, count: u32) -> Result<()> {
        (0..count).try_for_each(|_| self.bench.run_frames(1).map(|()| self.look()))
    }

    fn look(&mut self) {
        let scans = self.bench.device().scans();
        if scans != self.scans_seen {
            assert_eq!(scans, self.scans_seen + 1, "a scan went by unseen");
            self.scans_seen = scans;
            self.scans.push(self.bench.frame().into_frame());
        }
    }

    /// The number of the picture in each scan since the last call. A scan that is not one whole picture fails.
    pub fn scans(&mut self) -> Vec<u64> {
        static PICTURES: LazyLock<Vec<Frame>> =
            LazyLock::new(|| (0..=20).map(|number| picture_of(&packet(number))).collect());
        let number = |(scan, frame): (usize, Frame)| {
            let found = PICTURES.iter().position(|picture| *picture == frame);
            found.unwrap_or_else(|| panic!("scan {scan} is torn or corrupt")) as u64
        };
        self.scans.drain(..).enumerate().map(number).collect()
    }

    /// Lets every waiting picture have its turn, then lists the pictures in the order of their showing.
    pub fn shown(&mut self) -> Result<Vec<u64>> {
        self.strobes(4)?;
        let mut shown = self.scans();
        shown.dedup();
        Ok(shown)
    }
}
