//! What a display implements, and the displays that there are. Users know it as `pinframe::device`.

mod decoder;
mod decoding;
pub(crate) mod digit_row;
mod host;
mod light_meter;
mod report;
mod sender;
mod serial;
mod setup;
mod spec;

pub use decoder::{Answer, Decoder, Device, Key, LastWrite, State, Suspect};
pub(crate) use decoder::{LayoutCure, stamp_of};
pub(crate) use decoding::Decoding;
pub use host::{Ps2Keyboard, SpiHost, Uart, hosts};
pub use report::Report;
pub use sender::{Message, Sender};
pub use serial::Serial;
pub use setup::Setup;
pub use spec::Spec;

use crate::{Error, Result};

/// Exports each display, and lists it in [`all`].
macro_rules! registry {
    ($($chip:ident: $($display:ident),+;)*) => {
        $(pub use $chip::{$($display),+};)*

        /// One of each device, as at power-on.
        ///
        /// ```
        /// assert_eq!(pinframe::device::all()[0].spec().name, "pmod-oledrgb");
        /// ```
        pub fn all() -> Vec<Box<dyn Device>> {
            vec![$($(Box::new($display::new())),+),*]
        }
    };
}

// The macro does not declare these, because rustfmt would then pass over their files.
mod dlg2416;
mod hd44780;
mod ht16d35a;
mod max7219;
mod mn15439a;
mod seven_segment;
mod ssd1306;
mod ssd1331;
mod tm1638;
mod vga;

// Every list of displays comes from here: the command line's, diagnosis's and the tests'.
registry! {
    ssd1331: PmodOledRgb;
    tm1638: LedAndKey, QyfTm1638;
    ht16d35a: UnicornHatMini;
    dlg2416: Dlg2416;
    mn15439a: Mn15439a;
    ssd1306: Ssd1306Spi, Ssd1306I2c;
    hd44780: Hd44780;
    vga: Vga;
    max7219: Max7219;
    seven_segment: SevenSegment;
}

/// The device with this name, in any letter case.
///
/// ```
/// assert_eq!(pinframe::device::by_name("led-and-key")?.spec().chip, "tm1638");
/// # Ok::<(), pinframe::Error>(())
/// ```
///
/// # Errors
/// If there is none. The message lists the names.
pub fn by_name(name: &str) -> Result<Box<dyn Device>> {
    let devices = || all().into_iter().chain(hosts());
    devices().find(|device| device.spec().name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names: Vec<_> = devices().map(|device| device.spec().name).collect();
        Error::Input(format!("there is no device {name:?}; choose one of {}", names.join(", ")))
    })
}
