//! Reference decoders: each rebuilds one display's picture from its pins, and checks its datasheet's rules.
//!
//! Put a device in a [`Monitor`] to feed it pin changes, or in a [`Bench`](crate::sim::Bench) to wire it
//! to a design. A display of your own implements [`Device`] and [`Decoder`]:
//!
//! ```
//! use pinframe::device::{Decoder, Device, Monitor, Setup, Spec};
//! use pinframe::pins::{Change, Edges, Levels, Pin};
//! use pinframe::rules::Checker;
//! use pinframe::{Frame, Time};
//!
//! const ANODE: Pin = Pin::new("anode", 0, &["led"]);
//! pinframe::rules! { "lamp"; }
//! static SPEC: Spec = Spec::new("lamp", "One white LED", &[ANODE], &RULES);
//!
//! #[derive(Clone, Default)]
//! struct Lamp(Option<bool>);
//!
//! impl Device for Lamp {
//!     fn spec(&self) -> &'static Spec {
//!         &SPEC
//!     }
//! }
//!
//! impl Decoder for Lamp {
//!     fn step(&mut self, edges: &Edges, _checker: &mut Checker) {
//!         self.0 = Some(edges.is_high(&ANODE));
//!     }
//!     fn saw_traffic(&self) -> bool {
//!         self.0.is_some()
//!     }
//!     fn raw_frame(&self, _now: Time) -> Frame {
//!         Frame::from_fn(1, 1, |_, _| if self.0 == Some(true) { [255; 3] } else { [0; 3] })
//!     }
//! }
//!
//! let mut monitor = Monitor::new(Lamp::default(), &Setup::capture())?;
//! let mut levels = Levels::UNKNOWN;
//! levels.set_value(&ANODE, 1);
//! monitor.feed(&[Change { at: Time::ZERO, levels }])?;
//! assert_eq!(monitor.frame().pixel(0, 0), [255; 3]);
//! # Ok::<(), pinframe::Error>(())
//! ```

mod decoder;
mod decoding;
mod light_meter;
mod report;
mod serial;
mod setup;
mod spec;

pub use decoder::{Answer, Decoder, Device, Key, State, Suspect};
pub(crate) use decoder::{LayoutCure, stamp_of};
pub(crate) use decoding::Decoding;
pub use report::Report;
pub use serial::Serial;
pub use setup::Setup;
pub use spec::Spec;

// It lives a layer above, where it can use diagnosis, and is exported from here.
pub use crate::monitor::Monitor;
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
    all().into_iter().find(|device| device.spec().name.eq_ignore_ascii_case(name)).ok_or_else(
        || {
            let names: Vec<_> = all().iter().map(|device| device.spec().name).collect();
            Error::Input(format!("there is no device {name:?}; choose one of {}", names.join(", ")))
        },
    )
}
