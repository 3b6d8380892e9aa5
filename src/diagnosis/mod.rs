//! Finds the one simple mistake that explains a failed run, or a wrong picture.
//!
//! No chip is known here by name. A [`Diagnosis`] keeps the pin changes around the first fault, and undoes one
//! mistake after another on them, until a copy of the decoder lights up with no fault left. If the run outlasts
//! what can be kept, that copy runs on beside the real decoder, so a cause always holds for the whole run.

mod bytes;
mod cause;
mod cure;
mod edge_order;
mod frames;
mod lead;
mod other_chip;
mod picture;
mod recording;
mod resting;
mod search;
mod sense;
mod serial_cures;
mod traffic;
mod undo;
mod watch;
mod wiring_cures;

pub use picture::PictureCause;
pub(crate) use picture::explain_picture;
pub(crate) use watch::Diagnosis;
