//! The iCESugar-nano images. Each `TOP.pcf` or `TOP-VARIANT.pcf` in `rtl/boards/` makes one, of `TOP.v`.

use std::collections::BTreeSet;

use crate::Result;
use crate::files::{empty, project_files, search_path};
use crate::ice40::{Netlist, Routed};
use crate::parallel::in_parallel;
use crate::top::Top;

pub const FOLDER: &str = "rtl/boards/";
pub const CLOCK_HZ: u64 = 12_000_000;

pub struct Boards {
    /// One for each top.
    pub netlists: Vec<Netlist>,
    /// One for each pinout.
    pub images: Vec<Routed>,
}

impl Boards {
    /// Leaves the bitstreams in `output`.
    pub fn build(output: &str) -> Result<Self> {
        let (files, folders) = (project_files()?, search_path(&["rtl"])?);
        let pinouts: Vec<_> = files
            .iter()
            .filter_map(|file| file.strip_prefix(FOLDER)?.strip_suffix(".pcf"))
            .collect();
        if pinouts.is_empty() {
            return Err(format!("there is no .pcf file in {FOLDER}"));
        }
        let tops = Vec::from_iter(BTreeSet::from_iter(pinouts.iter().copied().map(top_of)));
        let netlists = in_parallel(&tops, |&top| {
            Netlist::synthesise(&Top {
                name: top.to_owned(),
                ..Top::in_file(&format!("{FOLDER}{top}.v"), &folders)
            })
        })?;
        let images = in_parallel(&pinouts, |&pinout| {
            let netlist = netlists.iter().find(|netlist| netlist.name == top_of(pinout));
            let options =
                ["--lp1k", "--package", "cm36", "--pcf", &format!("{FOLDER}{pinout}.pcf")];
            netlist.expect("every top has been synthesised").route(pinout, &options, CLOCK_HZ)
        })?;
        images.iter().try_for_each(|image| image.pack(output))?;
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
