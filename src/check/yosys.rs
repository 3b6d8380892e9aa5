//! What Yosys makes of the design. Whoever first needs a product makes it.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::design::refuse_vhdl;
use super::logic::Logic;
use super::outcome::{Halt, Hazard, YosysLimit};
use super::part::FpgaPart;
use super::reading::YosysInput;
use super::tool::{emptied, find_program, run_yosys};
use crate::project::Sources;
use crate::sim::Source;
use crate::{Error, Result};

/// Single gates, so that a vector that feeds itself is no loop. Nothing here merges two drivers.
const TO_GATES: &str =
    "opt_expr; opt_clean; opt_dff -keepdc; wreduce; techmap; opt_expr; opt_clean";
/// A newer Yosys keeps a cell for each flattened instance, which an older nextpnr cannot place.
const WITHOUT_SCOPES: &str = "delete t:$scopeinfo";

/// A design on its way through Yosys. Each step runs once, when it is first asked for.
pub struct Synthesis {
    pub(super) sources: Sources,
    pub(super) part: FpgaPart,
    folder: PathBuf,
    around_mapping: [String; 2],
    /// With the commands that read it.
    elaborated: OnceLock<Result<(String, Logic), Halt>>,
    mapped: OnceLock<Result<Logic, Halt>>,
}

impl Synthesis {
    /// Scripts, logs and netlists go in `elaboration` and `synthesis` below `folder`. Those two are emptied.
    ///
    /// # Errors
    /// If the sources cannot be found, or if `folder` has a space in it, which Yosys's scripts cannot hold.
    pub fn new(source: &Source, part: FpgaPart, folder: impl Into<PathBuf>) -> Result<Self> {
        let folder = folder.into();
        if folder.to_string_lossy().contains(|c: char| c.is_whitespace() || "\";#".contains(c)) {
            return Err(Error::Input(format!(
                "Yosys cannot work in {}; choose a path with no space, quote, ; or #",
                folder.display()
            )));
        }
        Ok(Self::of(source.gather()?.sources()?, part, folder))
    }

    pub(super) fn of(sources: Sources, part: FpgaPart, folder: PathBuf) -> Self {
        let (around_mapping, elaborated, mapped) = Default::default();
        Self { sources, part, folder, around_mapping, elaborated, mapped }
    }

    /// Adds Yosys commands of your own: `before` on the flat design, and `after` once it is mapped and saved.
    #[must_use]
    pub fn around_mapping(self, before: &str, after: &str) -> Self {
        Self { around_mapping: [before, after].map(str::to_owned), ..self }
    }

    /// The design as it is written, in Yosys's own gates and flip-flops.
    ///
    /// # Errors
    /// If Yosys is missing, or cannot read the design.
    pub fn logic(&self) -> Result<&Logic, Halt> {
        Ok(&self.elaborated()?.1)
    }

    /// The design in the cells of its FPGA.
    ///
    /// # Errors
    /// As [`Self::logic`], or if Yosys cannot map it.
    pub fn mapped(&self) -> Result<&Logic, Halt> {
        let map = || {
            let (reading, [before, after]) = (&self.elaborated()?.0, &self.around_mapping);
            let mapping = self.part.family.synthesis(&self.sources.top);
            let folder = emptied(self.folder.join("synthesis"))?;
            self.to_logic(&format!("{reading}\n{before}\n{mapping}"), after, &folder)
        };
        self.mapped.get_or_init(map).as_ref().map_err(Halt::clone)
    }

    /// The synthesised design as Verilog. Primitives stay as they are, for pinframe's models.
    pub(super) fn netlist(&self) -> Result<PathBuf, Halt> {
        let (folder, top) = (emptied(self.folder.join("netlist-source"))?, &self.sources.top);
        let file = folder.join("netlist.v");
        let synthesis = format!(
            "synth -top {top} -noalumacc -run coarse:fine\nopt -full\nsetundef -zero\nopt_clean -purge"
        );
        let writing = format!("{WITHOUT_SCOPES}\nwrite_verilog -noattr {}", file.display());
        run_yosys(&format!("{}\n{synthesis}\n{writing}", self.elaborated()?.0), &folder)?;
        Ok(file)
    }

    fn elaborated(&self) -> Result<&(String, Logic), Halt> {
        let elaborate = || {
            refuse_vhdl(&self.sources, "Yosys")?;
            find_program("yosys")?;
            let folder = emptied(self.folder.join("elaboration"))?;
            let input = YosysInput::new(&self.sources, &folder)?;
            let attempt = |all_are_new| {
                let reading = input.commands(self.part.family, all_are_new)?;
                let logic = self.to_logic(&format!("{reading}\n{TO_GATES}"), "", &folder);
                logic.map(|logic| (reading, logic))
            };
            let is_past_syntax = |halt: &Halt| matches!(halt, Halt::Refused(it, _) if it.yosys_limit != Some(YosysLimit::Syntax));
            // A .v file may hold SystemVerilog, or use its keywords as names.
            attempt(false).or_else(|as_old| match attempt(true) {
                Err(Halt::Refused(..)) if is_past_syntax(&as_old) => attempt(false),
                other => other,
            })
        };
        self.elaborated.get_or_init(elaborate).as_ref().map_err(Halt::clone)
    }

    fn to_logic(&self, commands: &str, after: &str, folder: &Path) -> Result<Logic, Halt> {
        let json = folder.join("netlist.json");
        let saving = format!("{WITHOUT_SCOPES}\nhierarchy -purge_lib -top {}", self.sources.top);
        let script = format!("{commands}\n{saving}\nwrite_json {}\n{after}", json.display());
        let printed = run_yosys(&script, folder).map_err(|halt| match halt {
            // Yosys declares only some primitives of the families that it cannot route, and only some of their parameters.
            Halt::Refused(Hazard { yosys_limit: Some(YosysLimit::UnknownModule(name)), .. }, _)
                if self.part.family.router().is_none() =>
            {
                Halt::NotRun(format!("Yosys does not know {name} as the design uses it"))
            }
            _ => halt,
        })?;
        let mut logic = Logic::read(json)?;
        logic.printed = printed;
        Ok(logic)
    }
}
