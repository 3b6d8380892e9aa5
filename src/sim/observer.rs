//! Follows a run from power-on.

use crate::device::{Device, Monitor};
use crate::pins::{Change, Pin};
use crate::{Result, Time};

/// Devices and watched ports go by their places in the lists that the bench was given.
pub(crate) trait Observer<V: Device + ?Sized = dyn Device>: Send {
    /// Comes before any change. Each pin has its number of bits, and `time_step` divides the time of every change.
    fn connected(&mut self, device: usize, pins: &[(Pin, u32)], time_step: Time) -> Result<()>;

    /// Must feed `changes` to `monitor`, and advance it to `now`. It may stop in between, to look at the device.
    fn decode(
        &mut self,
        device: usize,
        monitor: &mut Monitor<V>,
        changes: &[Change],
        now: Time,
    ) -> Result<()>;

    /// The same changes as a logic analyser would see them, with the chip's answers.
    fn record(&mut self, device: usize, on_the_wire: &[Change]) -> Result<()>;

    /// Comes before any value.
    fn port_connected(&mut self, port: usize, bits: u32) -> Result<()>;

    /// A port's first value, and each new one, little-endian.
    fn port_changed(&mut self, port: usize, at: Time, value: &[u8]);
}
