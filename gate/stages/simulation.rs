//! Each design's picture tests, run again on other builds of it: for other clocks, and as a netlist.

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
            let outcome = self.run(design, clock_hz, None);
            outcome.map_err(|why| format!("{} fails at {} MHz:\n{why}", design.name, clock_hz / 1_000_000))
        })?;
        Ok(format!("{} designs show their pictures at {} more clocks in all", designs.len(), jobs.len()))
    }

    pub fn on_netlists(&self, designs: &[Design], netlists: &[Netlist]) -> Result<String> {
        let mut jobs: Vec<_> = designs.iter().zip(netlists).collect();
        // The longest first, so that no core is left idle at the end.
        jobs.sort_by_key(|(design, netlist)| std::cmp::Reverse(design.clock_hz * netlist.area.luts as u64));
        in_parallel(&jobs, |&(design, netlist)| {
            let outcome = self.run(design, design.clock_hz, Some(netlist.simulation_files()?));
            outcome
                .map_err(|why| format!("The netlist of {} does not behave like its RTL:\n{why}", design.name))
        })?;
        Ok(format!("{} iCE40 netlists show the same pictures", jobs.len()))
    }

    fn run(&self, design: &Design, clock_hz: u64, netlist: Option<Vec<String>>) -> Result<()> {
        let (name, tests) = (&design.name, self.on_bundled_designs.using(design));
        if tests.is_empty() {
            return Err(format!("it needs a test named `..{PICTURE_TEST}` that calls `design::<{name}>()`"));
        }
        self.suite.run_on(&StandIn { design: name, clock_hz, netlist, mutant: None }, &tests)
    }
}
