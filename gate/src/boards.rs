//! The board tops in `rtl/boards/`, each found by its constraints.
//!
//! `TOP.pcf` or `TOP-VARIANT.pcf` makes an iCESugar-nano image of `TOP.v`. `TOP.xdc` is for Vivado,
//! and `TOP.tcl` for Quartus.

use std::collections::BTreeSet;

use crate::Result;
use crate::files::{empty, project_files, search_path};
use crate::ice40::{Netlist, Routed};
use crate::parallel::in_parallel;
use crate::top::Top;

pub const FOLDER: &str = "rtl/boards/";
pub const CLOCK_HZ: u64 = 12_000_000;

/// A board whose FPGA only its vendor's tools can place and route.
pub struct Family {
    /// How the names of its tops start, and how those of their constraints end.
    prefix: &'static str,
    ending: &'static str,
    clock_hz: u64,
    /// Yosys's commands.
    pub synthesis: &'static str,
}

static FAMILIES: [Family; 2] = [
    Family {
        prefix: "nexys4_",
        ending: ".xdc",
        clock_hz: 100_000_000,
        synthesis: "synth_xilinx -family xc7 -noiopad -noclkbuf",
    },
    // Yosys cannot map an initialised RAM to an M9K, so those two steps are left out and a RAM stays generic.
    Family {
        prefix: "de2_115_",
        ending: ".tcl",
        clock_hz: 50_000_000,
        synthesis: "synth_intel -family cycloneive -run :map_bram\n\
                    memory_map r:WR_PORTS=0; techmap; opt -fast; setundef -undriven -zero\n\
                    setattr -set keep 1 a:ASYNC_REG\n\
                    synth_intel -family cycloneive -run map_ffs:",
    },
];

pub struct VendorBoard {
    pub top: Top,
    pub constraints: String,
    pub family: &'static Family,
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
    let (pinouts, folders) = (names_ending(".pcf")?, search_path(&["rtl"])?);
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
    pub netlists: Vec<Netlist>,
    /// One for each pinout.
    pub images: Vec<Routed>,
}

impl Boards {
    /// Leaves the bitstreams in `output`.
    pub fn build(output: &str) -> Result<Self> {
        let pinouts = names_ending(".pcf")?;
        if pinouts.is_empty() {
            return Err(format!("there is no .pcf file in {FOLDER}"));
        }
        let netlists = in_parallel(&ice40_tops()?, Netlist::synthesise)?;
        let images = in_parallel(&pinouts, |pinout| {
            let netlist = netlists.iter().find(|netlist| netlist.name == top_of(pinout));
            let options =
                ["--lp1k", "--package", "cm36", "--pcf", &format!("{FOLDER}{pinout}.pcf")];
            netlist.expect("every top has been synthesised").route(pinout, &options, CLOCK_HZ)
        })?;
        images.iter().try_for_each(|image| image.pack(output))?;
        Ok(Self { netlists, images })
    }
}

/// The `.pcf` files of an iCESugar-nano top.
pub fn constraints_of(top: &str) -> Result<Vec<String>> {
    let pinouts = names_ending(".pcf")?.into_iter().filter(|pinout| top_of(pinout) == top);
    Ok(pinouts.map(|pinout| format!("{FOLDER}{pinout}.pcf")).collect())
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
