//! How long a tick of a VCD or FST file lasts.

use super::caveat::Caveat;
use super::fault::{Fault, Outcome};
use super::time_unit::TimeUnit;
use super::timebase::Timebase;
use crate::{Frequency, Time};

/// What a dump says about its ticks, and what the user says.
pub(super) struct Ticks {
    pub timescale: Option<Timebase>,
    /// The dump has the marker signals of Vivado's ILA.
    pub has_ila_markers: bool,
    pub rate: Option<Frequency>,
    pub given_unit: Option<TimeUnit>,
}

impl Ticks {
    /// The length of a tick, and what that rests on.
    pub fn length(&self) -> Outcome<(Timebase, Option<Caveat>)> {
        // The ILA does not know its clock, and calls each sample a picosecond.
        let is_picoseconds = self.timescale == Some(Timebase::of(Time::ps(1)));
        let is_ila = self.has_ila_markers && is_picoseconds;
        let stated = if is_ila { None } else { self.timescale };
        // Where the source names no unit, Icarus falls back on seconds and Verilator on picoseconds.
        let is_seconds = stated.is_some_and(|stated| stated.step() >= Time::ms(1000));
        if let Some(unit) = self.given_unit {
            let given = unit.timebase(self.rate)?;
            return match stated.filter(|&stated| stated != given) {
                None => Ok((given, None)),
                Some(stated) if is_seconds || is_picoseconds => {
                    let message = format!(
                        "each tick is taken for {given}, as --time-unit says, and not for the file's {stated}"
                    );
                    Ok((given, Some(Caveat::assumed(message))))
                }
                Some(stated) => Err(Fault::contradiction(format!(
                    "the file's timescale is {stated}, not {unit}; leave out --time-unit"
                ))),
            };
        }
        match (stated, self.rate) {
            (Some(stated), _) if is_seconds => {
                let caveat = Caveat::unverified(format!(
                    "the timescale is {stated}, so timing is not really checked; \
                     give the testbench a `timescale, or say what a tick means with --time-unit"
                ));
                Ok((stated, Some(caveat)))
            }
            (Some(stated), _) => Ok((stated, None)),
            (None, Some(rate)) => {
                let (why, cure) = match is_ila {
                    true => ("this is an export of Vivado's ILA", ""),
                    false => ("there is no $timescale", "; if that is wrong, give --time-unit"),
                };
                let message =
                    format!("{why}, so each tick is taken for one sample at {rate}{cure}");
                Ok((Timebase::samples(rate), Some(Caveat::assumed(message))))
            }
            (None, None) if is_ila => Err(Fault::no_sample_rate(
                "this is an export of Vivado's ILA, in which each tick is one sample and not 1 ps; \
                 give the rate of the ILA's clock with --sample-rate",
            )),
            (None, None) => Err(Fault::no_time_unit(
                "there is no $timescale; say what a tick means, such as --time-unit ns, \
                 or give --sample-rate if each tick is a sample",
            )),
        }
    }
}
