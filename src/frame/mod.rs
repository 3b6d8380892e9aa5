//! Pictures: exact raw frames, their comparison, and drawings for people.

mod animation;
mod difference;
pub(crate) mod dot_font;
mod fit;
pub(crate) mod panel;
mod raw;
pub(crate) mod seven_segment;

pub use animation::Animation;
pub use difference::Difference;
pub use raw::{Frame, Rgb};
