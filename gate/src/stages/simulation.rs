//! Each design's picture tests, run again on other builds of it: for other clocks, and as a netlist.
//!
//! A picture test is one that takes its design from `any_build` or `board` in `tests/suite/support`.

use std::collections::{BTreeMap, BTreeSet};

use crate::Result;
use crate::designs::Design;
use crate::gate_protocol::StandIn;
use crate::netlist::MappedTop;
use crate::parallel::in_parallel;
use crate::suite::{SuiteBinary, run_on};

const SWEEP_HZ: [u64; 4] = [12_000_000, 27_000_000, 50_000_000, 100_000_000];

pub struct PictureTests(SuiteBinary);

impl PictureTests {
    pub fn find() -> Result<Self> {
        SuiteBinary::build().map(Self)
    }

    pub fn sweep(&self, designs: &[Design]) -> Result<String> {
        let mut jobs = Vec::new();
        for design in designs {
            let mut clocks = BTreeSet::from(SWEEP_HZ);
            clocks.insert(design.clock_hz);
            jobs.extend(clocks.into_iter().map(|clock_hz| (&design.name, clock_hz)));
        }
        in_parallel(&jobs, |&(design, clock_hz)| {
            let megahertz = clock_hz as f64 / 1e6;
            self.run(design, clock_hz, Vec::new())
                .map_err(|why| format!("{design} fails at {megahertz} MHz:\n{why}"))
        })?;
        Ok(format!("{} builds of {} designs show their pictures", jobs.len(), designs.len()))
    }

    /// Each netlist comes with the clock that it was synthesised for.
    pub fn on_netlists(&self, netlists: Vec<(&MappedTop, u64)>) -> Result<String> {
        in_parallel(&netlists, |&(netlist, clock_hz)| {
            self.run(&netlist.name, clock_hz, netlist.simulation_files()?)
                .map_err(|why| format!("The netlist of {} fails:\n{why}", netlist.name))
        })?;
        Ok(format!("{} iCE40 netlists show the same pictures", netlists.len()))
    }

    /// With no `netlist`, the RTL is built for `clock_hz`.
    fn run(&self, design: &str, clock_hz: u64, netlist: Vec<String>) -> Result<()> {
        let stand_in = StandIn {
            design: design.to_owned(),
            clock_hz,
            parameters: BTreeMap::new(),
            netlist,
            mutant: None,
        };
        let tests = self.0.tests(|wanted| wanted.any_build && stand_in.fits(wanted));
        if tests.is_empty() {
            return Err(format!(
                "{design} has no picture test. Add one under tests/suite/<chip>/rtl/ that takes it \
                 from `any_build()`, or for a board one in the `boards` module that calls `board()`."
            ));
        }
        for test in tests {
            let finished = run_on(&mut self.0.command(test), &stand_in)?;
            if !finished.succeeded {
                return Err(finished.output);
            }
        }
        Ok(())
    }
}
