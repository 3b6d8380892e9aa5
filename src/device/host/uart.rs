//! A serial terminal: 8 bits, the lowest first, no parity, one stop bit.

use serde_json::json;

use super::outbox::{Inbox, Item, Outbox};
use super::steps::Steps;
use crate::device::{Decoder, Device, Message, Sender, Spec, State};
use crate::pins::{Edges, Levels, Pin};
use crate::rules::Checker;
use crate::{Error, Frame, Result, Time};

// Named from the design's side. Digilent names some from the computer's, and adds the direction.
const RX: Pin = Pin::new("rx", 0, &["rx", "rxd", "uartrx", "rsrx", "txdin", "serialin"])
    .idle_high()
    .pulled_up()
    .optional();
const TX: Pin = Pin::new("tx", 1, &["tx", "txd", "uarttx", "rstx", "rxdout", "serialout"])
    .idle_high()
    .pulled_up()
    .optional();
const PINS: [Pin; 2] = Pin::of_display(&["uart", "rs", "rs232", "serial", "usb", "ftdi"], [RX, TX]);

crate::rules! { "uart";
    STOP_BIT: Error "stop-bit", "The design sends a byte whose stop bit is low";
    BIT_TIME: Warning "bit-time", "The design's bytes have their stop bits, but its edges lie too far off the baud rate";
    CUT_SHORT: Note "cut-short", "The run ends before all has been sent";
}

static SPEC: Spec = Spec::new("uart", "A serial terminal", &PINS, &RULES)
    .with_options(&[("baud=RATE", "Bits a second; 115200 if not given")])
    .of_host();

const USUAL_RATES: [u64; 16] = [
    300, 1200, 2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 500_000,
    921_600, 1_000_000, 2_000_000, 3_000_000,
];
const FASTEST: u64 = 1_000_000_000;
const SECOND_PS: u64 = Time::ms(1000).as_ps();
const STOP_BIT_NUMBER: u64 = 9;

/// A serial terminal. Its state's `received` is the text that the design has sent.
#[derive(Clone)]
pub struct Uart {
    baud: u64,
    outbox: Outbox,
    steps: Steps,
    inbox: Inbox<u8>,
    /// Of `tx`: its level, and when it last moved.
    is_high: bool,
    last_edge: Option<Time>,
    byte: Option<Incoming>,
    shortest_pulse: Time,
    first_missing_stop: Option<Time>,
    first_stray_edge: Option<Time>,
}

#[derive(Clone, Copy)]
struct Incoming {
    start: Time,
    /// How many bits have been read, the start bit included.
    count: u64,
    bits: u16,
}

impl Uart {
    /// At 115,200 baud.
    pub fn new() -> Self {
        Self {
            baud: 115_200,
            outbox: Outbox::default(),
            steps: Steps::default(),
            inbox: Inbox::default(),
            is_high: true,
            last_edge: None,
            byte: None,
            shortest_pulse: Time::MAX,
            first_missing_stop: None,
            first_stray_edge: None,
        }
    }

    /// The last 16,384 bytes that the design has sent.
    pub fn received(&self) -> Vec<u8> {
        self.inbox.to_vec()
    }

    fn bit_ps(&self) -> u64 {
        SECOND_PS / self.baud
    }

    /// Reads the bits whose middles lie before `now`.
    fn read_until(&mut self, now: Time, checker: &mut Checker) {
        while let Some(Incoming { start, count, bits }) = self.byte {
            let middle = start + Time::ps((2 * count + 1) * self.bit_ps() / 2);
            if middle >= now {
                return;
            }
            self.byte = None;
            match (count, self.is_high) {
                // A spike is no start bit.
                (0, true) => {}
                (STOP_BIT_NUMBER, false) => _ = self.first_missing_stop.get_or_insert(middle),
                (STOP_BIT_NUMBER, true) => {
                    let byte = (bits >> 1) as u8;
                    checker.log(start, || format!("received {byte:02X} {}", byte.escape_ascii()));
                    self.inbox.add(byte);
                }
                (_, high) => {
                    self.byte = Some(Incoming {
                        start,
                        count: count + 1,
                        bits: bits | u16::from(high) << count,
                    })
                }
            }
        }
    }

