//! What holds for every device.

mod random_input;
mod rule_pages;
mod traffic;
