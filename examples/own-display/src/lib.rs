//! A display that pinframe does not know: a common-cathode seven-segment digit behind a 74HC595.
//! Outputs QA to QG light segments a to g, and QH the point.

use pinframe::device::{Decoder, Device, Serial, Spec, State};
use pinframe::pins::{Edges, Pin};
use pinframe::rules::{Checker, Limit};
use pinframe::{Frame, Time};

const SER: Pin = Pin::new("ser", 0, &["ds", "data", "mosi"]);
const SRCLK: Pin = Pin::new("srclk", 1, &["shcp", "sck", "sclk"]);
const RCLK: Pin = Pin::new("rclk", 2, &["stcp", "latch", "cs"]);

pinframe::rules! { "hc595";
    CLOCK_PHASE: Error "tw" [Limit::at_least(Time::ns(20))], "SRCLK high or low";
    SETUP: Error "tsu" [Limit::at_least(Time::ns(25))], "SER change to SRCLK rise";
    BIT_COUNT: Error "bit-count", "RCLK rises after other than eight bits";
}

// Describing the bus lets diagnosis try the other clock edge, the other bit order and so on.
static SPEC: Spec =
    Spec::new("hc595-digit", "One digit behind a 74HC595", &[SER, SRCLK, RCLK], &RULES)
        .with_serial(Serial::new(SRCLK, SER).selects(&[RCLK]).whole_frames());

/// The segments of 0 to 9. Bit 0 is segment a, and bit 7 the point.
const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];

/// The raw frame, with the segment that lights each pixel; h is the point.
const ART: [&[u8; 6]; 7] =
    [b" aa   ", b"f  b  ", b"f  b  ", b" gg   ", b"e  c  ", b"e  c  ", b" dd  h"];

/// The digit, as at power-on.
#[derive(Clone, Default)]
pub struct Digit {
    shifted: u8,
    /// How many bits have come since the last latch.
    bits: u64,
    latched: Option<u8>,
    clock_moved: Option<Time>,
    data_moved: Option<Time>,
}

impl Digit {
    /// The numeral that it shows, if any.
    pub fn numeral(&self) -> Option<usize> {
        NUMERALS.iter().position(|&segments| self.latched.is_some_and(|lit| lit & 0x7F == segments))
    }
}

impl Device for Digit {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }
}

impl Decoder for Digit {
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        let now = edges.at;
        // The latch comes first: if both clocks rise together, it takes what was there before.
        if edges.rose(&RCLK) && self.bits > 0 {
            if self.bits == 8 {
                checker.log(now, || format!("show {:02X}", self.shifted));
            } else {
                checker.report(&BIT_COUNT, now, || format!("RCLK rises after {} bits", self.bits));
            }
            (self.latched, self.bits) = (Some(self.shifted), 0);
        }
        if edges.changed(&SER) {
            self.data_moved = Some(now);
        }
        if edges.rose(&SRCLK) || edges.fell(&SRCLK) {
            checker.measure(&CLOCK_PHASE, &SRCLK, self.clock_moved.replace(now), now);
        }
        if edges.rose(&SRCLK) {
            checker.measure(&SETUP, &SER, self.data_moved, now);
            let bit = edges.clocked_in(&SER);
            if bit.is_none() {
                checker.unknown_level(&SER, now, "as SRCLK rises");
            }
            self.shifted = self.shifted << 1 | u8::from(bit == Some(1));
            self.bits += 1;
        }
    }

    fn saw_traffic(&self) -> bool {
        self.latched.is_some()
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        let lit = self.latched.unwrap_or(0);
        Frame::from_fn(6, 7, |x, y| match ART[y as usize][x as usize] {
            segment @ b'a'..=b'h' if lit >> (segment - b'a') & 1 == 1 => [255, 0, 0],
            _ => [0, 0, 0],
        })
    }

    fn state(&self, _now: Time) -> State {
        serde_json::json!({ "numeral": self.numeral() })
    }
}
