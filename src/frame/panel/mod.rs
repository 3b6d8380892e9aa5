//! Drawings for people: each display on its board, lit as the real part would be.
//!
//! Lengths are millimetres from the board's top left corner. A `brightness` runs from 0 to 1, the
//! part's usual full light. Each unlit board is drawn once and kept, as an animation asks for it often.

mod canvas;
mod dlg;
mod glow;
mod lettering;
mod oled;
mod parts;
mod segments;
mod shape;
mod tm1638;
mod unicorn;
mod vfd;

pub(crate) use dlg::dlg;
pub(crate) use oled::oled;
pub(crate) use tm1638::{led_and_key, qyf};
pub(crate) use unicorn::unicorn;
pub(crate) use vfd::vfd;
