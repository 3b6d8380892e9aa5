//! The stages in their order, and what they hand on to each other.

mod clocks;
mod figures;
mod formal;
mod fusesoc;
mod lint;
mod pins;
mod regression;
mod simulation;

use std::cell::OnceCell;
use std::time::Instant;

use clap::ValueEnum;
use serde::Deserialize;

use crate::Result;
use crate::boards::{self, Boards, VendorBoard};
use crate::budgets::Budget;
use crate::designs::Design;
use crate::files::fresh_folder;
use crate::netlist::{MappedTop, Routed};
use crate::parallel::in_parallel;
use simulation::PictureTests;

/// It has pins enough for every port of any design.
const PART: &str = "ice40hx8k-ct256";

#[derive(Clone, Copy, PartialEq, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum RtlStage {
    /// Verilator -Wall on every Verilog file; Icarus elaborates every design
    Lint,
    /// The whole suite, as `make test` runs it
    Regression,
    /// Every design shows its picture at 12, 27, 50 and 100 MHz
    Sweep,
    /// Every timing limit holds at every CLK_HZ in each design's range
    Clocks,
    /// Yosys finds no latch, loop or undriven wire, and the area is within budget
    Synthesis,
    /// Every outside input is synchronised, and every pin comes straight from a register
    Pins,
    /// The proofs in formal/ hold, and reach their covers
    Formal,
    /// Every design's iCE40 netlist shows the same picture
    Netlist,
    /// nextpnr meets every design's default clock on an HX8K
    Timing,
    /// Every board top's netlist shows its picture, meets 12 MHz and packs into a bitstream
    Boards,
    /// The Nexys4 and DE2-115 tops synthesise for their FPGAs
    Vendors,
    /// A core that depends on ours gets all the RTL
    Fusesoc,
    /// The area and Fmax in docs/checks.md are what this run measures; runs only if asked for
    Figures,
}

/// One run. Whichever stage first needs a result makes it, so any stage can run alone.
#[derive(Default)]
pub struct RtlGate {
    designs: Vec<Design>,
    picture_tests: OnceCell<PictureTests>,
    netlists: OnceCell<Vec<MappedTop>>,
    routed: OnceCell<Vec<Routed>>,
    boards: OnceCell<Boards>,
}

impl RtlGate {
    pub fn new(designs: Vec<Design>) -> Self {
        Self { designs, ..Self::default() }
    }

    /// Runs these stages, up to the first that fails.
    pub fn run(&self, stages: &[RtlStage]) -> Result<()> {
        for stage in stages {
            let (name, start) = (stage.name(), Instant::now());
            let outcome = self.check(*stage);
            let verdict = outcome.as_deref().unwrap_or("FAILED");
            println!("{name:<10} {:>4} s  {verdict}", start.elapsed().as_secs());
            outcome.map_err(|reason| format!("{reason}\n\n{}", stage.red()))?;
        }
        let designs = self.routed.get().map_or(&[][..], Vec::as_slice);
        let images = self.boards.get().map_or(&[][..], |boards| &boards.images);
        if designs.len() + images.len() > 0 {
            print!("\n{}", figures::table(designs, images)?);
        }
        Ok(())
    }

    /// Returns what the stage has shown, in a few words.
    fn check(&self, stage: RtlStage) -> Result<String> {
        match stage {
            RtlStage::Lint => lint::check(&self.designs),
            RtlStage::Regression => regression::check(&self.designs),
            RtlStage::Sweep => self.picture_tests()?.sweep(&self.designs),
            RtlStage::Clocks => clocks::check(&self.designs),
            RtlStage::Synthesis => {
                let netlists = self.netlists()?;
                netlists.iter().try_for_each(|it| Budget::of(&it.name)?.check(it))?;
                let count = netlists.len();
                Ok(format!(
                    "{count} designs have no latch, loop or undriven wire, and are within budget"
                ))
            }
            RtlStage::Pins => pins::check_designs(self.netlists()?),
            RtlStage::Formal => formal::check(&self.designs),
            RtlStage::Netlist => {
                let clocks = self.designs.iter().map(|design| design.clock_hz);
                self.picture_tests()?.on_netlists(self.netlists()?.iter().zip(clocks).collect())
            }
            RtlStage::Timing => {
                Ok(format!("{} designs meet their clocks on an HX8K", self.routed()?.len()))
            }
            RtlStage::Boards => {
                let Boards { netlists, images } = self.boards()?;
                netlists.iter().try_for_each(pins::check_board)?;
                let netlists = netlists.iter().map(|netlist| (netlist, boards::CLOCK_HZ));
                let simulated = self.picture_tests()?.on_netlists(netlists.collect())?;
                Ok(format!("{} bitstreams meet 12 MHz; their {simulated}", images.len()))
            }
            RtlStage::Vendors => check_vendor_boards(),
            RtlStage::Fusesoc => fusesoc::check(),
            RtlStage::Figures if self.designs.len() < Design::all()?.len() => {
                Ok("not compared, because --design leaves some out".to_owned())
            }
            RtlStage::Figures => {
                figures::check(&figures::table(self.routed()?, &self.boards()?.images)?)
            }
        }
    }

    fn boards(&self) -> Result<&Boards> {
        once(&self.boards, || Boards::build(&fresh_folder("bitstreams")?))
    }

    fn picture_tests(&self) -> Result<&PictureTests> {
        once(&self.picture_tests, PictureTests::find)
    }

    fn netlists(&self) -> Result<&Vec<MappedTop>> {
        once(&self.netlists, || {
            in_parallel(&self.designs, |design| MappedTop::synthesise(&design.top(), PART))
        })
    }

    fn routed(&self) -> Result<&Vec<Routed>> {
        once(&self.routed, || {
            let jobs: Vec<_> = self.designs.iter().zip(self.netlists()?).collect();
            in_parallel(&jobs, |(design, netlist)| {
                netlist.route(&design.name, "", design.clock_hz, &[])
            })
        })
    }
}

impl RtlStage {
    /// The `named` stages in their order, or the whole gate if none is named.
    ///
    /// Any sound edit of the RTL moves the figures, so that stage runs only if it is asked for.
    pub fn chosen(named: &[Self], with_figures: bool) -> Vec<Self> {
        let is_chosen = |stage: &Self| match stage {
            Self::Figures => with_figures || named.contains(stage),
            _ => named.is_empty() || named.contains(stage),
        };
        Self::value_variants().iter().copied().filter(is_chosen).collect()
    }

    pub fn name(self) -> String {
        self.to_possible_value().expect("no stage is hidden").get_name().to_owned()
    }

    /// The last line of a run that fails here.
    pub fn red(self) -> String {
        format!("The gate is red at the {} stage.", self.name())
    }
}

fn check_vendor_boards() -> Result<String> {
    let boards = VendorBoard::all()?;
    if boards.is_empty() {
        return Err(format!("there is no .xdc or .tcl file in {}", boards::FOLDER));
    }
    in_parallel(&boards, |board| {
        let netlist = MappedTop::synthesise(&board.top, board.family.part)?;
        pins::check_board(&netlist)?;
        board.family.check_constraints(&board.constraints, &netlist)
    })?;
    Ok(format!("{} tops synthesise for the Artix-7 or Cyclone IV E, with sound pins", boards.len()))
}

fn once<T>(cell: &OnceCell<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(made) => Ok(made),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}
