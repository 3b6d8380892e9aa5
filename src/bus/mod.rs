//! Bits to bytes, for every chip with a select, a clock and a data line.

mod serial;

pub(crate) use serial::{Activity, BitOrder, SerialBus, SerialPort};

/// Bytes as findings and logs show them: `15 00 5F`.
pub(crate) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}
