//! The design that goes on the FPGA.

use std::path::{Path, PathBuf};

use super::outcome::Halt;
use super::settings::GateSettings;
use crate::backend::verilator;
use crate::hdl::verilog::{Module, Tokens, bytes_from_text, with_spaces};
use crate::output::write_whole;
use crate::project::{Project, Sources, is_vhdl, read_source};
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

    pub(super) fn refuse_vhdl(&self, tool: &str) -> Result<(), Halt> {
        match self.sources.files.iter().any(|file| is_vhdl(file)) {
            true => Err(Halt::NotRun(format!("{tool} cannot read VHDL"))),
            false => Ok(()),
        }
    }

    /// The files that synthesis needs: no testbench, but those found by a module's name. Modules that pinframe
    /// supplies are written into `folder`.
    pub(super) fn files_to_synthesise(&self, folder: &Path) -> Result<Vec<PathBuf>> {
        // Not preprocessed, since synthesis may take other branches than simulation does.
        let texts =
            self.sources.files.iter().map(|file| read_source(file)).collect::<Result<Vec<_>>>()?;
        let joined = texts.join("\n");
        let tokens = Tokens::new(&joined);
        let modules = Module::find_all(&tokens);
        let used = Module::used_by(&self.sources.top, &tokens, &modules);
        let is_needed = |text: &str| {
            let own = Module::find_all(&Tokens::new(text));
            own.is_empty() || own.iter().any(|module| used.iter().any(|it| it.name == module.name))
        };
        let needed = self.sources.files.iter().zip(&texts).filter(|(_, text)| is_needed(text));
        let mut files = Vec::from_iter(needed.map(|(file, _)| file.clone()));

        let expanded = verilator::preprocess(&self.sources)?;
        let tokens = Tokens::new(&expanded);
        for module in Module::used_by(&self.sources.top, &tokens, &Module::find_all(&tokens)) {
            let mut file = PathBuf::from(with_spaces(&tokens.place(module.span.start).0));
            if !file.is_file() {
                file = folder.join(format!("{}.v", module.name));
                let bytes =
                    tokens.bytes(module.span.start).start..tokens.bytes(module.span.end - 1).end;
                write_whole(&file, &bytes_from_text(&expanded[bytes]))?;
            }
            if !files.contains(&file) {
                files.push(file);
            }
        }
        Ok(files)
    }
}
