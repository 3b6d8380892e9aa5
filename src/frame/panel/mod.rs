//! The parts from which each display draws itself on its board, lit as the real one would be.
//!
//! Lengths are millimetres from the board's top left corner. A `brightness` runs from 0 to 1, the
//! part's usual full light. Draw an unlit board once and keep it, as an animation asks for it often.

pub(crate) mod canvas;
pub(crate) mod glow;
mod lettering;
pub(crate) mod parts;
pub(crate) mod segments;
pub(crate) mod shape;
