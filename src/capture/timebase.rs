//! From a file's own counts to picoseconds.

use super::fault::{Fault, Outcome, damaged};
use crate::pins::{Frequency, Time};

const PS_PER_SECOND: u128 = 1_000_000_000_000;

/// The length of a file's tick.
#[derive(Clone, Copy)]
pub(super) struct Timebase {
    /// `ticks` ticks last `ps` picoseconds.
    ps: u64,
    ticks: u64,
}

impl Timebase {
    /// Ticks of `count` times ten to the `exponent` seconds, from attoseconds to 100 s.
    pub fn decimal(count: u64, exponent: i32) -> Option<Self> {
        let power =
            10_u64.checked_pow(exponent.abs_diff(-12)).filter(|_| (-18..=2).contains(&exponent))?;
        let (ps, ticks) =
            if exponent < -12 { (count, power) } else { (count.checked_mul(power)?, 1) };
        (count > 0).then_some(Self { ps, ticks })
    }

    /// A tick for each sample.
    pub fn samples(rate: Frequency) -> Self {
        Self { ps: PS_PER_SECOND as u64, ticks: rate.as_hz() }
    }

    /// A time that divides the time of every tick.
    pub fn step(self) -> Time {
        Time::ps(if self.ps.is_multiple_of(self.ticks) { self.ps / self.ticks } else { 1 })
    }

    /// Ticks of a second meet every limit, whatever the design does.
    pub fn caveat(self) -> Option<String> {
        (self.step() == Time::ms(1000)).then(|| {
            "the timescale is 1 s, so timing is not really checked; give the testbench a `timescale"
                .to_owned()
        })
    }

    #[inline]
    pub fn time(self, count: u64) -> Outcome<Time> {
        let scaled = u128::from(count) * u128::from(self.ps);
        let ps = if self.ticks == 1 { scaled } else { scaled.div_ceil(self.ticks.into()) };
        u64::try_from(ps).map(Time::ps).map_err(|_| too_late())
    }
}

/// The power of ten that a unit such as `ns` or `microseconds` stands for.
pub(super) fn unit_exponent(unit: &str) -> Option<i32> {
    let unit = unit.to_lowercase();
    let prefix =
        ["seconds", "second", "secs", "sec", "s"].iter().find_map(|end| unit.strip_suffix(end))?;
    match prefix {
        "" => Some(0),
        "m" | "milli" => Some(-3),
        "u" | "µ" | "μ" | "micro" => Some(-6),
        "n" | "nano" => Some(-9),
        "p" | "pico" => Some(-12),
        "f" | "femto" => Some(-15),
        _ => None,
    }
}

/// The time of the sample nearest to `time`, which undoes the rounding of whoever wrote the file.
pub(super) fn nearest_sample(time: Time, rate: Frequency) -> Time {
    let scaled = u128::from(time.as_ps()) * u128::from(rate.as_hz());
    rate.cycles(((scaled + PS_PER_SECOND / 2) / PS_PER_SECOND) as u64)
}

/// The file's own sample rate, or else the user's. They must not disagree.
pub(super) fn agreed_rate(
    stated: Option<Frequency>,
    given: Option<Frequency>,
) -> Outcome<Option<Frequency>> {
    match (stated, given) {
        (Some(stated), Some(given)) if stated != given => {
            Err(damaged!("the file was sampled at {stated}, not {given}; leave out --sample-rate"))
        }
        _ => Ok(stated.or(given)),
    }
}

/// A sample rate as a file states it.
pub(super) fn stated_rate(text: &str) -> Outcome<Frequency> {
    let rate = text.replace(',', ".").parse();
    rate.map_err(|_| {
        damaged!("{} is not a sample rate", super::fault::quoted(text.trim().as_bytes()))
    })
}

#[cold]
pub(super) fn too_late() -> Fault {
    damaged!("this time is beyond the limit of 213 days")
}
