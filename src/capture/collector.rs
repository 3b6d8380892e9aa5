//! Turns the values of a file's signals into batches of pin changes.

use std::ops::ControlFlow;

use super::fault::{Fault, Outcome, damaged, quoted};
use crate::Result;
use crate::pins::{Change, Level, Levels, Pin, Time};
use crate::wiring::Tap;

const BATCH: usize = 4096;

type Sink<'a> = &'a mut dyn FnMut(&[Change], f32) -> Result<ControlFlow<()>>;

pub(super) struct Collector<'a> {
    /// For each signal: its connected bits, each with the wire that it drives.
    routes: Vec<Vec<(u32, u32)>>,
    levels: Levels,
    /// `None` until the first change.
    reported: Option<Levels>,
    has_values: bool,
    now: Time,
    batch: Vec<Change>,
    sink: Sink<'a>,
    /// How much of the file has been read.
    pub share: f32,
}

impl<'a> Collector<'a> {
    pub fn new(pins: &[Pin], taps: &[Vec<Tap>], sink: Sink<'a>) -> Self {
        let (mut routes, mut levels) = (Vec::new(), Levels::UNKNOWN);
        for (pin, taps) in pins.iter().zip(taps) {
            for (pin_bit, &tap) in (0..).zip(taps) {
                match tap {
                    Tap::Constant(high) => levels.set_level(pin, pin_bit, high.into()),
                    Tap::Bit { id, bit } => {
                        routes.resize(routes.len().max(id + 1), Vec::new());
                        routes[id].push((bit, pin.wire(pin_bit)));
                    }
                }
            }
        }
        let batch = Vec::with_capacity(BATCH);
        Self { routes, levels, reported: None, has_values: false, now: Time::ZERO, batch, sink, share: 0.0 }
    }

    /// The signals that are connected to a pin.
    pub fn connected(&self) -> Vec<usize> {
        (0..self.routes.len()).filter(|&id| self.is_connected(id)).collect()
    }

    #[inline]
    pub fn is_connected(&self, id: usize) -> bool {
        self.routes.get(id).is_some_and(|routes| !routes.is_empty())
    }

    pub fn now(&self) -> Time {
        self.now
    }

    pub fn levels(&self) -> Levels {
        self.levels
    }

    /// Gives signal `id` the value `letters`, top bit first and extended to the left as VCD does.
    #[inline]
    pub fn set(&mut self, id: usize, letters: &[u8]) -> Outcome {
        for &(bit, wire) in self.routes.get(id).map_or(&[][..], Vec::as_slice) {
            let letter = match (letters.iter().rev().nth(bit as usize), letters.first()) {
                (None, Some(b'1' | b'h' | b'H')) => Some(&b'0'),
                (letter, top) => letter.or(top),
            };
            let level = letter.copied().and_then(level).ok_or_else(|| not_a_value(letters))?;
            self.levels.set_wires(wire, level);
            self.has_values = true;
        }
        Ok(())
    }

    /// Makes every connected signal unknown.
    pub fn forget(&mut self) {
        for &(_, wire) in self.routes.iter().flatten() {
            self.levels.set_wires(wire, Level::Unknown);
        }
    }

    /// Closes the present instant and opens the one at `time`.
    #[inline]
    pub fn advance(&mut self, time: Time) -> Outcome {
        if time < self.now {
            return Err(damaged!("time runs backwards, from {} to {time}", self.now));
        }
        if self.has_values && self.reported != Some(self.levels) {
            self.reported = Some(self.levels);
            self.batch.push(Change { at: self.now, levels: self.levels });
            if self.batch.len() == BATCH {
                self.deliver()?;
            }
        }
        self.now = time;
        Ok(())
    }

    pub fn finish(&mut self) -> Outcome {
        self.has_values = true;
        self.advance(self.now)?;
        self.deliver()
    }

    /// Hands the closed instants to the sink.
    pub fn deliver(&mut self) -> Outcome {
        if self.batch.is_empty() {
            return Ok(());
        }
        let flow = (self.sink)(&self.batch, self.share).map_err(|error| Fault::Sink(error.into()))?;
        self.batch.clear();
        if flow.is_break() { Err(Fault::Stopped) } else { Ok(()) }
    }
}

/// What an input makes of Verilog's four letters and VHDL's nine. A weak level is still a level.
#[inline]
pub(super) fn level(letter: u8) -> Option<Level> {
    match letter {
        b'0' | b'l' | b'L' => Some(Level::Low),
        b'1' | b'h' | b'H' => Some(Level::High),
        b'z' | b'Z' => Some(Level::Floating),
        b'x' | b'X' | b'u' | b'U' | b'w' | b'W' | b'-' => Some(Level::Unknown),
        _ => None,
    }
}

#[cold]
pub(super) fn not_a_value(letters: &[u8]) -> Fault {
    damaged!("{} is not a logic value", quoted(letters))
}
