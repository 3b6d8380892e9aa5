//! Reads GHDL's own waveform format, GHW, as it is written. Its VCD and FST lack records and arrays, and its VCD
//! the states of a state machine too.

mod hierarchy;
mod input;
mod types;

use std::io::{self, BufRead, ErrorKind};

use super::wrapper;
use crate::Time;
use crate::trace::{Timeline, TraceScope};
use hierarchy::GhwSignals;
use input::GhwInput;

/// Puts the signals of the entity `top`, and those of packages, on the timeline.
pub(super) fn read(dump: &mut dyn BufRead, top: &str, timeline: &mut Timeline) -> io::Result<()> {
    let input = &mut GhwInput(dump);
    let (signals, root) = GhwSignals::read(input)?;
    let unwrapped = |scope: TraceScope| {
        if scope.name != wrapper::TOP {
            return Some(scope);
        }
        let design = scope.scopes.into_iter().find(|scope| scope.name == wrapper::LABEL)?;
        Some(TraceScope { name: top.to_owned(), ..design })
    };
    timeline.declare(root.scopes.into_iter().filter_map(unwrapped).collect())?;
    let values = vec![0; signals.scalars.len()];
    match (GhwChanges { signals, values, changed: Vec::new(), timeline }).read(input) {
        // A design that is stuck is killed, and its waveform ends there.
        Err(why) if why.kind() == ErrorKind::UnexpectedEof => Ok(()),
        other => other,
    }
}

struct GhwChanges<'a> {
    signals: GhwSignals,
    /// Of each scalar.
    values: Vec<i64>,
    /// The trace's signals that have a new value at this instant.
    changed: Vec<usize>,
    timeline: &'a mut Timeline,
}

impl GhwChanges<'_> {
    fn read(&mut self, input: &mut GhwInput) -> io::Result<()> {
        // The file counts only the scalars that it shows.
        let scalars = &self.signals.scalars;
        let shown = Vec::from_iter((0..scalars.len()).filter(|&it| scalars[it].is_some()));
        loop {
            match &input.bytes()? {
                b"SNP\0" => {
                    let (_zero, femtoseconds) = (input.word()?, i64::from_ne_bytes(input.bytes()?));
                    shown.iter().try_for_each(|&scalar| self.read_value(input, scalar))?;
                    self.hand_over(femtoseconds)?;
                    input.expect(b"ESN\0")?;
                }
                b"CYC\0" => self.read_instants(input, &shown)?,
                b"DIR\0" => return Ok(()),
                _ => return Err(input::unknown("a section")),
            }
        }
    }

    /// Each is a list of steps from one changed scalar to the next, and then the step to the next instant.
    fn read_instants(&mut self, input: &mut GhwInput, shown: &[usize]) -> io::Result<()> {
        let mut femtoseconds = i64::from_ne_bytes(input.bytes()?);
        loop {
            let mut passed = 0;
            while let step @ 1.. = input.unsigned()? {
                passed += step;
                let scalar = shown.get(passed - 1).ok_or_else(|| input::unknown("a signal"))?;
                self.read_value(input, *scalar)?;
            }
            self.hand_over(femtoseconds)?;
            match input.signed()? {
                ..0 => return input.expect(b"ECY\0"),
                step => femtoseconds += step,
            }
        }
    }

    fn read_value(&mut self, input: &mut GhwInput, scalar: usize) -> io::Result<()> {
        if let Some((its_type, signals)) = &self.signals.scalars[scalar] {
            self.values[scalar] = its_type.read_value(input)?;
            self.changed.extend(signals);
        }
        Ok(())
    }

    fn hand_over(&mut self, femtoseconds: i64) -> io::Result<()> {
        self.timeline.pass_to(Time::ps(femtoseconds as u64 / 1000))?;
        self.changed.sort_unstable();
        self.changed.dedup();
        let mut text = Vec::new();
        for signal in self.changed.drain(..) {
            text.clear();
            for &part in &self.signals.parts[signal] {
                if let Some((its_type, _)) = &self.signals.scalars[part] {
                    its_type.spell(self.values[part], &mut text);
                }
            }
            self.timeline.set(signal, &text);
        }
        Ok(())
    }
}
