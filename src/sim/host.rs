//! A microcontroller that talks to a design, on a clock of its own.

use super::{Bench, Design, Writable};
use crate::device::Device;
use crate::{Frequency, Result, Time};

/// A serial host whose clock is unrelated to the design's. Its edges lie on a grid of half periods,
/// `phase` after time zero, and move the design's inputs between the design's own clock edges.
///
/// ```
/// use pinframe::Frequency;
/// use pinframe::sim::{Bench, Host, Source};
///
/// let circuit = Source::new("ports").file("tests/rtl/ports.v").compile()?;
/// let mut bench = Bench::bare(circuit.clock("clk", Frequency::mhz(100)).reset("rst"))?;
/// Host::new(Frequency::mhz(4)).send(&mut bench, ["host_clock", "host_data"], &[0xC5, 0x31])?;
/// assert_eq!(bench.get("shifted")?, 0xC531);
/// # Ok::<(), pinframe::Error>(())
/// ```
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
    ///
    /// # Errors
    /// As [`Bench::run_until`].
    pub fn wait<D: Design, V: Device + ?Sized>(
        &self,
        bench: &mut Bench<D, V>,
        count: u64,
    ) -> Result<()> {
        bench.run_until(self.edges_after(bench.now(), count).take_next().max(bench.now()))
    }

    /// Shifts out the low `count` bits of `word`, top bit first. Data changes as the clock falls.
    ///
    /// # Errors
    /// As [`Self::send`].
    pub fn shift<D: Design, V: Device + ?Sized, P: Writable<D>>(
        &self,
        bench: &mut Bench<D, V>,
        clock_and_data: [P; 2],
        word: u64,
        count: u32,
    ) -> Result<()> {
        let bits =
            (0..count).rev().map(|bit| word.checked_shr(bit).is_some_and(|word| word & 1 == 1));
        self.play(bench, clock_and_data, bits)
    }

    /// Shifts out `bytes` with no gap, each top bit first.
    ///
    /// # Errors
    /// If the clock or the data is no one-bit input. Otherwise as [`Bench::run_until`].
    pub fn send<D: Design, V: Device + ?Sized, P: Writable<D>>(
        &self,
        bench: &mut Bench<D, V>,
        clock_and_data: [P; 2],
        bytes: &[u8],
    ) -> Result<()> {
        let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        self.play(bench, clock_and_data, bits)
    }

    /// The clock loop moves the pins if it can, since a fast host has nearly as many edges as the design's clock.
    fn play<D: Design, V: Device + ?Sized, P: Writable<D>>(
        &self,
        bench: &mut Bench<D, V>,
        [clock, data]: [P; 2],
        bits: impl Iterator<Item = bool>,
    ) -> Result<()> {
        // Off the grid, the first low phase would be short.
        let mut edges = self.edges_after(bench.now() - Time::ps(1), 1);
        let mut moves = Vec::new();
        for bit in bits {
            for clock in [0, 1] {
                moves.push([edges.take_next().as_ps(), u64::from(bit) << 1 | clock]);
            }
        }
        let fields = bench.board.engine.serial_lines([clock.name(), data.name()])?;
        if !bench.board.engine.queue_moves(fields, &moves) {
            for [at, levels] in moves {
                bench.run_until(Time::ps(at).max(bench.now()))?;
                bench.board.engine.write_field(fields[0], &[levels as u8]);
                bench.board.engine.write_field(fields[1], &[levels as u8 >> 1]);
            }
        }
        bench.run_until(edges.take_next())?;
        bench.board.engine.write(clock.name(), &[self.idle_high.into()])
    }

    /// The grid, from its `count`th point after `now` on.
    fn edges_after(&self, now: Time, count: u64) -> EdgeTimes {
        let (edge_rate, second) =
            (2 * i128::from(self.rate.as_hz()), i128::from(Time::ms(1000).as_ps()));
        let (now, phase) = (i128::from(now.as_ps()), i128::from(self.phase.as_ps()));
        let passed = ((now - phase + 1) * edge_rate - 1).div_euclid(second);
        let scaled = (passed + i128::from(count)) * second;
        EdgeTimes {
            next: u64::try_from((phase + scaled.div_euclid(edge_rate)).max(0)).unwrap_or(u64::MAX),
            carried: scaled.rem_euclid(edge_rate) as u64,
            step: ((second / edge_rate) as u64, (second % edge_rate) as u64),
            edge_rate: edge_rate as u64,
        }
    }
}

/// Times in picoseconds that carry their fractions, counted in parts of `edge_rate`, and so never drift.
struct EdgeTimes {
    next: u64,
    carried: u64,
    /// The whole picoseconds of half a period, and its fraction.
    step: (u64, u64),
    edge_rate: u64,
}

impl EdgeTimes {
    #[inline]
    fn take_next(&mut self) -> Time {
        let (at, carried) = (self.next, self.carried + self.step.1);
        let carry = u64::from(carried >= self.edge_rate);
        (self.next, self.carried) =
            (at.saturating_add(self.step.0 + carry), carried - carry * self.edge_rate);
        Time::ps(at)
    }
}
