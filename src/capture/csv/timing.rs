//! When each row happened, and at what rate the rows were sampled.

use super::evidence::looks_sampled;
use super::header::{Header, Unit};
use crate::capture::fault::{Outcome, damaged};
use crate::capture::timebase::{nearest_sample, too_late};
use crate::pins::{Frequency, Time};

/// The rates that logic analysers offer, in kHz, slowest first.
const USUAL_RATES: [u64; 28] = [
    100, 200, 250, 500, 1_000, 2_000, 2_500, 3_000, 4_000, 5_000, 6_000, 6_250, 8_000, 10_000,
    12_000, 12_500, 16_000, 20_000, 24_000, 25_000, 40_000, 48_000, 50_000, 100_000, 125_000,
    200_000, 250_000, 500_000,
];
/// Fewer rows may sit on a grid by chance.
const ROWS_TO_INFER: usize = 32;
/// Exports round their times to this.
const ROUNDING: Time = Time::ns(1);

pub(super) struct Timing {
    /// `None` when times are exact.
    pub rate: Option<Frequency>,
    is_inferred: bool,
    /// Picoseconds for each unit of the time column.
    scale: f64,
    /// The first row's number if that is negative.
    origin: f64,
    /// The first row's time, from which the samples are counted.
    first: Time,
}

impl Timing {
    /// Works out the unit and the rate from the rows `ahead`.
    pub fn new(header: &Header, rate: Option<Frequency>, ahead: &[u8]) -> Outcome<Self> {
        let numbers: Vec<_> = header.time.as_ref().map_or(Vec::new(), |column| {
            header
                .rows(ahead)
                .map_while(|row| header.time_in(header.cells(row).nth(column.index)?))
                .collect()
        });
        let unit = header.time.as_ref().map_or(Unit::Samples, |column| column.unit);
        let scale = match (unit, rate) {
            (Unit::Seconds(exponent), _) => header
                .rate
                .and_then(|rate| sigrok_scale(&numbers, rate, Some(exponent)))
                .unwrap_or(ps(exponent)),
            (Unit::Samples, Some(rate)) => period(rate),
            (Unit::Unstated, Some(rate)) => unstated_scale(&numbers, rate)?,
            (Unit::Samples, None) => {
                return Err(damaged!(
                    "there is no time column, such as \"Time [s]\"; give the rate with --sample-rate"
                ));
            }
            (Unit::Unstated, None) => {
                return Err(damaged!(
                    "the time column has no unit; put it in the header, such as \"Time [s]\", or give --sample-rate"
                ));
            }
        };
        let start = numbers.first().copied().unwrap_or(0.0);
        let mut timing =
            Self { rate, is_inferred: false, scale, origin: start.min(0.0), first: Time::ZERO };
        // A time that is out of range is reported when its row is read, with the line.
        timing.first = timing.written(start).unwrap_or_default();
        if rate.is_none() {
            let times: Vec<_> =
                numbers.iter().map_while(|&number| timing.written(number).ok()).collect();
            let slowest = USUAL_RATES.map(Frequency::khz).into_iter().find(|&rate| {
                times.len() >= ROWS_TO_INFER
                    && times.iter().all(|&time| timing.on_grid(time, rate).is_some())
            });
            timing.rate = slowest.filter(|&rate| {
                let sample = |&time: &Time| {
                    ((time - timing.first).as_ps() as f64 / period(rate)).round() as u64
                };
                looks_sampled(header, header.rows(ahead).zip(times.iter().map(sample)))
            });
            timing.is_inferred = timing.rate.is_some();
        }
        Ok(timing)
    }

    /// The time of a row whose time column holds `number`.
    pub fn time(&self, number: f64) -> Outcome<Time> {
        let time = self.written(number)?;
        match self.rate.map(|rate| (rate, self.on_grid(time, rate))) {
            Some((_, Some(exact))) => Ok(exact),
            Some((rate, None)) if self.is_inferred => Err(damaged!(
                "the rows so far look sampled at {rate}, but this one does not; give the true rate with --sample-rate"
            )),
            _ => Ok(time),
        }
    }

    fn written(&self, number: f64) -> Outcome<Time> {
        match ((number - self.origin) * self.scale).round() {
            ..0.0 => Err(damaged!("time runs backwards, to {number}")),
            ps if ps < u64::MAX as f64 => Ok(Time::ps(ps as u64)),
            _ => Err(too_late()),
        }
    }

    /// The sample that `time` was rounded from.
    fn on_grid(&self, time: Time, rate: Frequency) -> Option<Time> {
        let sample = self.first + nearest_sample(time - self.first, rate);
        let is_round = rate.period().as_ps().is_multiple_of(ROUNDING.as_ps());
        // After an hour, a float no longer holds every picosecond.
        let slack = if is_round { Time::ps(time.as_ps() >> 50) } else { ROUNDING };
        (time >= self.first && sample.max(time) - sample.min(time) <= slack).then_some(sample)
    }
}

fn ps(exponent: i32) -> f64 {
    10_f64.powi(exponent + 12)
}

fn period(rate: Frequency) -> f64 {
    ps(0) / rate.as_hz() as f64
}

/// sigrok's unit is the largest of s, ms, us, ns and ps in which a period is at least 1.
fn sigrok_exponent(rate: Frequency) -> i32 {
    [0, -3, -6, -9].into_iter().find(|&exponent| ps(exponent) <= period(rate)).unwrap_or(-12)
}

/// libsigrok 0.5 adds up a period cut to whole units: 41, 82, 123 ns at 24 MHz. This scale undoes that.
fn sigrok_scale(numbers: &[f64], rate: Frequency, stated: Option<i32>) -> Option<f64> {
    let exponent = sigrok_exponent(rate);
    let step = (period(rate) / ps(exponent)).floor();
    let is_summed =
        numbers.first() == Some(&step) && numbers.iter().all(|number| number % step == 0.0);
    (is_summed && stated.is_none_or(|stated| stated == exponent)).then(|| period(rate) / step)
}

/// Whole numbers are in sigrok's unit or count samples; fractions take the least unit that puts them on samples.
fn unstated_scale(numbers: &[f64], rate: Frequency) -> Outcome<f64> {
    let fits = |scale: &f64, slack: f64| {
        let samples = numbers.iter().map(|number| (number - numbers[0]) * scale / period(rate));
        samples.clone().all(|count| (count - count.round()).abs() <= slack / period(rate))
            && samples
                .clone()
                .zip(samples.skip(1))
                .all(|(count, next)| next == count || (next - count).abs() > 0.5)
    };
    if numbers.iter().all(|number| number.fract() == 0.0) {
        let unit = ps(sigrok_exponent(rate));
        let slack = if period(rate) % unit == 0.0 { 1.0 } else { unit };
        let in_unit = Some(unit).filter(|unit| fits(unit, slack));
        return Ok(sigrok_scale(numbers, rate, None).or(in_unit).unwrap_or(period(rate)));
    }
    [-9, -6, -3, 0].map(ps).into_iter().find(|scale| fits(scale, ROUNDING.as_ps() as f64)).ok_or_else(|| {
        damaged!(
            "the time column has no unit and fits none at {rate}; put it in the header, such as \"Time [s]\""
        )
    })
}
