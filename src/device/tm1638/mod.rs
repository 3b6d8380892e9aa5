//! The Titan Micro TM1638 LED driver and key scanner, on the LED&KEY and QYF-TM1638 boards.
//!
//! Page numbers are those of the datasheet, V1.3 (English).

mod board;
mod chip;
mod commands;

mod key_read;
mod keys;
mod layout;
mod led_and_key;
mod misplaced;
mod panel;
mod pins;
mod qyf;
mod rules;

pub use led_and_key::LedAndKey;
pub use qyf::QyfTm1638;
