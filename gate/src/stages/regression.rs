//! The whole suite, through Cargo, so that the examples in the documentation run too.

use crate::Result;
use crate::designs::Design;
use crate::gate_protocol::Task;
use crate::suite::{cargo_test, give_order};

pub fn check(designs: &[Design]) -> Result<String> {
    let mut cargo = cargo_test();
    let (finished, records) = give_order(
        cargo.args(["--quiet", "--no-fail-fast", "--", "--include-ignored"]),
        Task::Run,
    )?;
    if !finished.succeeded {
        return Err(format!("The suite fails:\n{}", finished.output));
    }
    for Design { name, .. } in designs {
        if !records.iter().any(|record| &record.wanted.design == name) {
            return Err(format!("The suite passes, but no test has simulated {name}; add one"));
        }
    }
    Ok(format!("the suite passes, and simulates {} designs", designs.len()))
}
