//! Turns the values of a file's signals into batches of pin changes.

use std::ops::{ControlFlow, Range};

use super::fault::{Fault, Outcome, damaged, quoted};
use crate::Result;
use crate::pins::{Change, Level, Levels, Pin, Time};
use crate::wiring::Tap;

const BATCH: usize = 4096;

type Sink<'a> = &'a mut dyn FnMut(&[Change], f32) -> Result<ControlFlow<()>>;

pub(super) struct Collector<'a> {
    /// For each signal: its connected bits, each with the wire that it drives.
    routes: Vec<Vec<(u32, u32)>>,
    /// For each signal: all the wires that it drives.
    wires: Vec<u32>,
    /// The wires that pass through an inverter. `levels` holds what goes into it.
    inverted: u32,
    levels: Levels,
    /// `None` until the first change.
    reported: Option<Levels>,
    has_values: bool,
    now: Time,
    /// Since when the simulator has not been dumping.
    paused: Option<Time>,
    /// The first pause that had pin changes before it.
    gap: Option<Range<Time>>,
    batch: Vec<Change>,
    sink: Sink<'a>,
    /// How much of the file has been read.
    pub share: f32,
}

impl<'a> Collector<'a> {
    pub fn new(pins: &[Pin], taps: &[Vec<Tap>], inverted: u32, sink: Sink<'a>) -> Self {
        let (mut routes, mut levels) = (Vec::<Vec<_>>::new(), Levels::UNKNOWN);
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
        Self {
            wires: routes
                .iter()
                .map(|routes| routes.iter().fold(0, |wires, (_, wire)| wires | wire))
                .collect(),
            routes,
            inverted,
            levels,
            reported: None,
            has_values: false,
            now: Time::ZERO,
            paused: None,
            gap: None,
            batch: Vec::with_capacity(BATCH),
            sink,
            share: 0.0,
        }
    }

    /// The signals that are connected to a pin.
    pub fn connected(&self) -> Vec<usize> {
        (0..self.routes.len()).filter(|&id| self.is_connected(id)).collect()
    }

    #[inline]
    pub fn is_connected(&self, id: usize) -> bool {
        self.wires.get(id).is_some_and(|&wires| wires != 0)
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
        for index in 0..self.routes.get(id).map_or(0, Vec::len) {
            let (bit, wire) = self.routes[id][index];
            let letter = match (letters.iter().rev().nth(bit as usize), letters.first()) {
                (None, Some(b'1' | b'h' | b'H')) => Some(&b'0'),
                (letter, top) => letter.or(top),
            };
            self.drive(wire, letter.copied().and_then(level).ok_or_else(|| not_a_value(letters))?);
        }
        Ok(())
    }

    /// The quick way to [`Self::set`] a signal of one bit.
    #[inline(always)]
    pub fn set_scalar(&mut self, id: usize, level: Level) {
        if let Some(&wires) = self.wires.get(id).filter(|&&wires| wires != 0) {
            self.drive(wires, level);
        }
    }

    #[inline(always)]
    fn drive(&mut self, wires: u32, level: Level) {
        match self.paused {
            Some(_) if level == Level::Unknown => return,
            Some(since) if since < self.now => self.resume(),
            _ => {}
        }
        self.levels.set_wires(wires, level);
        self.has_values = true;
    }

    /// `$dumpoff`. The `x` that it gives every signal was never on a pin, so the pins keep their levels.
    pub fn pause(&mut self) {
        self.paused.get_or_insert(self.now);
    }

    /// `$dumpon`.
    #[cold]
    pub fn resume(&mut self) {
        if let Some(since) =
            self.paused.take().filter(|&since| self.reported.is_some() && since < self.now)
        {
            self.gap.get_or_insert(since..self.now);
        }
    }

    /// Says what a pause has hidden.
    pub fn caveat(&self) -> Option<String> {
        self.gap.as_ref().map(|Range { start, end }| {
            format!("the dump was off from {start} to {end}; what the pins do while it is off is not decoded")
        })
    }

    /// Closes the present instant and opens the one at `time`.
    #[inline(always)]
    pub fn advance(&mut self, time: Time) -> Outcome {
        if time < self.now {
            return Err(backwards(self.now, time));
        }
        // A dump that is off from the start begins when it is switched on.
        let has_begun = self.reported.is_some() || self.has_values && self.paused.is_none();
        if has_begun && self.reported != Some(self.levels) {
            self.reported = Some(self.levels);
            let Levels { ones, undriven } = self.levels;
            // An inverter makes `x` of both `x` and `z`.
            let ones = (ones ^ self.inverted) | (undriven & self.inverted);
            self.batch.push(Change { at: self.now, levels: Levels { ones, undriven } });
            if self.batch.len() == BATCH {
                self.deliver()?;
            }
        }
        self.now = time;
        Ok(())
    }

    /// Closes the last instant. A dump that was left off ends where it was switched off.
    pub fn finish(&mut self) -> Outcome {
        self.now = self.paused.take().unwrap_or(self.now);
        self.has_values = true;
        self.advance(self.now)?;
        self.deliver()
    }

    /// Hands the closed instants to the sink.
    pub fn deliver(&mut self) -> Outcome {
        if self.batch.is_empty() {
            return Ok(());
        }
        let flow =
            (self.sink)(&self.batch, self.share).map_err(|error| Fault::Sink(error.into()))?;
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

#[cold]
fn backwards(from: Time, to: Time) -> Fault {
    damaged!("time runs backwards, from {from} to {to}")
}
