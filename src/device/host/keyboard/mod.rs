//! A PS/2 keyboard. It makes the clock for both directions.

mod bus;
mod keys;

use std::collections::VecDeque;

use bus::{BusLines, CLK, DATA, FRAME_BITS, Passed, frame};
use keys::{KEYS, bytes_of, typing};
use serde_json::json;

use super::outbox::{Inbox, Item, Outbox};
use super::steps::Steps;
use crate::device::{Decoder, Device, Key, Message, Sender, Spec, State};
use crate::pins::{Edges, Level, Levels, Pin};
use crate::rules::Checker;
use crate::{Error, Frame, Result, Time};

const PINS: [Pin; 2] = Pin::of_display(&["ps2", "kb", "kbd", "keyb", "keyboard"], [CLK, DATA]);

crate::rules! { "ps2-keyboard";
    BAD_COMMAND: Error "bad-command", "The design sends a byte with even parity or no stop bit";
    CUT_SHORT: Note "cut-short", "The run ends before all has been sent";
}

static SPEC: Spec = Spec::new("ps2-keyboard", "A PS/2 keyboard", &PINS, &RULES).of_host();

/// Four steps make a bit, at 12.5 kHz.
const STEPS_A_SECOND: u64 = 50_000;
/// How long the clock must have been high before the keyboard begins a frame.
const REST: Time = Time::us(100);
const FIRST_REPEAT: Time = Time::ms(500);
const LATER_REPEATS: Time = Time::ms(92);

// A step's bits: set where the keyboard lets the line go high.
const CLOCK_FREE: u8 = 1;
const DATA_FREE: u8 = 2;
const IDLE: u8 = CLOCK_FREE | DATA_FREE;

const ACKNOWLEDGE: u8 = 0xFA;
const RESEND: u8 = 0xFE;
const RESET: u8 = 0xFF;
const SELF_TEST_PASSED: u8 = 0xAA;

/// A PS/2 keyboard. Its state has the bytes that it has `sent`, and the commands that it has `received`.
#[derive(Clone, Default)]
pub struct Ps2Keyboard {
    now: Time,
    bus: BusLines,
    /// The next bytes. Each stays here until all of it has passed, since the design may interrupt it.
    codes: VecDeque<u8>,
    outbox: Outbox,
    steps: Steps,
    /// The code of the key that was pressed last, and when it will repeat.
    held: Option<(u16, Time)>,
    sent: Inbox<u8>,
    received: Inbox<u8>,
}

impl Ps2Keyboard {
    /// With no key down.
    pub fn new() -> Self {
        Self::default()
    }

    fn refill(&mut self) -> Result<()> {
        while self.codes.is_empty() {
            match self.outbox.take()? {
                Some(Item::Byte(letter)) => self.codes.extend(type_or_refuse(letter)?),
                Some(Item::Word(code)) => self.codes.push_back(code as u8),
                Some(Item::End) => {}
                None => break,
            }
        }
        Ok(())
    }

    /// The data of the next frame, the first bit lowest, if there is one to clock.
    fn next_frame(&self) -> Option<u16> {
        // The design gives a command's bits, and the keyboard only the last.
        let acknowledging = (1 << (FRAME_BITS - 1)) - 1;
        let bits = if self.bus.carries_command {
            Some(acknowledging)
        } else {
            self.codes.front().copied().map(frame)
        };
        bits.filter(|_| !self.bus.is_clock_low)
    }
}

fn type_or_refuse(letter: u8) -> Result<Vec<u8>> {
    typing(letter).ok_or_else(|| {
        Error::Input(format!(
            "no key types '{}'; send its scan codes with hex=",
            letter.escape_ascii()
        ))
    })
}

impl Device for Ps2Keyboard {
    fn spec(&self) -> &'static Spec {
        &SPEC
    }

    fn keys(&self) -> Vec<Key> {
        KEYS.iter()
            .map(|&(name, _)| Key { name: name.to_owned(), centre: (0.0, 0.0), width: 0.0 })
            .collect()
    }

    fn set_key(&mut self, key: u32, pressed: bool) -> Result<()> {
        let &(_, code) = KEYS.get((key as usize).wrapping_sub(1)).ok_or_else(|| {
            Error::Input(format!("the keyboard has no key {key}; give a key's name, such as space"))
        })?;
        self.codes.extend(bytes_of(code, pressed));
        self.held = if pressed {
            Some((code, self.now + FIRST_REPEAT))
        } else {
            self.held.filter(|held| held.0 != code)
        };
        Ok(())
    }

    fn sender(&mut self) -> Option<&mut dyn Sender> {
        Some(self)
    }
}

