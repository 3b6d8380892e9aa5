//! GTKWave's FST, as Verilator, Icarus and GHDL write it.

mod blocks;
mod shield;

use std::fs::File;
use std::io::{BufReader, Seek};

use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, FstVarType,
    ReadSignalsError, ReaderError,
};

use super::collector::Collector;
use super::fault::{Fault, Outcome, damaged};
use super::hierarchy::Hierarchy;
use super::text::decode;
use super::timebase::Timebase;
use super::{Body, Opened};
use crate::Frequency;
use blocks::Switch;
pub(super) use blocks::is_fst;
use shield::{shielded, unshielded};

struct Fst {
    reader: FstReader<BufReader<File>>,
    timebase: Timebase,
    /// The width of each signal that holds bits.
    widths: Vec<usize>,
    switches: Vec<Switch>,
}

pub(super) fn open(file: File, sample_rate: Option<Frequency>) -> Outcome<Opened> {
    let mut file = BufReader::new(blocks::unwrapped(file)?);
    let (handles, switches) = blocks::check(&mut file)?;
    file.rewind()?;
    let mut reader =
        shielded(|| Ok(FstReader::open(file)?)).map_err(|fault| fault.at(|| "header".into()))?;
    let exponent = reader.get_header().timescale_exponent;
    let timebase = Timebase::decimal(1, exponent.into())
        .ok_or_else(|| damaged!("header: 1e{exponent} s is not a usable timescale"))?;

    let (mut hierarchy, mut widths, mut outcome) = (Hierarchy::default(), vec![0; handles], Ok(()));
    let declare = |entry| {
        if outcome.is_ok() {
            outcome = declare(entry, &mut hierarchy, &mut widths);
        }
    };
    shielded(|| Ok(reader.read_hierarchy(declare)?))
        .and(outcome)
        .map_err(|fault| fault.at(|| "hierarchy".into()))?;
    let body = Box::new(Fst { reader, timebase, widths, switches });
    Ok(Opened {
        signals: hierarchy.signals,
        sample_rate,
        step: timebase.step(),
        caveat: timebase.caveat(),
        body,
    })
}

fn declare(entry: FstHierarchyEntry, hierarchy: &mut Hierarchy, widths: &mut [usize]) -> Outcome {
    match entry {
        FstHierarchyEntry::Scope { name, .. } => hierarchy.enter(&decode(name.as_bytes()))?,
        FstHierarchyEntry::UpScope => hierarchy.leave(),
        FstHierarchyEntry::Var { tpe, name, length, handle, .. } => {
            let id = handle.get_index();
            *widths.get_mut(id).ok_or_else(|| damaged!("{name:?} has no values"))? =
                length as usize;
            let is_logic = !tpe.is_real()
                && !matches!(
                    tpe,
                    FstVarType::GenericString | FstVarType::Event | FstVarType::Parameter
                );
            hierarchy.declare(&decode(name.as_bytes()), id, is_logic.then_some(length))?;
        }
        _ => {}
    }
    Ok(())
}

impl Body for Fst {
    fn read(&mut self, collector: &mut Collector) -> Outcome {
        let Self { reader, timebase, widths, switches } = self;
        let handles = collector.connected().into_iter().map(FstSignalHandle::from_index).collect();
        let (filter, end) = (FstFilter::new(0, u64::MAX, handles), reader.get_header().end_time);
        let (mut now, mut switches) = (None, switches.iter().peekable());
        let mut advance = |tick: u64, collector: &mut Collector| {
            if now.replace(tick) == Some(tick) {
                return Ok(());
            }
            collector.share = (tick as f32 / end as f32).min(1.0);
            while let Some(switch) = switches.next_if(|switch| switch.tick <= tick) {
                collector.advance(timebase.time(switch.tick)?)?;
                if switch.is_on { collector.resume() } else { collector.pause() }
            }
            collector.advance(timebase.time(tick)?)
        };
        let mut last = 0;
        let mut take = |tick: u64, id: usize, value: FstSignalValue| {
            last = tick;
            unshielded(|| advance(tick, collector))?;
            match value {
                FstSignalValue::String(letters) if letters.len() == widths[id] => {
                    collector.set(id, letters)
                }
                _ => Err(damaged!("a value does not fit its signal")),
            }
        };
        let outcome = shielded(|| {
            let read = reader
                .read_signals(&filter, |tick, handle, value| take(tick, handle.get_index(), value));
            read.map_err(|error| match error {
                ReadSignalsError::ReadError(error) => error.into(),
                ReadSignalsError::CallbackError(fault) => fault,
            })
        });
        let outcome = outcome.and_then(|()| advance(end.max(last), collector));
        outcome.map_err(|fault| fault.at(|| format!("after {}", collector.now())))
    }
}

impl From<ReaderError> for Fault {
    fn from(error: ReaderError) -> Self {
        damaged!("the FST data is damaged ({})", decode(error.to_string().as_bytes()))
    }
}
