//! Bits to bytes, for every chip on SPI, a 3-wire bus or I2C.

mod excerpt;
mod i2c;
mod serial;
mod timing;

pub(crate) use excerpt::{Excerpt, hex};
pub(crate) use i2c::{I2cBus, I2cEvent, I2cTarget};
pub(crate) use serial::{Activity, BitOrder, SerialBus, SerialPort};
pub(crate) use timing::{Clock, ClockTimer, DataLine, DataTimer};
