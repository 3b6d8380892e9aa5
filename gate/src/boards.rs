//! The board tops in `rtl/boards/`, each found by its constraints.
//!
//! `TOP.pcf` or `TOP-VARIANT.pcf` makes an iCESugar-nano image of `TOP.v`. `TOP.xdc` is for Vivado,
//! and `TOP.tcl` for Quartus.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use pinframe::check::PinConstraints;

use crate::Result;
use crate::files::{empty, project_files, search_path};
use crate::netlist::{MappedTop, Routed, refuse};
use crate::parallel::in_parallel;
use crate::pin_list::PinList;
use crate::tool::{about, run};
use crate::top::Top;

pub const FOLDER: &str = "rtl/boards/";
pub const CLOCK_HZ: u64 = 12_000_000;

/// What a kind of board has, and what its constraints must say.
pub struct BoardFamily {
    /// How the names of its tops start, and how those of their constraints end.
    prefix: &'static str,
    ending: &'static str,
    pub part: &'static str,
    clock_hz: u64,
    /// Every bundled display takes 3.3 V. An iCE40's levels follow its bank's supply, so a `.pcf` names none.
    standard: Option<(&'static str, &'static str)>,
    pull_up: (&'static str, &'static str),
}

static ICESUGAR_NANO: BoardFamily = BoardFamily {
    prefix: "icesugar_nano_",
    ending: ".pcf",
    part: "ice40lp1k-cm36",
    clock_hz: CLOCK_HZ,
    standard: None,
    pull_up: ("-PULLUP", "yes"),
};

/// Only their vendors' tools can place and route these.
static FAMILIES: [BoardFamily; 2] = [
    BoardFamily {
        prefix: "nexys4_",
        ending: ".xdc",
        part: "xc7a100tcsg324-1",
        clock_hz: 100_000_000,
        standard: Some(("IOSTANDARD", "LVCMOS33")),
        pull_up: ("PULLTYPE", "PULLUP"),
    },
    BoardFamily {
        prefix: "de2_115_",
        ending: ".tcl",
        part: "EP4CE115F29C7",
        clock_hz: 50_000_000,
        standard: Some(("IO_STANDARD", "3.3-V LVTTL")),
        pull_up: ("WEAK_PULL_UP_RESISTOR", "ON"),
    },
];

impl BoardFamily {
    /// Every port has a pin of its own, its levels, a pull-up if it needs one, and nothing else. Returns the text.
    pub fn check_constraints(&self, file: &str, netlist: &MappedTop) -> Result<String> {
        let (top, pulled_up) = (netlist.cells(), PinList::read()?.pulled_up);
        let found = PinConstraints::read(file.as_ref(), top).map_err(about(file))?;
        refuse(&netlist.name, &found.hazards)?;
        // A command that the gate does not know could undo the others.
        if let Some(name) = found.other_commands.iter().find(|&it| it != "create_clock") {
            return Err(format!("In {file}, the gate does not know {name}"));
        }
        for (name, port) in &top.ports {
            let needs_pull_up = port.direction == "inout" || pulled_up.contains(name);
            let needed = self.standard.into_iter().chain(needs_pull_up.then_some(self.pull_up));
            let needed = BTreeMap::from_iter(needed.map(|(key, it)| (key.into(), it.into())));
            for bit in port.bit_names(name) {
                let given = &found.ports[&bit].properties;
                if *given != needed {
                    return Err(format!("In {file}, {bit} needs {needed:?}, and has {given:?}"));
                }
            }
        }
        Ok(found.text)
    }
}

pub struct VendorBoard {
    pub top: Top,
    pub constraints: String,
    pub family: &'static BoardFamily,
}

impl VendorBoard {
    pub fn all() -> Result<Vec<Self>> {
        let (folders, mut boards) = (search_path(&["rtl"])?, Vec::new());
        for family in &FAMILIES {
            for name in names_ending(family.ending)? {
                let constraints = format!("{FOLDER}{name}{}", family.ending);
                if !name.starts_with(family.prefix) {
                    return Err(format!("add the board of {constraints} to {}", file!()));
                }
                boards.push(Self { top: top_named(&name, &folders), constraints, family });
            }
        }
        Ok(boards)
    }
}

/// Every board's top, with the rate of that board's clock.
pub fn all_tops() -> Result<Vec<(Top, u64)>> {
    let others = VendorBoard::all()?.into_iter().map(|board| (board.top, board.family.clock_hz));
    Ok(ice40_tops()?.into_iter().map(|top| (top, CLOCK_HZ)).chain(others).collect())
}

fn ice40_tops() -> Result<Vec<Top>> {
    let (pinouts, folders) = (names_ending(ICESUGAR_NANO.ending)?, search_path(&["rtl"])?);
    let names = BTreeSet::from_iter(pinouts.iter().map(|pinout| top_of(pinout)));
    Ok(names.into_iter().map(|name| top_named(name, &folders)).collect())
}

fn top_named(name: &str, folders: &[String]) -> Top {
    Top { name: name.to_owned(), ..Top::in_file(&format!("{FOLDER}{name}.v"), folders) }
}

fn names_ending(ending: &str) -> Result<Vec<String>> {
    let name = |file: &String| Some(file.strip_prefix(FOLDER)?.strip_suffix(ending)?.to_owned());
    Ok(project_files()?.iter().filter_map(name).collect())
}

/// The iCESugar-nano images.
pub struct Boards {
    /// One for each top.
    pub netlists: Vec<MappedTop>,
    /// One for each pinout.
    pub images: Vec<Routed>,
}

impl Boards {
    /// Leaves the bitstreams in `output`.
    pub fn build(output: &str) -> Result<Self> {
        let pinouts = names_ending(ICESUGAR_NANO.ending)?;
        if pinouts.is_empty() {
            return Err(format!("there is no .pcf file in {FOLDER}"));
        }
        let netlists =
            in_parallel(&ice40_tops()?, |top| MappedTop::synthesise(top, ICESUGAR_NANO.part))?;
        let images = in_parallel(&pinouts, |pinout| {
            let netlist = netlists.iter().find(|netlist| netlist.name == top_of(pinout));
            let netlist = netlist.expect("every top has been synthesised");
            let pcf = ICESUGAR_NANO.check_constraints(&format!("{FOLDER}{pinout}.pcf"), netlist)?;
            let text = format!("target/gate/routed/{pinout}/routed.asc");
            let routed = netlist.route(pinout, &pcf, CLOCK_HZ, &["--asc", &text])?;
            let image = format!("{output}/{pinout}.bin");
            run(Command::new("icepack").args([&text, &image]), "icepack fails:").map(|_| routed)
        })?;
        Ok(Self { netlists, images })
    }
}

fn top_of(pinout: &str) -> &str {
    pinout.split_once('-').map_or(pinout, |(top, _)| top)
}

pub fn write_bitstreams() -> Result<()> {
    const OUTPUT: &str = "target/bitstreams";
    empty(OUTPUT)?;
    for image in Boards::build(OUTPUT)?.images {
        println!("{OUTPUT}/{}.bin", image.name);
    }
    println!("None of these has run on hardware. The wiring is in docs/boards.md.");
    Ok(())
}
