//! A microcontroller that talks to a design, on a clock of its own.

use super::{Bench, Design, Value, Writable};
use crate::device::Device;
use crate::{Frequency, Result, Time};

/// A serial host whose clock is unrelated to the design's. Its edges lie on a grid of half periods,
/// `phase` after time zero, and move the design's inputs between the design's own clock edges.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Host {
    rate: Frequency,
    phase: Time,
    idle_high: bool,
}

impl Host {
    /// A host that shifts `rate` bits a second in SPI mode 0.
    pub const fn new(rate: Frequency) -> Self {
        Self { rate, phase: Time::ZERO, idle_high: false }
    }

    /// Moves all its edges later by `phase`.
    pub const fn with_phase(self, phase: Time) -> Self {
        Self { phase, ..self }
    }

    /// Leaves the clock high between words: SPI mode 3.
    pub const fn idle_high(self) -> Self {
        Self { idle_high: true, ..self }
    }

    /// Runs the bench on to the host's `count`th next half period.
    pub fn wait<D: Design, V: Device + ?Sized>(&self, bench: &mut Bench<D, V>, count: u64) -> Result<()> {
        bench.run_until(self.grid(bench.now(), count))
    }

    /// Shifts out the low `count` bits of `word`, top bit first. Data changes as the clock falls.
    pub fn shift<D: Design, V: Device + ?Sized, P: Writable<D>>(
        &self,
        bench: &mut Bench<D, V>,
        [clock, data]: [P; 2],
        word: u64,
        count: u32,
    ) -> Result<()> {
        let level = |high: bool| {
            let mut bytes = P::Value::ZERO;
            bytes.as_mut().iter_mut().take(1).for_each(|byte| *byte = high.into());
            P::Value::from_bytes(bytes)
        };
        // Off the grid, the first low phase would be short.
        bench.run_until(self.grid(bench.now() - Time::ps(1), 1))?;
        for bit in (0..count).rev() {
            bench.set(clock, level(false))?;
            bench.set(data, level(word.checked_shr(bit).is_some_and(|word| word & 1 == 1)))?;
            self.wait(bench, 1)?;
            bench.set(clock, level(true))?;
            self.wait(bench, 1)?;
        }
        bench.set(clock, level(self.idle_high))
    }

    /// Shifts out `bytes` with no gap, each top bit first.
    pub fn send<D: Design, V: Device + ?Sized, P: Writable<D>>(
        &self,
        bench: &mut Bench<D, V>,
        clock_and_data: [P; 2],
        bytes: &[u8],
    ) -> Result<()> {
        bytes.iter().try_for_each(|&byte| self.shift(bench, clock_and_data, byte.into(), 8))
    }

    /// The `count`th grid point after `now`.
    fn grid(&self, now: Time, count: u64) -> Time {
        let (edge_rate, second) = (2 * i128::from(self.rate.as_hz()), i128::from(Time::ms(1000).as_ps()));
        let (now, phase) = (i128::from(now.as_ps()), i128::from(self.phase.as_ps()));
        let passed = ((now - phase + 1) * edge_rate - 1).div_euclid(second);
        let at = phase + ((passed + i128::from(count)) * second).div_euclid(edge_rate);
        u64::try_from(at.max(now)).map_or(Time::MAX, Time::ps)
    }
}
