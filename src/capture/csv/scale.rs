//! How long one unit of the time column lasts.

use super::header::Header;
use super::stamp::Stamp;
use super::time_column::TimeColumn;
use super::time_names::Unit;
use crate::Frequency;
use crate::capture::caveat::Caveat;
use crate::capture::fault::{Fault, Outcome};
use crate::capture::time_unit::TimeUnit;
use crate::capture::timebase::Timebase;
use crate::pins::whole_time_units;

const NANOSECOND: f64 = 1e3;

/// Each with its picoseconds, the longest first.
fn units() -> impl DoubleEndedIterator<Item = (&'static str, f64)> {
    whole_time_units().map(|(symbol, ps)| (symbol, ps as f64))
}

/// Picoseconds for each unit of `column`, or for each row if there is none, and what that rests on.
/// `stamps` are the column's first numbers.
pub(super) fn scale(
    header: &Header,
    column: Option<&TimeColumn>,
    stamps: &[Stamp],
    rate: Option<Frequency>,
    given: Option<TimeUnit>,
) -> Outcome<(f64, Option<Caveat>)> {
    let name = column.map_or("", |column| &header.names[column.index]);
    let unit = match (column.map_or(Unit::Samples, |column| column.unit), given) {
        (unit, None) => unit,
        (Unit::Samples | Unit::Unstated, Some(TimeUnit::SAMPLES)) => Unit::Samples,
        (Unit::Unstated, Some(given)) => Unit::Stated(given.timebase(rate)?),
        (Unit::Stated(stated), Some(given))
            if given.timebase(rate).is_ok_and(|given| given == stated) =>
        {
            Unit::Stated(stated)
        }
        (_, Some(_)) if column.is_none() => {
            return Err(Fault::contradiction(
                "there is no time column, so each row is a sample; give --sample-rate instead of --time-unit",
            ));
        }
        (_, Some(given)) => {
            return Err(Fault::contradiction(format!(
                "the column {name:?} has a unit, which is not {given}; leave out --time-unit"
            )));
        }
    };
    match (unit, rate) {
        (Unit::Stated(unit), _) => {
            let mended = header.rate.filter(|&rate| sigrok_unit(rate) == unit.as_ps());
            Ok((mended.and_then(|rate| sigrok_scale(stamps, rate)).unwrap_or(unit.as_ps()), None))
        }
        (Unit::Samples, Some(rate)) => {
            let caveat = (column.is_none() && header.rate.is_none()).then(|| {
                Caveat::assumed(format!(
                    "there is no time column, so each row is taken for one sample at {rate}"
                ))
            });
            Ok((period(rate), caveat))
        }
        (Unit::Samples, None) => Err(Fault::no_sample_rate(if header.is_ila() {
            "this is an export of Vivado's ILA, which counts samples; give the rate of the ILA's clock with --sample-rate"
        } else if column.is_some() {
            "the times count samples; give the rate with --sample-rate"
        } else {
            "there is no time column, such as \"Time [s]\"; if each row is a sample, give the rate with --sample-rate"
        })),
        (Unit::Unstated, Some(rate)) => match sigrok_scale(stamps, rate) {
            Some(scale) if header.rate.is_some() => Ok((scale, None)),
            _ => guess(name, stamps, rate),
        },
        (Unit::Unstated, None) => Err(Fault::no_time_unit(format!(
            "the time column {name:?} has no unit; give it with --time-unit, such as --time-unit ns, \
             or for sample numbers --time-unit samples and --sample-rate"
        ))),
    }
}

pub(super) fn period(rate: Frequency) -> f64 {
    Timebase::samples(rate).as_ps()
}

/// sigrok's unit is the largest in which a period is at least 1.
fn sigrok_unit(rate: Frequency) -> f64 {
    units().map(|(_, unit)| unit).find(|&unit| unit <= period(rate)).unwrap_or(1.0)
}

/// libsigrok 0.5 adds up a period cut to whole units: 41, 82, 123 ns at 24 MHz. This scale undoes that.
fn sigrok_scale(stamps: &[Stamp], rate: Frequency) -> Option<f64> {
    let step = (period(rate) / sigrok_unit(rate)).floor();
    let is_summed =
        stamps.first()?.as_f64() == step && stamps.iter().all(|stamp| stamp.as_f64() % step == 0.0);
    is_summed.then(|| period(rate) / step)
}

/// Whole numbers are in sigrok's unit or count samples. Fractions take the least unit that puts them on samples.
fn guess(name: &str, stamps: &[Stamp], rate: Frequency) -> Outcome<(f64, Option<Caveat>)> {
    let is_on_samples = |unit: f64, slack: f64| {
        let samples: Vec<_> =
            stamps.iter().map(|stamp| stamp.since(stamps[0]) * unit / period(rate)).collect();
        samples.iter().all(|count| (count - count.round()).abs() <= slack / period(rate))
            && samples.windows(2).all(|pair| pair[0] == pair[1] || (pair[1] - pair[0]).abs() > 0.5)
    };
    let are_whole = stamps.iter().all(|stamp| stamp.as_f64().fract() == 0.0);
    let summed = sigrok_scale(stamps, rate);
    let unit = units().rev().find(|&(_, unit)| {
        if are_whole {
            let slack = if period(rate) % unit == 0.0 { 1.0 } else { unit };
            unit == sigrok_unit(rate) && (summed.is_some() || is_on_samples(unit, slack))
        } else {
            unit >= NANOSECOND && is_on_samples(unit, NANOSECOND)
        }
    });
    let (scale, taken) = match unit {
        Some((word, unit)) if unit != period(rate) => {
            (summed.unwrap_or(unit), format!("to be in {word}"))
        }
        None if !are_whole => {
            return Err(Fault::no_time_unit(format!(
                "the time column {name:?} has no unit and fits none at {rate}; give it with --time-unit"
            )));
        }
        _ => (period(rate), format!("to count samples at {rate}")),
    };
    let message = format!(
        "the time column {name:?} has no unit, and is assumed {taken}; if that is wrong, give --time-unit"
    );
    Ok((scale, Some(Caveat::assumed(message))))
}
