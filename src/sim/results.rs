//! What a bench tells of its display: the picture, the state and the findings.

use super::{Bench, Seed, Snapshot};
use crate::device::{Device, Monitor, Report, State};
use crate::pins::Change;
use crate::rules::LogEntry;
use crate::{Frame, Result};

impl<D, V: Device + ?Sized> Bench<D, V> {
    /// The seed of the power-on state.
    pub fn seed(&self) -> Seed {
        self.board.seed()
    }

    /// The device with its decoder.
    pub fn monitor(&self) -> &Monitor<V> {
        &self.board.monitors()[0]
    }

    /// The device called `name`, with its decoder.
    ///
    /// # Errors
    /// If [`Bench::with_parts`] was given no such part.
    pub fn part(&self, name: &str) -> Result<&Monitor<V>> {
        Ok(&self.board.monitors()[self.place_of(name)?])
    }

    /// The device.
    pub fn device(&self) -> &V {
        self.monitor().device()
    }

    /// The device, to press its keys.
    pub fn device_mut(&mut self) -> &mut V {
        self.board.monitors_mut()[0].device_mut()
    }

    /// The exact picture on the display called `part` now.
    ///
    /// # Errors
    /// As [`Self::part`].
    pub fn frame_of(&self, part: &str) -> Result<Snapshot<'_>> {
        Ok(Snapshot::new(&self.board, self.place_of(part)?))
    }

    /// The exact picture on the display now.
    pub fn frame(&self) -> Snapshot<'_> {
        Snapshot::new(&self.board, 0)
    }

    /// The picture for people.
    pub fn panel(&self) -> Frame {
        self.monitor().panel()
    }

    /// What the picture does not tell exactly, as a JSON object with keys such as `on`, `brightness` and `text`.
    pub fn state(&self) -> State {
        self.monitor().state()
    }

    /// The verdict, if the run ended now.
    pub fn report(&self) -> Report {
        self.monitor().report()
    }

    /// Panics, and leaves the picture and a waveform under `target/`, if any device has an error or a warning.
    #[track_caller]
    pub fn assert_clean(&self) {
        for (place, name) in self.board.names.iter().enumerate() {
            let report = self.board.monitors()[place].report();
            if !report.is_clean() {
                Snapshot::new(&self.board, place)
                    .fail(&format!("{name} has findings:\n{report}"), None);
            }
        }
    }

    /// The log lines since the last call. See [`Design::logging`](super::Design::logging).
    pub fn take_log(&mut self) -> Vec<LogEntry> {
        self.board.monitors_mut()[0].take_log()
    }

    /// The latest pin changes, up to 262,144 of them, as a logic analyser would see them.
    pub fn recent_changes(&self) -> Vec<Change> {
        self.board.wires[0].history.to_vec()
    }
}
