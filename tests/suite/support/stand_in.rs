//! The suite's side of `gate_protocol`: follows the gate's order, if there is one.

use std::fs::File;
use std::io::Write;
use std::sync::LazyLock;
use std::{env, panic, thread};

use pinframe::sim::Circuit;

use super::gate_protocol::{ORDER_VARIABLE, Order, Record, StandIn, Task, Wanted};

static ORDER: LazyLock<Option<Order>> = LazyLock::new(|| {
    let json = env::var(ORDER_VARIABLE).ok()?;
    Some(serde_json::from_str(&json).expect("the gate's order is JSON"))
});

/// Tells the gate what this test wants. If the gate has a stand-in that fits, `build` compiles it.
pub fn stand_in(wanted: Wanted, build: impl FnOnce(&StandIn) -> Circuit) -> Option<Circuit> {
    let order = ORDER.as_ref()?;
    let circuit = match &order.task {
        Task::RunOn(stand_in) if stand_in.fits(&wanted) => Some(build(stand_in)),
        _ => None,
    };

    let test = thread::current().name().expect("take a design in the test's own thread").to_owned();
    let record = Record { test, wanted, took_stand_in: circuit.is_some() };
    // One write for the whole line, so that the lines of parallel tests do not mix.
    let line = serde_json::to_string(&record).unwrap() + "\n";
    let mut journal = File::options().append(true).open(&order.journal).unwrap();
    journal.write_all(line.as_bytes()).unwrap();

    if matches!(order.task, Task::Survey) {
        panic::resume_unwind(Box::new("the gate only asked which design this test takes"));
    }
    circuit
}
