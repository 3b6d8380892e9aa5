//! Each design's picture tests, run again on other builds of it: for other clocks, and as a netlist.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::Result;
use crate::designs::Design;
use crate::ice40::Netlist;
use crate::suite::{Passed, StandIn, Suite};
use crate::tool::in_parallel;

const SWEEP_HZ: [u64; 4] = [12_000_000, 27_000_000, 50_000_000, 100_000_000];
/// The tests with this in their names hold at any clock.
const PICTURE_TEST: &str = "shows_the_picture";

pub struct PictureTests {
    suite: Suite,
    on_bundled_designs: Passed,
}

impl PictureTests {
    /// Runs them all once, which tells the design of each.
    pub fn find() -> Result<Self> {
        let suite = Suite::build()?;
        let passed = suite.run(&[PICTURE_TEST]);
        let on_bundled_designs =
            passed.map_err(|why| format!("A picture test fails at the default clock:\n{why}"))?;
        Ok(Self { suite, on_bundled_designs })
    }

    pub fn sweep(&self, designs: &[Design]) -> Result<String> {
        let mut jobs = Vec::new();
        for design in designs {
            // The bundled build has just passed at the default clock.
            let mut clocks = BTreeSet::from(SWEEP_HZ);
            clocks.remove(&design.clock_hz);
            jobs.extend(clocks.into_iter().map(|clock_hz| (design, clock_hz)));
        }
        in_parallel(&jobs, |&(design, clock_hz)| {
            let outcome = self.run(&design.name, clock_hz, None);
            outcome.map_err(|why| {
                format!("{} fails at {} MHz:\n{why}", design.name, clock_hz / 1_000_000)
            })
        })?;
        Ok(format!("{} builds for other clocks show the same pictures", jobs.len()))
    }

    /// Each netlist comes with the clock that it was synthesised for.
    pub fn on_netlists(&self, mut netlists: Vec<(&Netlist, u64)>) -> Result<String> {
        // The longest first, so that no core is left idle at the end.
        netlists.sort_by_key(|(netlist, clock_hz)| Reverse(clock_hz * netlist.area.luts as u64));
        in_parallel(&netlists, |&(netlist, clock_hz)| {
            let outcome = self.run(&netlist.name, clock_hz, Some(netlist.simulation_files()?));
            outcome.map_err(|why| format!("The netlist of {} fails:\n{why}", netlist.name))
        })?;
        Ok(format!("{} iCE40 netlists show the same pictures", netlists.len()))
    }

    fn run(&self, design: &str, clock_hz: u64, netlist: Option<Vec<String>>) -> Result<()> {
        self.suite
            .run_on(&StandIn { design, clock_hz, netlist, mutant: None }, &self.tests_of(design)?)
    }

    fn tests_of(&self, design: &str) -> Result<Vec<String>> {
        let tests = Some(self.on_bundled_designs.using(design)).filter(|tests| !tests.is_empty());
        tests.ok_or_else(|| {
            format!("no test with `{PICTURE_TEST}` in its name simulates {design}; add one")
        })
    }
}
