//! Traces, read back with wellen, which is the reader of the Surfer viewer.

#[cfg(feature = "rtl")]
mod bundled;
mod command;
mod evidence;
mod signals;
mod unseen;
mod vhdl;

use std::path::Path;

use pinframe::Time;
use wellen::simple::Waveform;

/// The design of `docs/tracing.md`, which shows 12345670.
const DIGITS: &str = "sim examples/wrong-digit --device max7219 --clock clk=1MHz --for 5ms";

pub struct Trace(Waveform);

impl Trace {
    #[track_caller]
    pub fn open(path: impl AsRef<Path>) -> Self {
        let mut waveform = wellen::simple::read(path).unwrap();
        let signals = Vec::from_iter(waveform.hierarchy().iter_vars().map(|it| it.signal_ref()));
        waveform.load_signals(&signals);
        Self(waveform)
    }

    /// In order.
    pub fn names(&self) -> Vec<String> {
        let hierarchy = self.0.hierarchy();
        let mut names = Vec::from_iter(hierarchy.iter_vars().map(|it| it.full_name(hierarchy)));
        names.sort();
        names
    }

    /// Its first instant and its last.
    pub fn span(&self) -> [Time; 2] {
        let times = self.0.time_table();
        [times[0], times[times.len() - 1]].map(Time::ps)
    }

    #[track_caller]
    pub fn changes(&self, name: &str) -> Vec<(Time, String)> {
        let hierarchy = self.0.hierarchy();
        let variable = hierarchy.iter_vars().find(|it| it.full_name(hierarchy) == name);
        let variable = variable.unwrap_or_else(|| panic!("no {name} in {:?}", self.names()));
        let changes = self.0.get_signal(variable.signal_ref()).unwrap().iter_changes();
        // Only later versions of wellen undo the escapes of VCD.
        let text =
            |value: wellen::SignalValue| value.to_string().replace("\\040", " ").trim().into();
        changes
            .map(|(at, value)| (Time::ps(self.0.time_table()[at as usize]), text(value)))
            .collect()
    }

    #[track_caller]
    pub fn text(&self, name: &str, at: Time) -> String {
        self.changes(name).into_iter().rfind(|(since, _)| *since <= at).unwrap().1
    }

    #[track_caller]
    pub fn number(&self, name: &str, at: Time) -> u128 {
        u128::from_str_radix(&self.text(name, at), 2).unwrap()
    }

    #[track_caller]
    pub fn assert_same_as(&self, other: &Self) {
        assert_eq!((self.names(), self.span()), (other.names(), other.span()));
        for name in self.names() {
            assert!(self.changes(&name) == other.changes(&name), "{name} differs");
        }
    }
}
