//! What a bench tells of its display: the picture, the state and the findings.

use super::{Bench, Seed, Snapshot};
use crate::Frame;
use crate::device::{Device, Monitor, Report, State};
use crate::pins::{Change, Pin};
use crate::rules::LogEntry;

impl<D, V: Device + ?Sized> Bench<D, V> {
    /// The seed of the power-on state.
    pub fn seed(&self) -> Seed {
        self.engine.seed
    }

    /// The device with its decoder.
    pub fn monitor(&self) -> &Monitor<V> {
        &self.monitor
    }

    pub(crate) fn monitor_mut(&mut self) -> &mut Monitor<V> {
        &mut self.monitor
    }

    /// The device.
    pub fn device(&self) -> &V {
        self.monitor.device()
    }

    /// The device, to press its keys.
    pub fn device_mut(&mut self) -> &mut V {
        self.monitor.device_mut()
    }

    /// The exact picture on the display now.
    pub fn frame(&self) -> Snapshot<'_> {
        Snapshot::new(self)
    }

    /// The picture for people.
    pub fn panel(&self) -> Frame {
        self.monitor.panel()
    }

    /// What the picture does not tell exactly, as a JSON object with keys such as `on`, `brightness` and `text`.
    pub fn state(&self) -> State {
        self.monitor.state()
    }

    /// The verdict so far. Only after [`Self::finish`] does a display that was never switched on fail it.
    pub fn report(&self) -> Report {
        self.monitor.report()
    }

    /// Panics, and leaves the picture and a waveform under `target/`, if there is an error or a warning.
    #[track_caller]
    pub fn assert_clean(&self) {
        let report = self.report();
        if !report.is_clean() {
            self.frame().fail(&format!("{} has findings:\n{report}", report.device()), None);
        }
    }

    /// The log lines since the last call. See [`Design::logging`](super::Design::logging).
    pub fn take_log(&mut self) -> Vec<LogEntry> {
        self.monitor.take_log()
    }

    /// The latest pin changes, up to 262,144 of them, as a logic analyser would see them.
    pub fn recent_changes(&self) -> Vec<Change> {
        self.history.to_vec()
    }

    /// The connected pins, each with its number of bits.
    pub(crate) fn connected_pins(&self) -> &[(Pin, u32)] {
        &self.wires.pins
    }
}
