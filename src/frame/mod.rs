//! Pictures: exact raw frames, their comparison, and drawings for people.

mod difference;
mod raw;

pub use difference::Difference;
pub use raw::{Frame, Rgb};
