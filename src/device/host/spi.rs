//! A microcontroller that shifts words into the design, the top bit first.

use serde_json::json;

use super::outbox::{Inbox, Item, Outbox, check_fit};
use super::steps::Steps;
use crate::device::{Decoder, Device, Message, Sender, Setup, Spec, State};
use crate::pins::{Edges, Levels, Pin};
use crate::rules::Checker;
use crate::{Error, Frame, Frequency, Result, Time};

const SCK: Pin = Pin::new("sck", 0, &["sck", "sclk", "dclk", "clk", "clock"]);
const MOSI: Pin = Pin::new("mosi", 1, &["mosi", "copi", "sdi", "din", "data"]);
const CS: Pin = Pin::new("cs", 2, &["cs", "ss", "csb", "ssel", "sel"]).idle_high().optional();
const LATCH: Pin = Pin::new("latch", 3, &["latch", "dlatch", "load", "rclk"]).optional();
const MISO: Pin = Pin::new("miso", 4, &["miso", "cipo", "sdo", "dout"]).pulled_up().optional();
const PINS: [Pin; 5] = Pin::of_display(&["host", "mcu"], [SCK, MOSI, CS, LATCH, MISO]);

// The driven pins' bits in a step.
const CLOCK: u8 = 1;
const DATA: u8 = 2;
const DESELECTED: u8 = 4;
const LATCHING: u8 = 8;

crate::rules! { "spi-host";
    CUT_SHORT: Note "cut-short", "The run ends before all has been sent";
}

static SPEC: Spec = Spec::new("spi-host", "A microcontroller on SPI", &PINS, &RULES)
    .with_options(&[
        ("rate=RATE", "Of the clock; 1MHz if not given"),
        ("mode=0|1|2|3", "The SPI mode; 0 if not given"),
        ("bits=COUNT", "In a word, 1 to 32; 8 if not given"),
    ])
    .of_host();

/// A microcontroller on SPI. Its state's `received` holds the words from `miso`.
#[derive(Clone)]
pub struct SpiHost {
    rate: Frequency,
    mode: u8,
    bits: u32,
    has_select: bool,
    has_latch: bool,
    has_miso: bool,
    outbox: Outbox,
    /// Half periods.
    steps: Steps,
    is_in_message: bool,
    inbox: Inbox<u32>,
    /// The bits from `miso` so far, and their count.
    incoming: (u32, u32),
}

impl SpiHost {
    /// At 1 MHz, in mode 0, with words of 8 bits.
    pub fn new() -> Self {
        Self {
            rate: Frequency::mhz(1),
            mode: 0,
            bits: 8,
            has_select: false,
            has_latch: false,
            has_miso: false,
            outbox: Outbox::default(),
            steps: Steps::default(),
            is_in_message: false,
            inbox: Inbox::default(),
            incoming: (0, 0),
        }
    }

    /// The last 16,384 words from `miso`.
    pub fn received(&self) -> Vec<u32> {
        self.inbox.to_vec()
    }

    fn idle_clock(&self) -> u8 {
        if self.mode >= 2 { CLOCK } else { 0 }
    }

    /// Bytes fill a word of 16, 24 or 32 bits together. Any other size takes one each.
    fn word_from(&mut self, first: u8) -> Result<u32> {
        let (mut word, bits) = (u32::from(first), self.bits);
        for _ in 1..if bits.is_multiple_of(8) { bits / 8 } else { 1 } {
            let Some(Item::Byte(next)) = self.outbox.take()? else {
                return Err(Error::Input(format!(
                    "the bytes to send do not fill whole words of {bits} bits; add the rest"
                )));
            };
            word = word << 8 | u32::from(next);
        }
        check_fit(word, bits).map(|()| word)
    }

    fn plan(&mut self, item: Item) -> Result<()> {
        let idle = self.idle_clock();
        let word = match item {
            Item::Byte(first) => self.word_from(first)?,
            Item::Word(word) => word,
            Item::End => {
                self.is_in_message = false;
                self.steps.add([
                    self.steps.present(0) & DATA | idle,
                    idle | DESELECTED,
                    idle | DESELECTED,
                ]);
                return Ok(());
            }
        };
        if !std::mem::replace(&mut self.is_in_message, true) {
            self.steps.add([idle]);
        }
        // Modes 0 and 2 have the data ready before the clock leaves its idle level.
        let first_half = idle ^ (self.mode & 1);
        let data = |bit: u32| if word >> bit & 1 == 1 { DATA } else { 0 };
        self.steps.add(
            (0..self.bits)
                .rev()
                .flat_map(|bit| [first_half, first_half ^ CLOCK].map(|clock| clock | data(bit))),
        );
        if self.has_latch {
            self.steps.add([0, LATCHING, LATCHING, 0].map(|latch| latch | idle | data(0)));
        }
        Ok(())
    }
}

impl Default for SpiHost {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for SpiHost {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        let number = |least: u32, most: u32| {
            let number = value.trim().parse().ok().filter(|number| (least..=most).contains(number));
            number.ok_or_else(|| {
                Error::Input(format!("{key}={value} will not do; give {least} to {most}"))
            })
        };
        match key {
            "rate" => self.rate = value.parse()?,
            "mode" => self.mode = number(0, 3)? as u8,
            "bits" => self.bits = number(1, 32)?,
            _ => return Err(SPEC.unknown_option(key)),
        }
        Ok(())
    }

    fn sender(&mut self) -> Option<&mut dyn Sender> {
        Some(self)
    }
}

impl Decoder for SpiHost {
    fn start(&mut self, setup: &Setup) {
        [self.has_select, self.has_latch, self.has_miso] =
            [CS, LATCH, MISO].map(|pin| setup.width(&pin) > 0);
    }

    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        if edges.changed(&CS) {
            self.incoming = (0, 0);
        }
        let samples = if matches!(self.mode, 0 | 3) { edges.rose(&SCK) } else { edges.fell(&SCK) };
        if !samples || !self.has_miso || self.has_select && edges.is_high(&CS) {
            return;
        }
        let bit = edges.clocked_in(&MISO).unwrap_or_else(|| {
            checker.unknown_level(&MISO, edges.at, "the host reads it");
            0
        });
        let (word, count) = (self.incoming.0 << 1 | bit, self.incoming.1 + 1);
        self.incoming = if count == self.bits { (0, 0) } else { (word, count) };
        if count == self.bits {
            checker.log(edges.at, || format!("received {word:02X}"));
            self.inbox.add(word);
        }
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        if self.is_in_message || self.outbox.has_more() {
            checker
                .report(&CUT_SHORT, now, || "the host is still sending; run for longer".to_owned());
        }
    }

    fn saw_traffic(&self) -> bool {
        self.inbox.count > 0
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        Frame::new(1, 1)
    }

    fn state(&self, _now: Time) -> State {
        json!({ "received": self.received() })
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        Some(self.inbox.count)
    }
}

impl Sender for SpiHost {
    fn driven_pins(&self) -> &'static [Pin] {
        &PINS[..4]
    }

    fn send(&mut self, message: &Message) -> Result<()> {
        self.outbox.add(message, self.bits)
    }

    fn drive(&mut self, now: Time) -> Result<Levels> {
        if self.steps.is_ready(now, 2 * self.rate.as_hz()) {
            if self.steps.left() == 0
                && let Some(item) = self.outbox.take()?
            {
                self.plan(item)?;
            }
            self.steps.take(now);
        }
        Ok(self.steps.levels(self.driven_pins(), self.idle_clock() | DESELECTED))
    }

    fn next_move(&self) -> Time {
        self.steps.due(2 * self.rate.as_hz())
    }
}
