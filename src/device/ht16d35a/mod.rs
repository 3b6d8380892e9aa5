//! The Holtek HT16D35A LED matrix driver, two of which make the Pimoroni Unicorn HAT Mini.
//!
//! Page numbers are those of the datasheet, Rev 1.22.

mod chip;
mod commands;
mod hat;
mod light;
mod matrix;
mod panel;
mod pins;
mod ram;
mod read_back;
mod registers;
mod rules;
mod scan;
mod transfer;
mod wiring;

pub use hat::UnicornHatMini;
