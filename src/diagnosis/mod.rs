//! Finds the one simple mistake that explains a failed run, or a wrong picture.
//!
//! No chip is known here by name. A [`Recorder`] keeps the pin changes around the first fault, and
//! [`find_cause`] undoes one mistake after another on them, until a copy of the decoder finds that the
//! traffic makes sense.

mod bytes;
mod cause;
mod cures;
mod edge_order;
mod frames;
mod other_chip;
mod picture;
mod recording;
mod search;
mod sense;
mod serial_cures;
mod stuck;
mod trials;

pub(crate) use edge_order::EdgeOrder;
pub use picture::PictureCause;
pub(crate) use picture::explain_picture;
pub(crate) use recording::Recorder;
pub(crate) use search::find_cause;
