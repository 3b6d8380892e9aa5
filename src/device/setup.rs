//! What a decoder must know about where its pin changes come from.

use crate::pins::{Pin, Time};
use crate::rules::Log;

/// Where pin changes come from, and which pins are connected. [`Monitor`](crate::device::Monitor) has an example.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Setup {
    /// Time zero is power-on, and the answering pin carries the host's drive alone.
    pub(crate) simulated: bool,
    pub(crate) running: bool,
    /// Zero when times are exact.
    pub(crate) sample_period: Time,
    pub(crate) log: Log,
    pub(crate) undiagnosed: bool,
    pub(crate) widths: Vec<(String, u32)>,
}

impl Setup {
    /// A simulation: time zero is power-on, and a two-way pin shows only what the host drives.
    pub fn simulation() -> Self {
        Self { simulated: true, ..Self::default() }
    }

    /// A capture: it may begin at any time after power-on, and a two-way pin shows the wire.
    pub fn capture() -> Self {
        Self::default()
    }

    /// The display was set up before the input began: start from the board's usual initialised state.
    pub fn running(self) -> Self {
        Self { running: true, ..self }
    }

    /// The pins were sampled this far apart, so a smaller miss of a limit proves nothing.
    pub fn sampled_every(self, sample_period: Time) -> Self {
        Self { sample_period, ..self }
    }

    /// Keeps a log, for [`Monitor::take_log`](crate::device::Monitor::take_log).
    pub fn logging(self, log: Log) -> Self {
        Self { log, ..self }
    }

    /// Nothing is kept for diagnosis. It is the benchmarks' baseline.
    #[doc(hidden)]
    pub fn undiagnosed(self) -> Self {
        Self { undiagnosed: true, ..self }
    }

    /// The optional pin `pin` is not connected.
    pub fn without(self, pin: &str) -> Self {
        self.with_width(pin, 0)
    }

    /// Only the low `bits` bits of the bus `pin` are connected.
    pub fn with_width(mut self, pin: &str, bits: u32) -> Self {
        self.widths.push((pin.to_owned(), bits));
        self
    }

    /// Whether the display was set up before the input began, as `--running` says.
    pub fn is_running(&self) -> bool {
        self.running
    }

    /// Whether the input may begin at any time, and shows the chip's answers on a two-way pin.
    pub fn is_capture(&self) -> bool {
        !self.simulated
    }

    /// Whether nothing happened to the chip before the input began.
    pub fn is_from_power_on(&self) -> bool {
        self.simulated && !self.running
    }

    /// How many bits of `pin` are connected: 0 if it is absent.
    pub fn width(&self, pin: &Pin) -> u32 {
        let given = self.widths.iter().rfind(|(name, _)| name.eq_ignore_ascii_case(pin.name()));
        // Of several forms, the first is the usual one.
        given.map_or(if pin.form > 1 { 0 } else { pin.width() }, |&(_, bits)| bits)
    }

    pub(crate) fn has(&self, pin: &Pin) -> bool {
        self.width(pin) > 0
    }
}
