//! GTKWave's FST, as Verilator, Icarus and GHDL write it.
//!
//! A file is a row of blocks: a header, blocks of values that each cover a stretch of time, the widths
//! of the signals, and their names. Little of it has a checksum, so whatever it says twice is compared.
//!
//! `fst-reader` 0.17 panics on many damaged files, allocates whatever a length asks for, and does not compare what a
//! file states twice, which for much of an FST is the only check there is. So this reader is our own.

mod bytes;
mod changes;
mod declarations;
mod index;
mod layout;
mod unpack;
mod values;

use std::fs::File;

use super::fault::Outcome;
use super::format::Opened;
use super::hierarchy::Hierarchy;
use super::options::Options;
use super::ticks::Ticks;
use crate::wiring::Shortlist;
use changes::ValueBlocks;
use layout::Layout;
pub(super) use layout::is_fst;

pub(super) fn open(file: File, options: &Options, signals: &mut Shortlist) -> Outcome<Opened> {
    let file = layout::unwrapped(file)?;
    let layout = Layout::read(&file)?;
    let mut hierarchy = Hierarchy::new(signals);
    declarations::read(&file, &layout, &mut hierarchy)
        .map_err(|fault| fault.at(|| "hierarchy".into()))?;
    let ticks = Ticks {
        timescale: Some(layout.timescale),
        has_ila_markers: hierarchy.has_ila_trigger,
        rate: options.sample_rate,
        given_unit: options.time_unit,
    };
    let (timebase, caveat) = ticks.length()?;
    Ok(Opened {
        sample_rate: options.sample_rate,
        step: timebase.step(),
        caveats: Vec::from_iter(caveat),
        body: Box::new(ValueBlocks { file, layout, timebase }),
    })
}
