//! The hosts that feed a design. Each drives some inputs, decodes what comes back, and has no picture.

mod keyboard;
mod outbox;
mod spi;
mod steps;
mod uart;

pub use keyboard::Ps2Keyboard;
pub use spi::SpiHost;
pub use uart::Uart;

use super::Device;

/// One of each host, as at power-on.
pub fn hosts() -> Vec<Box<dyn Device>> {
    vec![Box::new(Uart::new()), Box::new(SpiHost::new()), Box::new(Ps2Keyboard::new())]
}