    /// What the design's shortest pulse says of its rate, if that is one bit.
    fn advice(&self) -> String {
        let (baud, measured) = (self.baud, SECOND_PS / self.shortest_pulse.as_ps().max(1));
        let is_near = |rate: &u64| rate.abs_diff(measured) * 100 <= 3 * rate;
        if measured == 0 || is_near(&baud) {
            return "send 8 data bits with no parity, and leave the line high between bytes"
                .to_owned();
        }
        let fitting = USUAL_RATES.into_iter().find(is_near).unwrap_or(measured);
        format!(
            "its shortest pulse is {}, which fits {fitting} baud and not {baud}; correct its divider, or give \
             --option baud={fitting}",
            self.shortest_pulse
        )
    }
}

impl Default for Uart {
    fn default() -> Self {
        Self::new()
    }
}

impl Device for Uart {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn set_option(&mut self, key: &str, value: &str) -> Result<()> {
        if key != "baud" {
            return Err(SPEC.unknown_option(key));
        }
        let baud =
            value.trim().replace('_', "").parse().ok().filter(|baud| (1..=FASTEST).contains(baud));
        self.baud = baud.ok_or_else(|| {
            Error::Input(format!("baud={value} is no rate; give a whole number, such as 9600"))
        })?;
        Ok(())
    }

    fn sender(&mut self) -> Option<&mut dyn Sender> {
        Some(self)
    }
}

impl Decoder for Uart {
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        self.read_until(edges.at, checker);
        self.is_high = edges.is_high(&TX);
        // A line that starts low has not begun a byte.
        if !(edges.fell(&TX) || edges.rose(&TX) && self.last_edge.is_some()) {
            return;
        }
        if let Some(before) = self.last_edge.replace(edges.at) {
            self.shortest_pulse = self.shortest_pulse.min(edges.at - before);
        }
        match self.byte {
            Some(Incoming { start, .. }) => {
                let (bit, into_bit) = (self.bit_ps(), (edges.at - start).as_ps() % self.bit_ps());
                let is_stray = 5 * into_bit.min(bit - into_bit) > 2 * bit
                    || 2 * (edges.at - start).as_ps() < bit;
                self.first_stray_edge = self.first_stray_edge.or(is_stray.then_some(edges.at));
            }
            None if !self.is_high => {
                self.byte = Some(Incoming { start: edges.at, count: 0, bits: 0 })
            }
            None => {}
        }
    }

    fn advance(&mut self, now: Time, checker: &mut Checker) {
        self.read_until(now, checker);
    }

    // Told at the end, when the shortest pulse is most likely a single bit.
    fn conclude(&self, now: Time, checker: &mut Checker) {
        if let Some(at) = self.first_missing_stop {
            checker.report(&STOP_BIT, at, || {
                format!("a byte from the design has no stop bit: {}", self.advice())
            });
        } else if let Some(at) = self.first_stray_edge {
            checker.report(&BIT_TIME, at, || {
                format!("tx moves in the middle of a bit: {}", self.advice())
            });
        }
        if self.steps.left() > 0 || self.outbox.has_more() {
            checker.report(&CUT_SHORT, now, || {
                "the terminal is still sending; run for longer".to_owned()
            });
        }
    }

    fn saw_traffic(&self) -> bool {
        self.inbox.count > 0
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        Frame::new(1, 1)
    }

    fn state(&self, _now: Time) -> State {
        json!({ "received": String::from_utf8_lossy(&self.received()) })
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        Some(self.inbox.count)
    }
}

impl Sender for Uart {
    fn driven_pins(&self) -> &'static [Pin] {
        &PINS[..1]
    }

    fn send(&mut self, message: &Message) -> Result<()> {
        self.outbox.add(message, 8)
    }

    fn drive(&mut self, now: Time) -> Result<Levels> {
        if self.steps.is_ready(now, self.baud) {
            while self.steps.left() == 0 {
                let byte = match self.outbox.take()? {
                    Some(Item::Byte(byte)) => byte,
                    Some(Item::Word(word)) => word as u8,
                    Some(Item::End) => continue,
                    None => break,
                };
                let frame = 1 << STOP_BIT_NUMBER | u16::from(byte) << 1;
                self.steps.add((0..=STOP_BIT_NUMBER).map(|bit| (frame >> bit & 1) as u8));
            }
            self.steps.take(now);
        }
        Ok(self.steps.levels(self.driven_pins(), 1))
    }

    fn next_move(&self) -> Time {
        self.steps.due(self.baud)
    }
}