impl Decoder for Ps2Keyboard {
    fn step(&mut self, edges: &Edges, checker: &mut Checker) {
        match self.bus.step(edges) {
            Some(Passed::ToDesign(byte)) => {
                checker.log(edges.at, || format!("sent {byte:02X}"));
                self.sent.add(byte);
                self.codes.pop_front();
            }
            Some(Passed::Command(byte, true)) => {
                checker.log(edges.at, || format!("command {byte:02X}"));
                self.received.add(byte);
                if byte == RESET {
                    (self.codes, self.held) = ([SELF_TEST_PASSED].into(), None);
                }
                self.codes.push_front(ACKNOWLEDGE);
            }
            Some(Passed::Command(byte, false)) => {
                checker.report(&BAD_COMMAND, edges.at, || {
                    format!("the command {byte:02X} is refused; follow it with odd parity, and then let data go high")
                });
                self.codes.push_front(RESEND);
            }
            None => {}
        }
    }

    fn advance(&mut self, now: Time, _checker: &mut Checker) {
        self.now = now;
    }

    fn conclude(&self, now: Time, checker: &mut Checker) {
        if !self.codes.is_empty() || self.outbox.has_more() {
            let why = if self.bus.is_clock_low && self.steps.is_resting() {
                "the design holds its clock low; let that line go"
            } else {
                "run for longer"
            };
            checker.report(&CUT_SHORT, now, || format!("the keyboard has more to send: {why}"));
        }
    }

    fn saw_traffic(&self) -> bool {
        self.sent.count > 0
    }

    fn raw_frame(&self, _now: Time) -> Frame {
        Frame::new(1, 1)
    }

    fn state(&self, _now: Time) -> State {
        json!({ "sent": self.sent.to_vec(), "received": self.received.to_vec() })
    }

    fn picture_stamp(&self, _now: Time) -> Option<u64> {
        Some(self.sent.count + self.received.count)
    }
}

impl Sender for Ps2Keyboard {
    fn driven_pins(&self) -> &'static [Pin] {
        &PINS
    }

    fn send(&mut self, message: &Message) -> Result<()> {
        if let Message::Bytes(text) = message {
            text.iter().try_for_each(|&letter| type_or_refuse(letter).map(drop))?;
        }
        self.outbox.add(message, 8)
    }

    fn drive(&mut self, now: Time) -> Result<Levels> {
        if let Some((code, due)) = self.held.filter(|&(_, due)| due <= now) {
            self.held = Some((code, due + LATER_REPEATS));
            // Repeats are not stored up.
            if self.codes.is_empty() {
                self.codes.extend(bytes_of(code, true));
            }
        }
        self.refill()?;
        if self.steps.is_ready(now, STEPS_A_SECOND) {
            if self.steps.present(IDLE) & CLOCK_FREE != 0 && self.bus.is_clock_low {
                self.steps = Steps::default();
            }
            let has_rested = self.steps.is_resting() && now >= self.bus.last_edge + REST;
            if let Some(bits) = self.next_frame().filter(|_| has_rested) {
                let data = |bit: u32| if bits >> bit & 1 == 1 { DATA_FREE } else { 0 };
                let one_bit = |bit| [CLOCK_FREE, 0, 0, CLOCK_FREE].map(|clock| clock | data(bit));
                self.steps.add((0..FRAME_BITS).flat_map(one_bit));
            }
            self.steps.take(now);
        }
        // Both lines are open drain.
        let mut levels = self.steps.levels(&PINS, IDLE);
        for pin in &PINS {
            if levels.level(pin, 0) == Level::High {
                levels.set_level(pin, 0, Level::Floating);
            }
        }
        Ok(levels)
    }

    fn next_move(&self) -> Time {
        let step = match self.next_frame() {
            Some(_) if self.steps.is_resting() => self.bus.last_edge + REST,
            _ => self.steps.due(STEPS_A_SECOND),
        };
        step.min(self.held.map_or(Time::MAX, |(_, due)| due))
    }
}
