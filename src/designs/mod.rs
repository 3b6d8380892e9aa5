//! The bundled designs, as types with a constant for each port.
//!
//! ```
//! use pinframe::designs::LedKey;
//! use pinframe::device::LedAndKey;
//! use pinframe::sim::Bench;
//!
//! let mut bench = Bench::new(LedKey::new(), LedAndKey::new())?;
//! bench.load("12.34 AbC")?;
//! bench.set(LedKey::BRIGHTNESS, 3)?;
//! bench.run_frames(2)?;
//! assert_eq!(bench.state()["text"], "12.34 AbC");
//! assert_eq!(bench.state()["brightness"], 3);
//! # Ok::<(), pinframe::Error>(())
//! ```
//!
//! A misspelt port, a write to an output or a value of the wrong type does not compile:
//!
//! ```compile_fail,E0599
//! let port = pinframe::designs::OledRgb::OLED_SKC;
//! ```

/// Names the strobe of each design, and then the deadline of all.
macro_rules! refreshes {
    ($($design:ident: $strobe:ident),*; $deadline:expr) => {$(
        impl crate::sim::Refreshes for $design {
            const STROBE: crate::sim::Output<Self, bool> = Self::$strobe;
            const DEADLINE: crate::Time = $deadline;
        }
    )*};
}

// One module a chip, with the loaders of its designs and what `render` shows of them:
mod dlg2416;
mod ht16d35a;
mod mn15439a;
pub mod ssd1331;
mod tm1638;

mod picture;
mod sample;
pub(crate) mod scene;

use std::sync::LazyLock;

use crate::Frequency;
use crate::backend::port::{Direction, Port};
use crate::backend::verilator::bridge::bundled;
use crate::backend::verilator::linked::Linked;
use crate::sim::{Circuit, Design, Input, Output};

/// Everything that `pinframe render` can show.
pub(crate) fn scenes() -> impl Iterator<Item = &'static scene::Scene> {
    [ssd1331::SCENES, tm1638::SCENES, ht16d35a::SCENES, dlg2416::SCENES, mn15439a::SCENES]
        .into_iter()
        .flatten()
}

/// A design that ships with pinframe.
pub trait Bundled: Design + Default {
    /// Its name in `rtl/designs.toml` and in this module.
    const NAME: &'static str;
    /// Its top module.
    const TOP_MODULE: &'static str;
    /// The top module's file, relative to `rtl/`.
    const TOP_FILE: &'static str;
    /// The clock that it was built for, which is also its `CLK_HZ`.
    const DEFAULT_CLOCK: Frequency;
    /// The other parameters that it was built with.
    const PARAMETERS: &'static [(&'static str, i64)];
}

macro_rules! bundled_design {
    (
        $name:ident $factory:ident, $about:literal, $top:literal, $file:literal, $clock:literal, $parameters:expr,
        $path:literal, $folders:expr, $all_parameters:expr, $digest:expr,
        [$(($member:literal, $direction:ident, $msb:literal, $lsb:literal),)*],
        $($constant:ident: $kind:ident<$value:ty> = $port:literal, $port_about:literal;)*
    ) => {
        #[doc = $about]
        #[derive(Clone, Debug)]
        pub struct $name(Circuit);

        impl $name {
            $(#[doc = $port_about] pub const $constant: $kind<Self, $value> = $kind::named($port);)*

            /// The design as built with the crate, ready for a bench.
            pub fn new() -> Self {
                static CIRCUIT: LazyLock<Circuit> = LazyLock::new(|| {
                    let ports = vec![
                        $(Port { member: $member.to_owned(), direction: Direction::$direction, msb: $msb, lsb: $lsb },)*
                    ];
                    let linked = Linked {
                        name: $name::NAME,
                        top: $top,
                        factory: bundled::$factory,
                        ports,
                        file: $path,
                        folders: &$folders,
                        parameters: &$all_parameters,
                        digest: $digest,
                    };
                    Circuit::new(linked.build())
                });
                Self(CIRCUIT.clone().clock("clk", Self::DEFAULT_CLOCK).reset("rst"))
            }
        }

        impl Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }

        impl Design for $name {
            fn from_circuit(circuit: Circuit) -> Self {
                Self(circuit)
            }

            fn into_circuit(self) -> Circuit {
                self.0
            }
        }

        impl Bundled for $name {
            const NAME: &'static str = stringify!($name);
            const TOP_MODULE: &'static str = $top;
            const TOP_FILE: &'static str = $file;
            const DEFAULT_CLOCK: Frequency = Frequency::hz($clock);
            const PARAMETERS: &'static [(&'static str, i64)] = &$parameters;
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/designs.rs"));
