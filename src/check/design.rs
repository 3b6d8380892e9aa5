//! The design that goes on the FPGA.

use super::outcome::Halt;
use super::settings::GateSettings;
use crate::project::{Project, Sources};
use crate::run::suite::Suite;
use crate::run::{PinSource, Simulation};
use crate::{Error, Result};

pub(super) struct GatedDesign {
    pub(super) simulation: Simulation,
    pub(super) project: Project,
    pub(super) sources: Sources,
}

impl GatedDesign {
    /// That of the first test which simulates the gate's top, or else of the first which simulates anything.
    pub(super) fn new(suite: &Suite, settings: &GateSettings) -> Result<Self> {
        let simulations =
            Vec::from_iter(suite.tests.iter().filter_map(|test| match &test.spec.pin_source {
                PinSource::Simulation(simulation) => Some(simulation),
                _ => None,
            }));
        let of_the_top =
            simulations.iter().find(|it| settings.top.is_none() || it.top == settings.top);
        let mut simulation = match (of_the_top, simulations.first()) {
            (Some(&simulation), _) => simulation.clone(),
            (None, Some(&other)) => {
                Simulation { top: settings.top.clone(), parameters: Vec::new(), ..other.clone() }
            }
            (None, None) => {
                let path = suite.path.display();
                return Err(Error::Input(format!(
                    "the gate takes its design from a [[test]] with `files`, and {path} has none"
                )));
            }
        };
        if !settings.clock.is_empty() {
            simulation.clocks.clone_from(&settings.clock);
        }
        let project = simulation.source().gather()?;
        Ok(Self { sources: project.sources()?, project, simulation })
    }

    /// Whether `test` builds just this design.
    pub(super) fn is_built_by(&self, test: &Simulation) -> bool {
        let build = |it: &Simulation| format!("{:?}", it.source());
        build(test) == build(&self.simulation)
    }

    /// The reset input, or a bit of one.
    pub(super) fn reset(&self) -> Option<&str> {
        self.simulation.reset.as_ref().map(|reset| &*reset.port)
    }
}

pub(super) fn refuse_vhdl(sources: &Sources, tool: &str) -> Result<(), Halt> {
    match sources.are_vhdl() {
        true => Err(Halt::NotRun(format!("{tool} cannot read VHDL"))),
        false => Ok(()),
    }
}
