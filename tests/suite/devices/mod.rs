//! What holds for every device.

mod random_input;
mod registry;
mod rule_pages;
