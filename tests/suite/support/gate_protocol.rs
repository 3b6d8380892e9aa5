//! What the gate asks of the suite, and what the suite answers. Both compile this file.
//!
//! The gate puts an [`Order`] in the environment. Each test that takes a design then adds a
//! [`Record`] to the order's journal, as a line of JSON.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// The environment variable that holds an [`Order`], as JSON.
pub const ORDER_VARIABLE: &str = "PINFRAME_GATE_ORDER";

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Order {
    pub journal: PathBuf,
    pub task: Task,
}

#[derive(Deserialize, Serialize)]
pub enum Task {
    /// Each test stops as soon as it has said which design it wants.
    Survey,
    /// Tests run as they always do.
    Run,
    /// Tests get this build wherever it fits what they want.
    RunOn(StandIn),
}

/// Another build of a bundled design or a board top, to simulate in its place.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct StandIn {
    pub design: String,
    pub clock_hz: u64,
    /// The parameters, other than `CLK_HZ`, that differ from the bundled design's.
    pub parameters: BTreeMap<String, i64>,
    /// Files that hold a netlist and its cells. If there are none, the RTL is built.
    pub netlist: Vec<String>,
    /// For a netlist with planted faults: the one that its `mutant` input switches on.
    pub mutant: Option<u32>,
}

/// The build that a test asks for.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Wanted {
    pub design: String,
    /// `None` if the test can do with another clock.
    pub clock_hz: Option<u64>,
    /// As in [`StandIn`].
    pub parameters: BTreeMap<String, i64>,
    /// The test is meant to be run again at every clock of the sweep, and on the netlist.
    pub any_build: bool,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    pub test: String,
    pub wanted: Wanted,
    /// The stand-in was compiled, and the test has it.
    pub took_stand_in: bool,
}

impl StandIn {
    pub fn fits(&self, wanted: &Wanted) -> bool {
        self.design == wanted.design
            && self.parameters == wanted.parameters
            && wanted.clock_hz.is_none_or(|clock_hz| clock_hz == self.clock_hz)
    }
}
