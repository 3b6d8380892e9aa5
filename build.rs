//! Builds the bridge and the bundled designs.

fn main() {}
