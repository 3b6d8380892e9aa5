//! The host's side of the DLG2416 serial interface: text into words, and words onto its three wires.

use super::scene::{Scene, Shows};
use super::{Dlg, Dlg48};
use crate::device::{Device, Dlg2416};
use crate::sim::{Bench, Host, Loads};
use crate::{Error, Frequency, Result};

const CLEAR: u16 = 0x000;
const LOAD_AND_ADVANCE: u16 = 0x100;
/// Slow enough that a word outlasts even a 10 us clear.
const HOST_RATE: Frequency = Frequency::khz(400);

macro_rules! serial_interface {
    ($design:ident, $characters:literal) => {
        impl $design {
            /// Shifts in the low nine bits of `word`, then holds the latch high and low for a bit time each.
            ///
            /// # Errors
            /// As [`Host::send`].
            pub fn send<V: Device + ?Sized>(
                bench: &mut Bench<Self, V>,
                host: Host,
                word: u16,
            ) -> Result<()> {
                host.shift(bench, [Self::HOST_DCLK, Self::HOST_DIN], word.into(), 9)?;
                [true, false].into_iter().try_for_each(|level| {
                    bench.set(Self::HOST_DLATCH, level)?;
                    host.wait(bench, 2)
                })
            }
        }

        /// Clears the display and writes the text from the left. It is on show when this returns.
        impl Loads<str> for $design {
            fn load<V: Device + ?Sized>(bench: &mut Bench<Self, V>, text: &str) -> Result<()> {
                let host = Host::new(Frequency::hz(
                    HOST_RATE.as_hz().min(bench.clock().as_hz().div_ceil(8)),
                ));
                for word in words(text, $characters)? {
                    Self::send(bench, host, word)?;
                }
                host.wait(bench, 20)
            }
        }
    };
}

serial_interface!(Dlg, 16);
serial_interface!(Dlg48, 48);

/// The words that put `text` on a display of `room` characters.
fn words(text: &str, room: usize) -> Result<Vec<u16>> {
    let length = text.chars().count();
    if length > room {
        return Err(Error::Input(format!(
            "the text is too long: it has {length} characters and the display has {room}"
        )));
    }
    let loads = text.chars().map(|character| match Dlg2416::code_of(character) {
        Some(code) => Ok(LOAD_AND_ADVANCE | u16::from(code)),
        None => Err(Error::Input(format!(
            "the DLG2416 has no character {character:?} (U+{:04X}); it has printable ASCII, arrows and \
             some accented letters",
            u32::from(character)
        ))),
    });
    std::iter::once(Ok(CLEAR)).chain(loads).collect()
}

/// What `pinframe render` shows.
pub(super) const SCENES: &[Scene] = &[
    Scene {
        name: "dlg2416",
        about: "16 characters (--text) on four DLG2416",
        shows: Shows::Text,
        device: || Box::new(Dlg2416::new()),
        start: |setup| setup.text(Dlg::new(), "Hello, pinframe!", |_| Ok(())),
    },
    Scene {
        name: "dlg2416-48",
        about: "48 characters (--text) on twelve DLG2416",
        shows: Shows::Text,
        device: || Box::new(Dlg2416::new()),
        start: |setup| {
            setup.text(Dlg48::new(), "Bus 47 → Quay   Départ 12:05    Outside 21℃", |_| Ok(()))
        },
    },
];
