//! Reference decoders: each rebuilds one display's picture from its pins, and checks its datasheet's rules.
//!
//! Put a device in a [`Monitor`] to feed it pin changes, or in a bench to wire it to a design.

mod decoder;
mod dlg2416;
mod ht16d35a;
mod mn15439a;
mod monitor;
mod report;
mod setup;
mod spec;
mod ssd1331;
mod tm1638;

pub(crate) use decoder::{Answer, Decoder};
pub use dlg2416::Dlg2416;
pub use ht16d35a::UnicornHatMini;
pub use mn15439a::Mn15439a;
pub use monitor::Monitor;
pub use report::{Report, State};
pub use setup::Setup;
pub use spec::Spec;
pub use ssd1331::PmodOledRgb;
pub use tm1638::{LedAndKey, QyfTm1638};

use crate::{Error, Result};

/// A display with its chip and board wiring. Only pinframe implements it.
pub trait Device: Decoder + Send {
    /// Its name, pins and rules.
    fn spec(&self) -> &'static Spec;

    /// Chooses a board variant by name, as `--option KEY=VALUE` does. [`Spec::options`] lists them.
    fn set_option(&mut self, key: &str, _value: &str) -> Result<()> {
        Err(self.spec().unknown_option(key))
    }
}

/// One of each device, as at power-on.
pub fn all() -> Vec<Box<dyn Device>> {
    vec![
        Box::new(PmodOledRgb::new()),
        Box::new(LedAndKey::new()),
        Box::new(QyfTm1638::new()),
        Box::new(UnicornHatMini::new()),
        Box::new(Dlg2416::new()),
        Box::new(Mn15439a::new()),
    ]
}

/// The device with this name, such as `pmod-oledrgb`.
pub fn by_name(name: &str) -> Result<Box<dyn Device>> {
    all().into_iter().find(|device| device.spec().name.eq_ignore_ascii_case(name)).ok_or_else(
        || {
            let names: Vec<_> = all().iter().map(|device| device.spec().name).collect();
            Error::Input(format!("there is no device {name:?}; choose one of {}", names.join(", ")))
        },
    )
}
