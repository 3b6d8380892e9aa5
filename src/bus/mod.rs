//! Bits to bytes, for every chip with a select, a clock and a data line.

mod excerpt;
mod serial;
mod timing;

pub(crate) use excerpt::{Excerpt, hex};
pub(crate) use serial::{Activity, BitOrder, SerialBus, SerialPort};
pub(crate) use timing::{Clock, ClockTimer, DataLine, DataTimer};
