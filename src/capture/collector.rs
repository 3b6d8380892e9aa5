//! Turns the values of a file's signals into batches of pin changes.

use std::mem;
use std::ops::{ControlFlow, Range};

use super::caveat::Caveat;
use super::fault::{Fault, Outcome, damaged, quoted};
use crate::Result;
use crate::pins::{Change, Level, Levels, Mask, Pin, Time};
use crate::wiring::{Tap, Wiring};

/// Few enough to stay in the fastest cache while one step after another reads them.
const BATCH: usize = 768;

type Sink<'a> = &'a mut dyn FnMut(&[Change], f32) -> Result<ControlFlow<()>>;

/// One bit of a signal, and the wire that it drives.
#[derive(Clone, Copy)]
struct Route {
    id: usize,
    bit: u32,
    wire: Mask,
}

pub(super) struct Collector<'a> {
    /// In order of their signals.
    routes: Vec<Route>,
    /// For each signal: all the wires that it drives.
    wires: Vec<Mask>,
    /// The wires that pass through an inverter. `levels` holds what goes into it.
    inverted: Mask,
    levels: Levels,
    /// Those of the last change, if `has_reported`.
    reported: Levels,
    has_reported: bool,
    has_values: bool,
    now: Time,
    /// Since when the simulator has not been dumping.
    paused: Option<Time>,
    /// The first pause that had pin changes before it.
    gap: Option<Range<Time>>,
    caveats: Vec<Caveat>,
    batch: Box<[Change; BATCH]>,
    /// How much of `batch` is in use. A full one is delivered at once.
    filled: usize,
    sink: Sink<'a>,
    /// How much of the file has been read.
    pub share: f32,
}

impl<'a> Collector<'a> {
    pub fn new(pins: &[Pin], wiring: &Wiring, sink: Sink<'a>) -> Self {
        let (mut routes, mut levels) = (Vec::new(), Levels::UNKNOWN);
        for (pin, taps) in pins.iter().zip(&wiring.taps) {
            for (pin_bit, &tap) in (0..).zip(taps) {
                match tap {
                    Tap::Constant(high) => levels.set_level(pin, pin_bit, high.into()),
                    Tap::Bit { id, bit } => routes.push(Route { id, bit, wire: pin.wire(pin_bit) }),
                }
            }
        }
        routes.sort_by_key(|route| route.id);
        let mut wires = vec![0; routes.last().map_or(0, |route| route.id + 1)];
        for route in &routes {
            wires[route.id] |= route.wire;
        }
        Self {
            routes,
            wires,
            inverted: wiring.inverted,
            levels,
            reported: levels,
            has_reported: false,
            has_values: false,
            now: Time::ZERO,
            paused: None,
            gap: None,
            caveats: Vec::new(),
            batch: Box::new([Change { at: Time::ZERO, levels }; BATCH]),
            filled: 0,
            sink,
            share: 0.0,
        }
    }

    /// The signals that are connected to a pin.
    pub fn connected(&self) -> Vec<usize> {
        let mut ids: Vec<_> = self.routes.iter().map(|route| route.id).collect();
        ids.dedup();
        ids
    }

    #[inline]
    pub fn is_connected(&self, id: usize) -> bool {
        self.wires_of(id) != 0
    }

    /// All the wires that signal `id` drives.
    #[inline]
    pub fn wires_of(&self, id: usize) -> Mask {
        self.wires.get(id).copied().unwrap_or(0)
    }

    /// Whether the first change is out and the dump is on, so that a reader may take short cuts.
    pub fn is_under_way(&self) -> bool {
        self.has_reported && self.paused.is_none()
    }

    pub fn now(&self) -> Time {
        self.now
    }

    pub fn levels(&self) -> Levels {
        self.levels
    }

    /// Takes back the values of the present instant that came after [`Self::levels`] gave these.
    pub fn restore(&mut self, levels: Levels) {
        self.levels = levels;
    }

