//! Merges the lists of changes of the signals that the pins need, in order of time.

use std::fs::File;

use super::bytes::{Bytes, ensure};
use super::layout::{Layout, Switch};
use super::values::Block;
use crate::capture::caveat::Caveat;
use crate::capture::collector::Collector;
use crate::capture::fault::{Outcome, damaged};
use crate::capture::format::Body;
use crate::capture::timebase::Timebase;

pub(super) struct ValueBlocks {
    pub file: File,
    pub layout: Layout,
    pub timebase: Timebase,
}

impl Body for ValueBlocks {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        self.read_blocks(collector)
            .map_err(|fault| fault.at(|| format!("after {}", collector.now())))
    }
}

impl ValueBlocks {
    fn read_blocks(&self, collector: &mut Collector) -> Outcome {
        let Layout { values, widths, switches, last_tick, .. } = &self.layout;
        let mut clock =
            Timekeeper { timebase: self.timebase, switches, tick: None, last_tick: *last_tick };
        let wanted = collector.connected();
        // The present letters of each wanted signal; none until it has had a value.
        let mut present = vec![Vec::new(); wanted.len()];
        let mut reached = 0;
        for (number, (kind, place)) in values.iter().enumerate() {
            let block = Block::read(&self.file, *kind, place.clone(), widths, &wanted)?;
            ensure(block.first_tick >= reached)?;
            if number == 0 && block.ticks.first() != Some(&block.first_tick) {
                clock.advance(block.first_tick, collector)?;
                for (&id, letters) in wanted.iter().zip(&block.first_values) {
                    collector.set(id, letters)?;
                }
            }
            if present
                .iter()
                .zip(&block.first_values)
                .any(|(reached, stated)| contradicts(reached, stated))
            {
                return Err(damaged!(
                    "the FST data is damaged: the changes do not lead to the values that follow"
                ));
            }
            let lists =
                wanted.iter().zip(&block.lists).map(|(&id, list)| List::new(id, widths[id], list));
            merge(
                lists.collect::<Outcome<_>>()?,
                &block.ticks,
                &mut present,
                &mut clock,
                collector,
            )?;
            reached = block.last_tick;
        }
        let end = self.end(reached, collector)?;
        clock.advance(end, collector)
    }

    /// The last tick, given that the last block of values has `reached` this one.
    ///
    /// The header says the same, unless the dump was flushed and nothing moved after that. One bit of
    /// difference is also what damage looks like, and then the block is believed.
    fn end(&self, reached: u64, collector: &mut Collector) -> Outcome<u64> {
        let stated = self.layout.last_tick;
        if stated > reached
            && (stated ^ reached).is_power_of_two()
            && !self.layout.values.is_empty()
        {
            let end = self.timebase.time(reached)?;
            collector.add_caveat(Caveat::assumed(format!(
                "the file's header puts its end later than its values do; it is taken to end with them, at {end}"
            )));
            return Ok(reached);
        }
        Ok(stated.max(reached))
    }
}

/// Whether one has a 0 where the other has a 1.
fn contradicts(one: &[u8], other: &[u8]) -> bool {
    one.iter().zip(other).any(|pair| matches!(pair, (b'0', b'1') | (b'1', b'0')))
}

/// Plays `lists` to the collector, and leaves the last letters of each in `present`.
fn merge(
    mut lists: Vec<List>,
    ticks: &[u64],
    present: &mut [Vec<u8>],
    clock: &mut Timekeeper,
    collector: &mut Collector,
) -> Outcome {
    while let Some(due) = lists.iter().filter_map(|list| list.due).min() {
        ensure(due < ticks.len() as u64)?;
        clock.advance(ticks[due as usize], collector)?;
        for (list, letters) in lists.iter_mut().zip(&mut *present) {
            while list.due == Some(due) {
                list.take(letters)?;
                match letters[..] {
                    [digit @ (b'0' | b'1')] => collector.set_bit(list.id, digit == b'1'),
                    _ => collector.set(list.id, letters)?,
                }
            }
        }
    }
    Ok(())
}

/// One signal's changes in a block. Each begins with a code: how many ticks of the block's table
/// have passed since the last change, and below that the value or how it is stored.
struct List<'a> {
    id: usize,
    width: usize,
    rest: Bytes<'a>,
    code: u64,
    /// The index of the next change's tick.
    due: Option<u64>,
}

impl<'a> List<'a> {
    fn new(id: usize, width: u32, bytes: &'a [u8]) -> Outcome<Self> {
        let mut list =
            Self { id, width: width as usize, rest: Bytes(bytes), code: 0, due: Some(0) };
        list.read_code()?;
        Ok(list)
    }

    #[inline]
    fn read_code(&mut self) -> Outcome {
        if self.rest.is_empty() {
            self.due = None;
            return Ok(());
        }
        self.code = self.rest.varint()?;
        let value_bits = match (self.width, self.code & 1) {
            (1, 0) => 2,
            (1, _) => 4,
            _ => 1,
        };
        self.due = self.due.map(|due| due.saturating_add(self.code >> value_bits));
        Ok(())
    }

    /// Puts the change that is due into `letters`, and moves on to the next.
    #[inline]
    fn take(&mut self, letters: &mut Vec<u8>) -> Outcome {
        letters.clear();
        let value = (self.code >> 1) as usize;
        match (self.width, self.code & 1) {
            (1, 0) => letters.push(b"01"[value & 1]),
            (1, _) => letters.push(b"xzhuwl-?"[value & 7]),
            (width, 0) => {
                let packed = self.rest.take(width.div_ceil(8))?;
                letters.extend((0..width).map(|bit| b'0' + (packed[bit / 8] >> (7 - bit % 8) & 1)));
            }
            (width, _) => letters.extend_from_slice(self.rest.take(width)?),
        }
        self.read_code()
    }
}

/// Moves the collector through time, and switches the dump on and off on the way.
struct Timekeeper<'a> {
    timebase: Timebase,
    /// Those that are still to come.
    switches: &'a [Switch],
    tick: Option<u64>,
    last_tick: u64,
}

impl Timekeeper<'_> {
    #[inline]
    fn advance(&mut self, tick: u64, collector: &mut Collector) -> Outcome {
        if self.tick.replace(tick) == Some(tick) {
            return Ok(());
        }
        collector.share = (tick as f32 / self.last_tick as f32).min(1.0);
        while let [switch, later @ ..] = self.switches
            && switch.tick <= tick
        {
            collector.advance(self.timebase.time(switch.tick)?)?;
            if switch.is_on {
                collector.resume()
            } else {
                collector.pause()
            }
            self.switches = later;
        }
        collector.advance(self.timebase.time(tick)?)
    }
}
