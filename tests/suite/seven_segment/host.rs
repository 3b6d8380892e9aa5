//! A scripted scan, active low.

use pinframe::Time;
use pinframe::device::{Setup, SevenSegment};

use crate::support::Wires;

pub type Host = Wires<SevenSegment>;

/// `19.07`.
pub const YEAR: [u8; 4] = [0x06, 0xEF, 0x3F, 0x07];
pub const TURN: Time = Time::ms(1);

pub fn board_with(digits: SevenSegment) -> Host {
    let setup = Setup::capture().with_width("seg", 7).with_width("an", 4);
    Wires::new(digits, &setup, &[("seg", 0x7F), ("dp", 1), ("an", 0xF)])
}

pub fn board() -> Host {
    board_with(SevenSegment::new())
}

pub trait Scanner {
    fn light(&mut self, segments: u8) -> &mut Self;
    fn enable(&mut self, digits: u8) -> &mut Self;
    /// So many scans of `digits`, leftmost first. `turn` plays each, given its enable and its segments.
    fn scan_with(
        &mut self,
        count: usize,
        digits: &[u8],
        turn: impl Fn(&mut Self, u8, u8),
    ) -> &mut Self;
    fn scan(&mut self, count: usize, digits: &[u8], turn: Time) -> &mut Self;
    fn text(&mut self) -> String;
}

impl Scanner for Host {
    fn light(&mut self, segments: u8) -> &mut Self {
        self.set("seg", (!segments).into()).set("dp", (!segments >> 7).into())
    }

    fn enable(&mut self, digits: u8) -> &mut Self {
        self.set("an", (!digits).into())
    }

    fn scan_with(
        &mut self,
        count: usize,
        digits: &[u8],
        turn: impl Fn(&mut Self, u8, u8),
    ) -> &mut Self {
        for _ in 0..count {
            for (place, &segments) in digits.iter().rev().enumerate() {
                turn(self, 1 << place, segments);
            }
        }
        self
    }

    fn scan(&mut self, count: usize, digits: &[u8], turn: Time) -> &mut Self {
        self.scan_with(count, digits, |host, digit, segments| {
            host.enable(digit).light(segments).wait(turn);
        })
    }

    fn text(&mut self) -> String {
        self.monitor().device().text()
    }
}

/// A scan whose segments follow its enables by `lag`.
pub fn lagging(digits: &[u8], lag: Time) -> Host {
    let mut host = board();
    host.scan_with(4, digits, |host, digit, segments| {
        host.enable(digit).wait(lag).light(segments).wait(TURN - lag);
    });
    host
}
