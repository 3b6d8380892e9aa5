//! A run as plain data: a design or a capture, the devices on its pins, and what is expected of them.
//!
//! The command line, `pinframe.toml` and the live page each build a [`Spec`], and so can a program. They share its
//! defaults, and one player plays them all.
//!
//! ```
//! use pinframe::run::{Simulation, Spec};
//!
//! let mut spec = Spec::new(Simulation {
//!     files: vec!["examples/scoreboard/rtl".into()],
//!     clocks: vec!["clk=12MHz".parse()?],
//!     reset: Some("rst_n=0".parse()?),
//!     ..Simulation::default()
//! });
//! spec.devices.push("led-and-key".parse()?);
//! spec.stimulus.duration = Some("1ms".parse()?);
//! spec.stimulus.settings.push("score=0xC0FFEE".parse()?);
//! spec.criteria.states.push("text=00C0FFEE".parse()?);
//! # let folder = tempfile::tempdir().unwrap();
//! # spec.products.picture = Some(folder.path().to_owned());
//!
//! let verdict = spec.play()?;
//! assert!(verdict.passed(), "{verdict}");
//! # Ok::<(), pinframe::Error>(())
//! ```

#[cfg(feature = "rtl")]
mod bundled;
mod capture;
mod catalog;
mod conclusion;
mod evidence;
mod expect;
mod files;
mod harness;
mod init;
mod lineup;
mod listener;
mod pin_source;
mod plan;
mod play;
mod player;
mod recording;
mod simulation;
mod spec;
mod steady;
pub(crate) mod suite;
mod survey;
mod values;
mod verdict;
mod watcher;

pub(crate) use catalog::Catalog;
pub(crate) use files::{FilesRead, place_of};
pub(crate) use init::write_first_test;
pub(crate) use lineup::Member;
pub(crate) use listener::Listener;
#[cfg(not(feature = "rtl"))]
pub(crate) use pin_source::no_bundled_designs;
pub use pin_source::{BundledDesign, CaptureFile, PinSource, Simulation};
pub(crate) use plan::Plan;
pub use spec::{Criteria, Products, Spec, Stimulus};
pub use values::{
    AnimationLength, ClockRate, Detail, DeviceChoice, Number, Pair, PinChoice, Press, ResetCycles,
    ResetInput, Rotation, SeedChoice, Sending, Setting, Style,
};
pub use verdict::{DeviceVerdict, Verdict};