    /// Gives signal `id` the value `letters`, top bit first and extended to the left as VCD does.
    #[inline]
    pub fn set(&mut self, id: usize, letters: &[u8]) -> Outcome {
        let mut index = self.routes.partition_point(|route| route.id < id);
        while let Some(&Route { id: routed, bit, wire }) = self.routes.get(index)
            && routed == id
        {
            index += 1;
            let letter = match (letters.iter().rev().nth(bit as usize), letters.first()) {
                (None, Some(b'1' | b'h' | b'H')) => Some(&b'0'),
                (letter, top) => letter.or(top),
            };
            self.drive(wire, letter.copied().and_then(level).ok_or_else(|| not_a_value(letters))?);
        }
        Ok(())
    }

    /// The quick way to [`Self::set`] a signal of one bit to 0 or 1.
    #[inline(always)]
    pub fn set_bit(&mut self, id: usize, is_high: bool) {
        let Some(&wires @ 1..) = self.wires.get(id) else { return };
        if self.paused.is_some() {
            return self.drive(wires, is_high.into());
        }
        self.set_wires(wires, is_high);
        self.has_values = true;
    }

    /// A short cut for [`Self::set_bit`], while [`Self::is_under_way`].
    #[inline(always)]
    pub fn set_wires(&mut self, wires: Mask, is_high: bool) {
        // Data is as good as random, so a branch on it would often be mispredicted.
        self.levels.ones = (self.levels.ones & !wires) | (wires * Mask::from(is_high));
        self.levels.undriven &= !wires;
    }

    fn drive(&mut self, wires: Mask, level: Level) {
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
        if let Some(since) = self.paused.take()
            && self.has_reported
            && since < self.now
        {
            self.gap.get_or_insert(since..self.now);
        }
    }

    /// Adds `caveat` to the summary, once.
    pub fn add_caveat(&mut self, caveat: Caveat) {
        if !self.caveats.contains(&caveat) {
            self.caveats.push(caveat);
        }
    }

    /// Those that were added, and what a pause has hidden.
    pub fn into_caveats(mut self) -> Vec<Caveat> {
        if let Some(Range { start, end }) = self.gap {
            self.caveats.push(Caveat::unverified(format!(
                "the dump was off from {start} to {end}; what the pins do while it is off is not decoded"
            )));
        }
        self.caveats
    }

    /// Closes the present instant and opens the one at `time`.
    #[inline(always)]
    pub fn advance(&mut self, time: Time) -> Outcome {
        if time < self.now {
            return Err(backwards(self.now, time));
        }
        if self.has_reported {
            self.advance_under_way(time);
        } else {
            // A dump that is off from the start begins when it is switched on.
            if self.has_values && self.paused.is_none() {
                self.report();
                self.has_reported = true;
            }
            self.now = time;
        }
        if self.is_full() { self.deliver() } else { Ok(()) }
    }

    /// A short cut for [`Self::advance`], while [`Self::is_under_way`] and for a `time` that is no earlier.
    /// If that leaves it [full](Self::is_full), [`Self::deliver`] must come next.
    #[inline(always)]
    pub fn advance_under_way(&mut self, time: Time) {
        if self.reported != self.levels {
            self.report();
        }
        self.now = time;
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.filled >= BATCH
    }

    #[inline(always)]
    fn report(&mut self) {
        self.batch[self.filled] = Change { at: self.now, levels: self.levels };
        (self.reported, self.filled) = (self.levels, self.filled + 1);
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
        let changes = &mut self.batch[..mem::take(&mut self.filled)];
        if changes.is_empty() {
            return Ok(());
        }
        if self.inverted != 0 {
            for Change { levels, .. } in &mut *changes {
                // An inverter makes `x` of both `x` and `z`.
                levels.ones = (levels.ones ^ self.inverted) | (levels.undriven & self.inverted);
            }
        }
        let flow = (self.sink)(changes, self.share).map_err(|error| Fault::Sink(error.into()))?;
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
