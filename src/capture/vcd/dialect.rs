//! Values that mean something else than they seem to, in the dumps of two tools.

use super::tick::Tick;
use crate::capture::caveat::Caveat;
use crate::capture::collector::Collector;
use crate::pins::Levels;

pub(super) enum Dialect {
    Plain,
    /// Vivado's ILA, with the id of the signal by which it marks its windows.
    Ila {
        window: usize,
    },
    /// Migen means to write every signal's reset value under `$dumpvars`, but they land at the end of
    /// the file, after the last clock edge. Taken for changes, they would put the display into reset.
    Migen(Tail),
}

/// Watches for a value of every signal, in the order of their declarations.
#[derive(Default)]
pub(super) struct Tail {
    signals: usize,
    /// The tick of the last value.
    tick: Option<Tick>,
    /// The levels before such a run began, and how long it is so far.
    run: Option<(Levels, usize)>,
}

impl Dialect {
    /// For a file with so many `signals`.
    pub fn migen(signals: usize) -> Self {
        Self::Migen(Tail { signals, ..Tail::default() })
    }

    /// Called before signal `id` takes the value `letters`.
    pub fn before_value(
        &mut self,
        tick: Tick,
        id: usize,
        letters: &[u8],
        collector: &mut Collector,
    ) {
        match self {
            Self::Plain => {}
            Self::Ila { window } => {
                // A window's length is a power of two.
                let begins = letters == b"1" || tick.whole.is_power_of_two();
                if id == *window && tick.whole > 1 && begins {
                    collector.add_caveat(Caveat::of_ila_windows());
                }
            }
            Self::Migen(tail) => {
                let follows_a_value = tail.tick.replace(tick) == Some(tick);
                tail.run = match tail.run {
                    _ if !follows_a_value => None,
                    _ if id == 0 => Some((collector.levels(), 1)),
                    Some((before, length)) if id == length => Some((before, length + 1)),
                    _ => None,
                };
            }
        }
    }

    /// Called when the file ends, at `tick`.
    pub fn finish(&self, tick: Tick, collector: &mut Collector) {
        if let Self::Migen(tail) = self
            && let Some((before, length)) = tail.run
            && (length, tail.tick) == (tail.signals, Some(tick))
        {
            collector.restore(before);
        }
    }
}
