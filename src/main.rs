//! The `pinframe` command.

fn main() {}
