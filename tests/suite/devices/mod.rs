//! What holds for every device.

mod causes;
mod dark_runs;
mod edge_order;
mod last_writes;
mod mistakes;
mod miswirings;
mod picture_causes;
mod random_input;
mod registry;
mod rule_pages;
