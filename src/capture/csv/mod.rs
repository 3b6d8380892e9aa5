//! Tables of levels, as analysers and scripts export them and as spreadsheets save them again.
//!
//! A table does not declare what its columns are, so that is worked out from its first 4 MiB. That is
//! nearly all of the work, so the `csv` crate, which would only split the lines, is not used.

mod advice;
mod bus;
mod cells;
mod columns;
mod evidence;
mod header;
mod preamble;
mod radix;
mod rows;
mod scale;
mod settings;
mod stamp;
mod survey;
mod time_column;
mod time_names;
mod timing;

use super::fault::Outcome;
use super::format::Opened;
use super::options::Options;
use super::text::Text;
use super::timebase::Timebase;
use crate::Time;
use crate::wiring::Shortlist;
use columns::Column;
use evidence::FirstRows;
use header::Header;
use rows::Rows;
use survey::ColumnSurvey;
use time_column::TimeColumn;
use timing::Timing;

pub(super) fn open(mut text: Text, options: &Options, signals: &mut Shortlist) -> Outcome<Opened> {
    text.look_further()?;
    let header = Header::read(&mut text).map_err(|fault| text.locate(fault))?;
    let surveys = ColumnSurvey::of_columns(&header, text.ahead());
    let mut time =
        TimeColumn::find(&header, &surveys, signals).map_err(|fault| text.locate(fault))?;
    let columns = declare_signals(&header, &surveys, time.as_ref(), signals)?;

    let mut caveats = Vec::from_iter(header.caveat.clone());
    if let Some(time) = &mut time {
        caveats.extend(time.caveat.take());
        // Times that cannot be read at all are not helped by a unit.
        let first_row = header.rows(text.ahead()).next().unwrap_or_default();
        time.stamp(&header, first_row).map_err(|fault| text.locate(fault))?;
    }
    let rows =
        FirstRows { header: &header, lines: text.ahead(), pins: pin_columns(&header, signals) };
    let timing = Timing::new(&rows, time.as_ref(), options, &mut caveats)?;
    let sample_rate = timing.rate();
    // A written time may lie anywhere; a row's number cannot.
    let step = match sample_rate {
        Some(rate) if time.is_none() || header.is_ila() => Timebase::samples(rate).step(),
        _ => Time::ps(1),
    };
    let body = Box::new(Rows { text, header, time, timing, columns });
    Ok(Opened { sample_rate, step, caveats, body })
}

/// The columns that are named as pins, or all if none is.
fn pin_columns(header: &Header, signals: &Shortlist) -> Vec<usize> {
    let all = 0..header.names.len();
    let pins: Vec<_> =
        all.clone().filter(|&id| signals.pin_for(&header.names[id]).is_some()).collect();
    if pins.is_empty() { all.collect() } else { pins }
}

/// Adds a signal for each column that has a name and is not the time.
fn declare_signals(
    header: &Header,
    surveys: &[ColumnSurvey],
    time: Option<&TimeColumn>,
    signals: &mut Shortlist,
) -> Outcome<Vec<Column>> {
    let is_signal =
        |&id: &usize| !header.names[id].is_empty() && time.is_none_or(|time| time.index != id);
    let ids: Vec<_> = (0..surveys.len()).filter(is_signal).collect();
    let mut columns: Vec<_> = surveys.iter().map(|_| Column::default()).collect();
    for &id in &ids {
        columns[id] = columns::declare(header, id, &surveys[id], ids.len() == 1, signals);
    }
    let is_wire = |&&id: &&usize| columns[id].bus.is_none();
    let could_be_pins = |&id: &usize| {
        let name = &header.names[id];
        columns[id].bus.is_some()
            && (name.ends_with(']') || signals.is_indexed(name) || signals.pin_for(name).is_some())
    };
    if !ids.iter().any(could_be_pins) {
        let wires: Vec<_> =
            ids.iter().filter(is_wire).map(|&id| surveys[id].cells.as_slice()).collect();
        advice::refuse_without_levels(&wires)?;
    }
    Ok(columns)
}
