//! The pictures shown when the user brings none. All are lopsided, so that a mirrored one stands out.

mod oled;
mod paint;
mod unicorn;
mod vfd;

pub(super) use oled::oled;
pub(super) use unicorn::unicorn;
pub(super) use vfd::vfd;
